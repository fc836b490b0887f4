"""Putting a branch of a broker order on the exchange."""

from msgspec.structs import replace

from engine.book.order import Order
from engine.broker.changes import save, with_branch
from engine.broker.placing import order_for
from engine.broker.records import Branch, BrokerOrder
from engine.broker.watching import without
from engine.clearing import checks
from engine.commands import PlaceOrder
from engine.events import OrderCancelled
from engine.instrument import Instrument
from engine.matching.implied import best_price
from engine.orders import enter_admitted
from engine.rejection import Rejection
from engine.session import check_running
from engine.state import MarketState
from engine.terms import (
    CONTINUOUS_PHASES,
    CancelReason,
    OrderType,
    RejectCode,
    Side,
    Validity,
)
from engine.values import is_priced
from engine.venues.checks import no_market

# Refusals that time may mend. Any other is the end of that branch.
PASSING = frozenset(
    {
        *(RejectCode.SESSION, RejectCode.PHASE, RejectCode.NO_MARKET),
        *(RejectCode.PRICE_BAND, RejectCode.AT_LAST_PRICE),
    }
)
# Refusals that an order which only closes a position is spared.
OF_THE_ACCOUNT = frozenset(
    {
        *(RejectCode.CREDIT, RejectCode.POSITION_LIMIT, RejectCode.BROKER_LIMIT),
        *(RejectCode.SHORT_SALE, RejectCode.UPTICK),
    }
)
# House rule, where the exchange has neither market orders nor a band.
FURTHEST_TICKS = 100


def send(market: MarketState, order: BrokerOrder, at: int, lots: int) -> None:
    """Raises a `Rejection` that may pass."""
    check_running(market, "takes no orders")
    instrument, branch = market.instruments[order.symbol], order.branches[at]
    lots = min(lots, instrument.max_quantity)
    asked = order_for(market, order.account, instrument, branch, lots, order.validity)
    try:
        asked = asked if branch.price is not None else _at_the_market(instrument, branch, asked)
        sent = instrument.venue.admit_order(market, instrument, asked)
        checks.admit_order(market, instrument, sent)
    except Rejection as rejection:
        if rejection.code in PASSING:
            raise
        may_close = rejection.code in OF_THE_ACCOUNT and branch.fired_by is not None
        if not (may_close and _close_first(market, order, at, lots)):
            reason = f"Its {branch.side} was rejected. {rejection.detail}"
            save(market, replace(with_branch(order, at, dropped=True), reason=reason))
        return
    sent.broker_order = order.id
    save(market, with_branch(order, at, orders=(*branch.orders, sent.id)))
    before = len(market.events)
    enter_admitted(market, instrument, sent, asked)
    if branch.fired_by is not None and _cleared_the_way(market, order, sent, before):
        return
    if asked.validity is Validity.FAK and not sent.filled:  # another would fare no better
        order = with_branch(market.broker.live[order.id], at, dropped=True)
        save(market, replace(order, reason=f"Its {branch.side} found nothing to trade with."))


def closable(instrument: Instrument, account: str, side: Side) -> int:
    """The whole lots that an order on this side would close. Negative if it would add to them."""
    held = -side.sign * instrument.positions.of(account).quantity
    return abs(held) // instrument.lot * instrument.lot * (1 if held > 0 else -1)


def _cleared_the_way(market: MarketState, order: BrokerOrder, sent: Order, since: int) -> bool:
    """If self-match prevention stopped it, the account's best order on the other side goes."""
    if not any(
        isinstance(each, OrderCancelled)
        and (each.order_id, each.reason) == (sent.id, CancelReason.SELF_MATCH)
        for each in market.events[since:]
    ):
        return False
    book = market.instruments[order.symbol].opposite[sent.side]
    own = next((each for each in book.orders() if each.account == order.account), None)
    if own is not None:
        save(market, without(market.broker.live[order.id], sent.id))
        detail = f"Broker order {order.id} fired, and would have traded with it."
        market.withdraw(own, CancelReason.BROKER, detail)
    return own is not None


def _close_first(market: MarketState, order: BrokerOrder, at: int, lots: int) -> bool:
    """A stop goes before the account's other exits, and closes what it can even if it can't add."""
    side = order.branches[at].side
    held = closable(market.instruments[order.symbol], order.account, side)
    held -= sum(market.orders[each].remaining for each in order.branches[at].orders)
    if held <= 0:
        return False
    if lots > held:
        send(market, order, at, held)
        return True
    others = [
        each
        for each in market.orders_of(order.account)
        if (each.symbol, each.side) == (order.symbol, side) and each.broker_order != order.id
    ]
    if others:
        detail = f"Broker order {order.id} fired, and could not close the position beside it."
        market.withdraw(others[-1], CancelReason.BROKER, detail)
    return bool(others)


def _at_the_market(instrument: Instrument, branch: Branch, asked: PlaceOrder) -> PlaceOrder:
    """Where there are no market orders, it takes the best price, and then the next."""
    if instrument.phase not in CONTINUOUS_PHASES:
        raise instrument.venue.forbidden(instrument, "market orders")
    if any(each.type is OrderType.MARKET for each in instrument.venue.entry(instrument).orders):
        return replace(asked, type=OrderType.MARKET)
    best = best_price(instrument, instrument.opposite[asked.side])
    if best is None:
        raise no_market(instrument, asked.side)
    price, start = best if is_priced(best) else instrument.mark, branch.fired_by
    assert start is not None
    if asked.side.sign * (price - start) > FURTHEST_TICKS * instrument.ticks.at(start):
        raise Rejection(
            RejectCode.PRICE_BAND,
            f"The best price, {instrument.show(price)}, is more than {FURTHEST_TICKS} ticks from "
            f"{instrument.show(start)}, which is as far as the broker goes.",
        )
    return replace(asked, price=price, validity=Validity.FAK)
