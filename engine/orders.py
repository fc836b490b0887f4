"""Placing, amending and cancelling orders."""

from engine.activation import activate
from engine.book.order import Order
from engine.broker.amendments import check_amendment
from engine.clearing import checks
from engine.commands import AmendOrder, CancelOrder, OwnOrderCommand, PlaceOrder
from engine.events import OrderAmended, OrderPlaced
from engine.instrument import Instrument
from engine.lookup import find
from engine.matching.continuous import enter, join_book
from engine.rejection import Rejection
from engine.session import not_now
from engine.state import MarketState
from engine.terms import OPEN, REQUESTED, RUNNING, UNKNOWN_ORDER, Phase
from engine.values import Quantity


def place_order(market: MarketState, command: PlaceOrder) -> None:
    if market.status is not RUNNING:
        raise not_now(market, "takes no orders")
    instrument = market.instruments.get(command.symbol) or find(market, command.symbol)
    order = instrument.venue.admit_order(market, instrument, command)
    checks.admit_order(market, instrument, order)
    enter_admitted(market, instrument, order, command)
    if command.connection is not None:
        market.ties.tie(order.id, command.connection, market.orders)


def enter_admitted(
    market: MarketState, instrument: Instrument, order: Order, command: PlaceOrder
) -> None:
    minimum = command.minimum
    assert minimum is None or isinstance(minimum, int)
    if not instrument.active:
        activate(market, instrument)
    record_order(market, order, minimum, command.label)
    if order.trigger is not None:
        instrument.stops.add(order)
    else:
        arrive(market, instrument, order, minimum or 0)


def amend_order(market: MarketState, command: AmendOrder) -> None:
    """A lower quantity keeps the order's place. Any other change sends it to the back."""
    if market.status is not RUNNING:
        raise not_now(market, "takes no amendments")
    order = own_order(market, command)
    instrument = market.instruments[order.symbol]
    new = instrument.venue.admit_amendment(market, instrument, order, command)
    if (number := market.broker.by_order.get(order.id)) is not None:
        check_amendment(market.broker.live[number], instrument, order, new)
    waiting = order.id in instrument.stops.waiting
    same_terms = (new.price, new.trigger, new.account) == (
        order.price,
        order.trigger,
        order.account,
    )
    kept_place = same_terms and new.quantity <= order.quantity
    if not kept_place and new.id not in instrument.inactive:
        checks.admit_order(market, instrument, new, order)
    record_amendment(market, new, kept_place, order)
    if new.id in instrument.inactive:
        market.orders[new.id] = instrument.inactive[new.id] = new
        return
    if kept_place:
        reduce_in_place(instrument, order, new)
        instrument.venue.sources_changed(market, instrument)
        return
    market.take_off_book(order)
    market.orders[new.id] = new
    if waiting:
        instrument.stops.add(new)
    else:
        arrive(market, instrument, new)


def cancel_order(market: MarketState, command: CancelOrder) -> None:
    order = own_order(market, command)
    instrument = market.instruments[order.symbol]
    instrument.venue.admit_cancellation(instrument)
    market.cancel(order, REQUESTED)
    if instrument.triangles:
        instrument.venue.sources_changed(market, instrument)


def record_order(
    market: MarketState, order: Order, minimum: Quantity | None = None, label: str | None = None
) -> None:
    market.last_order_id = order.id
    market.orders[order.id] = order
    market.events.append(
        OrderPlaced(
            market.time,
            order.id,
            order.account,
            order.symbol,
            order.side,
            order.quantity,
            order.price,
            order.type,
            order.validity,
            order.trigger,
            order.expires_on,
            minimum,
            order.display,
            label,
            order.quote,
            order.broker_order,
        )
    )


def record_amendment(market: MarketState, new: Order, kept_place: bool, old: Order) -> None:
    lasts_as_long = (new.validity, new.expires_on) == (old.validity, old.expires_on)
    market.events.append(
        OrderAmended(
            market.time,
            new.id,
            new.account,
            new.quantity,
            new.price,
            new.type,
            new.trigger,
            kept_place,
            None if lasts_as_long else new.validity,
            None if lasts_as_long else new.expires_on,
        )
    )


def arrive(market: MarketState, instrument: Instrument, order: Order, minimum: int = 0) -> None:
    order.stamp = market.last_stamp = market.last_stamp + 1
    if instrument.phase is not OPEN and instrument.phase is not Phase.AT_LAST:
        join_book(market, instrument, order)
        return
    enter(market, instrument, order, minimum)
    if instrument.triangles:
        instrument.venue.sources_changed(market, instrument)
    if market.elected or instrument.stock is not None:
        instrument.venue.after_matching(market, instrument)


def reduce_in_place(instrument: Instrument, order: Order, new: Order) -> None:
    """The reduction comes off the hidden part first."""
    order.quantity, order.type = new.quantity, new.type
    order.validity, order.expires_on = new.validity, new.expires_on
    if order.id in instrument.stops.waiting:
        instrument.stops.resize(order, new.remaining)
    else:
        instrument.sides[order.side].resize(order, new.remaining, min(order.shown, new.remaining))


def own_order(market: MarketState, command: OwnOrderCommand) -> Order:
    order = market.orders.get(command.order_id)
    if order is None or order.account != command.account:
        raise Rejection(
            UNKNOWN_ORDER,
            f"{command.account} has no live order {command.order_id}: "
            "it may be filled, cancelled or expired.",
        )
    return order
