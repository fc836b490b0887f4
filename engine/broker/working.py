"""The broker at work: after each command, it puts its orders on the exchange right."""

from msgspec.structs import replace

from engine.broker.changes import end, save, with_branch
from engine.broker.placing import order_for
from engine.broker.records import Branch, BrokerOrder
from engine.broker.watching import take_in, without
from engine.clearing import checks
from engine.commands import PlaceOrder
from engine.events import BrokerOrderChanged
from engine.instrument import Instrument
from engine.matching.implied import best_price
from engine.orders import enter_admitted, record_amendment, reduce_in_place
from engine.rejection import Rejection
from engine.session import not_now
from engine.state import MarketState
from engine.terms import (
    CONTINUOUS_PHASES,
    CancelReason,
    OrderStatus,
    OrderType,
    RejectCode,
    SessionStatus,
    Validity,
)
from engine.values import OrderId, Quantity, is_priced
from engine.venues.checks import no_market

# Refusals that time may mend. Any other is the end of that branch.
PASSING = frozenset(
    {
        *(RejectCode.SESSION, RejectCode.PHASE, RejectCode.NO_MARKET),
        *(RejectCode.PRICE_BAND, RejectCode.AT_LAST_PRICE),
    }
)


def work(market: MarketState, first_event: int) -> None:
    """One step at a time, the oldest order first, and each only when every event has been seen.

    A step sends lots that are still to fill, takes some away or ends something, so this ends.
    """
    broker, seen = market.broker, first_event
    due = set(broker.stalled)
    while True:
        while seen < len(market.events):
            event, seen = market.events[seen], seen + 1
            take_in(market, event)
            if isinstance(event, BrokerOrderChanged):
                due.add(event.order.id)
        due &= broker.live.keys()
        if not due:
            return
        if not _step(market, broker.live[first := min(due)]):
            due.remove(first)


def _step(market: MarketState, order: BrokerOrder) -> bool:
    """Whether it did anything on the exchange."""
    for number in order.exchange_orders:
        if number not in market.orders:
            order = without(order, number)
    left, branches = max(order.armed - order.filled, 0), order.branches
    fired = any(each.fired_by is not None for each in branches)
    wanted = [left * _is_due(each, fired) for each in branches]
    if not left and order.entry is None:
        end(market, order, OrderStatus.FILLED, None)
        return True
    if all(each.dropped for each in branches if each.fired_by is not None or not fired):
        end(market, order, OrderStatus.CANCELLED, order.reason)
        return True
    try:
        acted = _mend(market, replace(order, stalled=None), wanted, fired)
    except Rejection as rejection:
        if order.stalled is None:  # the first reason stands, or each new price would be an event
            order = replace(order, stalled=rejection.detail)
        save(market, order)
        return False
    if not acted:
        save(market, replace(order, stalled=None))
    return acted


def _is_due(branch: Branch, any_fired: bool) -> bool:
    """Once a stop has fired, it alone is on the exchange."""
    return not branch.dropped and (branch.fired_by is not None if any_fired else not branch.is_held)


def _mend(market: MarketState, order: BrokerOrder, wanted: list[int], fired: bool) -> bool:
    """What is too much comes off before anything is added. Raises a `Rejection` that may pass."""
    if fired and order.entry is not None:
        _take_off(market, order, order.entry, market.orders[order.entry].remaining)
        return True
    live = [sum(market.orders[n].remaining for n in each.orders) for each in order.branches]
    for branch, has, needs in zip(order.branches, live, wanted, strict=True):
        if has > needs:
            _take_off(market, order, branch.orders[-1], has - needs)
            return True
    for at, (has, needs) in enumerate(zip(live, wanted, strict=True)):
        if has < needs:
            _send(market, order, at, needs - has)
            return True
    return False


def _take_off(market: MarketState, order: BrokerOrder, number: OrderId, lots: int) -> None:
    sent, instrument = market.orders[number], market.instruments[order.symbol]
    instrument.venue.admit_cancellation(instrument)
    if lots >= sent.remaining or number in instrument.inactive:
        save(market, without(order, number))
        detail = f"Broker order {order.id} has no more need of it: its other branch took over."
        market.withdraw(sent, CancelReason.BROKER, detail)
        return
    save(market, order)
    less = replace(sent, quantity=Quantity(sent.quantity - lots), remaining=sent.remaining - lots)
    record_amendment(market, less, True, sent)
    reduce_in_place(instrument, sent, less)
    instrument.venue.sources_changed(market, instrument)


def _send(market: MarketState, order: BrokerOrder, at: int, lots: int) -> None:
    if market.status is not SessionStatus.RUNNING:
        raise not_now(market, "takes no orders")
    instrument, branch = market.instruments[order.symbol], order.branches[at]
    lots = min(lots, instrument.max_quantity)
    asked = order_for(market, order.account, instrument, branch, lots, order.validity)
    try:
        asked = asked if branch.price is not None else _at_the_market(instrument, asked)
        sent = instrument.venue.admit_order(market, instrument, asked)
        checks.admit_order(market, instrument, sent)
    except Rejection as rejection:
        if rejection.code in PASSING:
            raise
        reason = f"Its {branch.side} was rejected. {rejection.detail}"
        save(market, replace(with_branch(order, at, dropped=True), reason=reason))
        return
    sent.broker_order = order.id
    save(market, with_branch(order, at, orders=(*branch.orders, sent.id)))
    enter_admitted(market, instrument, sent, asked)
    if asked.validity is Validity.FAK and not sent.filled:  # another would fare no better
        order = with_branch(market.broker.live[order.id], at, dropped=True)
        save(market, replace(order, reason=f"Its {branch.side} found nothing to trade with."))


def _at_the_market(instrument: Instrument, asked: PlaceOrder) -> PlaceOrder:
    """Where there are no market orders, it takes the best price, and then the next."""
    if instrument.phase not in CONTINUOUS_PHASES:
        raise instrument.venue.forbidden(instrument, "market orders")
    if any(each.type is OrderType.MARKET for each in instrument.venue.entry(instrument).orders):
        return replace(asked, type=OrderType.MARKET)
    best = best_price(instrument, instrument.opposite[asked.side])
    if best is None:
        raise no_market(instrument, asked.side)
    return replace(asked, price=best if is_priced(best) else instrument.mark, validity=Validity.FAK)
