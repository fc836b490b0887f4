"""Taking, amending and cancelling the orders that the broker holds."""

from msgspec.structs import replace

from engine.activation import activate
from engine.broker.changes import end, save, with_branch
from engine.broker.prices import (
    branch_of,
    check_stop_limit,
    check_stops_clear,
    check_target,
    checked_price,
    checked_trigger,
    entry_price,
    refusal,
)
from engine.broker.records import LIMIT_BRANCH, STOP_BRANCH, Branch, BrokerKind, BrokerOrder
from engine.clearing import checks
from engine.commands import (
    AmendBrokerOrder,
    AmendOrder,
    CancelBrokerOrder,
    PlaceBrokerOrder,
    PlaceOrder,
)
from engine.instrument import Instrument
from engine.lookup import find
from engine.orders import amend_order, enter_admitted
from engine.rejection import Rejection
from engine.session import check_running
from engine.state import MarketState
from engine.terms import (
    CancelReason,
    OrderStatus,
    RejectCode,
    Validity,
)
from engine.values import Price, Quantity, is_priced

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
            raise refusal(
                f"A bracket that enters with a {asked.side} exits with a {asked.side.other}."
            )
        if asked.trigger is not None or asked.price is not None:
            start, what = entry_price(entry), "the entry"
    branches = tuple(
        branch_of(instrument, e, start, what, entry is not None) for e in command.branches
    )
    if entry is not None:
        check_stops_clear(instrument, entry, branches)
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
    check_running(market, "takes no amendments")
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
    price = (
        old.price if command.price is None else checked_price(instrument, command.price, "price")
    )
    if old.orders and price is not None and price != old.price:
        _move(market, order, at, price)
        return
    trigger = old.trigger
    start, what = _measured_from(market, order, instrument)
    if command.trigger is not None:
        trigger = checked_trigger(instrument, old.side, command.trigger, start, what)
    elif not old.is_held and price is not None and not order.armed:
        check_target(instrument, old.side, price, start, what)
    if trigger is not None:
        check_stop_limit(instrument, old.side, trigger, price)
    trail = old.trail
    if trail is not None and command.trigger is not None and trigger is not None:
        trail = Price(max(trail, abs(trigger - start)))  # or the next trade would pull it back
    save(market, with_branch(order, at, price=price, trigger=trigger, trail=trail))


def _branch_meant(order: BrokerOrder, asked: int) -> int:
    if 0 <= asked < len(order.branches):
        return asked
    if asked not in (STOP_BRANCH, LIMIT_BRANCH):
        raise refusal(f"Broker order {order.id} has no such branch.")
    is_stop = asked == STOP_BRANCH
    fitting = [at for at, each in enumerate(order.branches) if each.is_held == is_stop]
    what = "stop" if is_stop else "limit order"
    if not fitting:
        raise refusal(f"Broker order {order.id} has no {what}.")
    if len(fitting) > 1:
        raise refusal(f'Broker order {order.id} has two {what}s: say "branch 1" or "branch 2".')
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
    check_running(market, "takes no orders")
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
        raise refusal(f"A broker order has one or two branches, not {len(command.branches)}.")
    only = command.branches[0] if len(command.branches) == 1 and command.entry is None else None
    if only is not None and only.trigger is None and only.trail is None:
        raise refusal("One limit order needs no broker: send it to the exchange.")
    if len(market.broker.of(command.account)) >= MOST_PER_ACCOUNT:
        raise refusal(f"The broker holds at most {MOST_PER_ACCOUNT} orders for an account.")
    return lots


def _kind(command: PlaceBrokerOrder) -> BrokerKind:
    if command.entry is not None:
        return BrokerKind.BRACKET
    if len(command.branches) > 1:
        return BrokerKind.OCO
    return BrokerKind.STOP if command.branches[0].trail is None else BrokerKind.TRAILING_STOP


def _measured_from(
    market: MarketState, order: BrokerOrder, instrument: Instrument
) -> tuple[Price, str]:
    entry = market.orders.get(order.entry) if order.entry and not order.armed else None
    if entry is None or not is_priced(entry.price):
        return instrument.last_or_reference, "the last price"
    return entry_price(entry), "the entry"


def _own(market: MarketState, account: str, number: int) -> BrokerOrder:
    order = market.broker.live.get(number)
    if order is None or order.account != account:
        detail = f"{account} has no live broker order {number}: it may have ended."
        raise Rejection(RejectCode.UNKNOWN_ORDER, detail)
    return order
