"""Taking, amending and cancelling the orders that the broker holds."""

from msgspec.structs import replace

from engine.activation import activate
from engine.broker.changes import end, save, with_branch
from engine.broker.records import LIMIT_BRANCH, STOP_BRANCH, Branch, BrokerKind, BrokerOrder
from engine.clearing import checks
from engine.commands import (
    AmendBrokerOrder,
    AmendOrder,
    AskedBranch,
    CancelBrokerOrder,
    PlaceBrokerOrder,
    PlaceOrder,
)
from engine.instrument import Instrument
from engine.lookup import find
from engine.orders import amend_order, enter_admitted
from engine.rejection import Rejection
from engine.session import not_now
from engine.state import MarketState
from engine.terms import CancelReason, OrderStatus, RejectCode, SessionStatus, Side, Validity
from engine.values import Price, Quantity, Unfit, is_priced
from engine.venues.checks import check_limits, check_tick

MOST_PER_ACCOUNT = 50


def place(market: MarketState, command: PlaceBrokerOrder) -> None:
    """It is checked as far as it can be now. Each order that it sends is checked again then."""
    instrument = trading(market, command.account, command.symbol)
    account, asked = command.account, command.entry
    quantity = _check_terms(market, instrument, command)
    start, what = instrument.last_or_reference, "the last price"
    entry = None
    if asked is not None:
        asked = replace(asked, time=market.time, account=account, symbol=instrument.symbol)
        asked = replace(asked, quantity=quantity, validity=command.validity)
        entry = instrument.venue.admit_order(market, instrument, asked)
        checks.admit_order(market, instrument, entry)
        if any(each.side is asked.side for each in command.branches):
            raise _refuse(
                f"A bracket that enters with a {asked.side} exits with a {asked.side.other}."
            )
        if asked.trigger is not None or asked.price is not None:
            start, what = entry.price if entry.trigger is None else entry.trigger, "the entry"
    branches = tuple(
        _branch(instrument, e, start, what, entry is not None) for e in command.branches
    )
    for branch in (each for each in branches if entry is None and not each.is_held):
        resting = order_for(market, account, instrument, branch, quantity, command.validity)
        checks.admit_order(
            market, instrument, instrument.venue.admit_order(market, instrument, resting)
        )
    activate(market, instrument)
    order = new_broker_order(market, account, instrument, _kind(command), quantity, branches)
    order = replace(order, validity=command.validity)
    if asked is None or entry is None:
        save(market, order)
        return
    save(market, replace(order, armed=0, entry=entry.id))
    entry.broker_order = order.id
    enter_admitted(market, instrument, entry, asked)


def amend(market: MarketState, command: AmendBrokerOrder) -> None:
    """A stop that has fired is an order on the exchange like any other, and is amended there."""
    if market.status is not SessionStatus.RUNNING:
        raise not_now(market, "takes no amendments")
    order = _own(market, command.account, command.broker_order)
    at = _branch_meant(order, command.branch)
    old, instrument = order.branches[at], market.instruments[order.symbol]
    if any(each.fired_by is not None for each in order.branches):
        detail = f"Broker order {order.id} has fired: amend the order that it sent, or cancel it."
        raise Rejection(RejectCode.AMENDMENT, detail)
    if old.dropped:
        raise Rejection(RejectCode.AMENDMENT, f"That branch has ended. {order.reason}")
    if command.price is not None and old.trail is not None:
        raise Rejection(RejectCode.AMENDMENT, "A trailing stop has no price.")
    if command.trigger is not None and not old.is_held:
        raise Rejection(RejectCode.AMENDMENT, "That branch is a limit order, with no trigger.")
    price = old.price if command.price is None else _price(instrument, command.price, "price")
    if old.orders and price is not None and price != old.price:
        _move(market, order, at, price)
        return
    trigger = old.trigger
    start, what = _measured_from(market, order, instrument)
    if command.trigger is not None:
        trigger = _trigger(instrument, old.side, command.trigger, start, what)
    elif not old.is_held and price is not None and not order.armed:
        _check_target(instrument, old.side, price, start, what)
    save(market, with_branch(order, at, price=price, trigger=trigger))


def _branch_meant(order: BrokerOrder, asked: int) -> int:
    if 0 <= asked < len(order.branches):
        return asked
    if asked not in (STOP_BRANCH, LIMIT_BRANCH):
        raise _refuse(f"Broker order {order.id} has no such branch.")
    is_stop = asked == STOP_BRANCH
    fitting = [at for at, each in enumerate(order.branches) if each.is_held == is_stop]
    what = "stop" if is_stop else "limit order"
    if not fitting:
        raise _refuse(f"Broker order {order.id} has no {what}.")
    if len(fitting) > 1:
        raise _refuse(f'Broker order {order.id} has two {what}s: say "branch 1" or "branch 2".')
    return fitting[0]


def _move(market: MarketState, order: BrokerOrder, at: int, price: Price) -> None:
    """A resting branch's oldest order is amended. The rest come off, to be sent again as one."""
    instrument = market.instruments[order.symbol]
    first, *rest = (market.orders[number] for number in order.branches[at].orders)
    asked = AmendOrder(market.time, order.account, first.id, price=price)
    moved = instrument.venue.admit_amendment(market, instrument, first, asked)
    checks.admit_order(market, instrument, moved, first)
    if rest:
        instrument.venue.admit_cancellation(instrument)
    save(market, with_branch(order, at, price=price, orders=(first.id,)))
    for each in rest:
        market.withdraw(each, CancelReason.BROKER, f"Broker order {order.id} has a new price.")
    amend_order(market, asked)


def cancel(market: MarketState, command: CancelBrokerOrder) -> None:
    order = _own(market, command.account, command.broker_order)
    if order.exchange_orders:
        instrument = market.instruments[order.symbol]
        instrument.venue.admit_cancellation(instrument)
    end(market, order, OrderStatus.CANCELLED, "You cancelled it.")


def trading(market: MarketState, account: str, symbol: str) -> Instrument:
    if market.status is not SessionStatus.RUNNING:
        raise not_now(market, "takes no orders")
    instrument = find(market, symbol)
    if market.time >= instrument.ends_at:
        raise Rejection(RejectCode.PHASE, f"{instrument.symbol} has stopped trading.")
    checks.check_not_stopped(market, account)
    return instrument


def new_broker_order(
    market: MarketState,
    account: str,
    instrument: Instrument,
    kind: BrokerKind,
    lots: int,
    branches: tuple[Branch, ...],
) -> BrokerOrder:
    number = market.broker.last_id = market.broker.last_id + 1
    symbol = instrument.symbol
    return BrokerOrder(
        number, account, symbol, kind, lots, lots, branches, Validity.DAY, market.time
    )


def order_for(
    market: MarketState,
    account: str,
    instrument: Instrument,
    branch: Branch,
    lots: int,
    validity: Validity,
) -> PlaceOrder:
    about = (market.time, account, instrument.symbol, branch.side)
    return PlaceOrder(*about, Quantity(lots), branch.price, validity=validity)


def _check_terms(
    market: MarketState, instrument: Instrument, command: PlaceBrokerOrder
) -> Quantity:
    lots, lot, most = command.quantity, instrument.lot, instrument.max_quantity
    if isinstance(lots, str) or not 1 <= lots <= most or lots % lot:
        detail = f"A quantity of {lots} is not a multiple of {lot} from {lot} to {most:,}."
        raise Rejection(RejectCode.QUANTITY, detail)
    lasting = command.validity is Validity.GTC and instrument.stock is None
    if command.validity is not Validity.DAY and not lasting:
        detail = "A broker order is for the day, or unless it is in a stock good till cancelled."
        raise Rejection(RejectCode.VALIDITY, detail)
    if not 1 <= len(command.branches) <= 2:
        raise _refuse(f"A broker order has one or two branches, not {len(command.branches)}.")
    only = command.branches[0] if len(command.branches) == 1 and command.entry is None else None
    if only is not None and only.trigger is None and only.trail is None:
        raise _refuse("One limit order needs no broker: send it to the exchange.")
    if len(market.broker.of(command.account)) >= MOST_PER_ACCOUNT:
        raise _refuse(f"The broker holds at most {MOST_PER_ACCOUNT} orders for an account.")
    return lots


def _kind(command: PlaceBrokerOrder) -> BrokerKind:
    if command.entry is not None:
        return BrokerKind.BRACKET
    if len(command.branches) > 1:
        return BrokerKind.OCO
    return BrokerKind.STOP if command.branches[0].trail is None else BrokerKind.TRAILING_STOP


def _branch(
    instrument: Instrument, asked: AskedBranch, start: Price, what: str, exits: bool
) -> Branch:
    """A bracket's trailing stop has no trigger until its entry fills."""
    side = asked.side
    price = None if asked.price is None else _price(instrument, asked.price, "price")
    if asked.trail is not None:
        if price is not None or asked.trigger is not None:
            raise _refuse("A trailing stop has only its distance, and no price or trigger.")
        trail = asked.trail
        check_tick(instrument, trail, instrument.ticks.at(start), "trail")
        most = instrument.product.highest_price if instrument.legs else start - 1
        if isinstance(trail, str) or not 0 < trail <= most:
            raise _refuse(
                f"A trail of {instrument.show(trail)} is not above zero and below the price."
            )
        return Branch(side, None, None if exits else Price(start + side.sign * trail), trail)
    if asked.trigger is not None:
        return Branch(side, price, _trigger(instrument, side, asked.trigger, start, what))
    if price is None:
        raise _refuse("Each branch needs a price, a trigger or a trail.")
    if exits:
        _check_target(instrument, side, price, start, what)
    return Branch(side, price)


def _measured_from(
    market: MarketState, order: BrokerOrder, instrument: Instrument
) -> tuple[Price, str]:
    entry = market.orders.get(order.entry) if order.entry and not order.armed else None
    if entry is None or not is_priced(entry.price):
        return instrument.last_or_reference, "the last price"
    return entry.price if entry.trigger is None else entry.trigger, "the entry"


def _price(instrument: Instrument, asked: Price | Unfit, what: str) -> Price:
    check_tick(instrument, asked, instrument.ticks.at(0 if isinstance(asked, str) else asked), what)
    return check_limits(instrument, asked, what)


def _trigger(
    instrument: Instrument, side: Side, asked: Price | Unfit, start: Price, what: str
) -> Price:
    trigger = _price(instrument, asked, "trigger")
    if side.sign * (trigger - start) <= 0:
        raise Rejection(
            RejectCode.STOP_PRICE,
            f"A {side} stop's trigger must be {'above' if side is Side.BUY else 'below'} {what}, "
            f"{instrument.show(start)}, and {instrument.show(trigger)} is not.",
        )
    return trigger


def _check_target(
    instrument: Instrument, side: Side, price: Price, start: Price, what: str
) -> None:
    if side.sign * (price - start) >= 0:
        raise _refuse(
            f"A target to {side} must be {'below' if side is Side.BUY else 'above'} {what}, "
            f"{instrument.show(start)}, and {instrument.show(price)} is not."
        )


def _own(market: MarketState, account: str, number: int) -> BrokerOrder:
    order = market.broker.live.get(number)
    if order is None or order.account != account:
        detail = f"{account} has no live broker order {number}: it may have ended."
        raise Rejection(RejectCode.UNKNOWN_ORDER, detail)
    return order


def _refuse(detail: str) -> Rejection:
    return Rejection(RejectCode.ORDER_TYPE, detail)
