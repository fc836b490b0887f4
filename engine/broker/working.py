"""The broker at work: after each command, it puts its orders on the exchange right."""

from msgspec.structs import replace

from engine.broker.changes import end, save
from engine.broker.records import CLOSING, Branch, BrokerKind, BrokerOrder
from engine.broker.sending import closable, send
from engine.broker.watching import take_in, without
from engine.events import BrokerOrderChanged
from engine.orders import record_amendment, reduce_in_place
from engine.rejection import Rejection
from engine.state import MarketState
from engine.terms import CancelReason, OrderStatus
from engine.values import OrderId, Quantity, is_priced


def work(market: MarketState, first_event: int) -> None:
    """One step at a time, the oldest order first, and each only when every event has been seen.

    A step sends lots that are still to fill, takes some away or ends something, so this ends.
    """
    broker, seen = market.broker, first_event
    due, moved = set[int](), True
    while True:
        if moved or seen < len(market.events):
            due.update(map(min, broker.stalled.values()))
        while seen < len(market.events):
            event, seen = market.events[seen], seen + 1
            take_in(market, event)
            if isinstance(event, BrokerOrderChanged):
                due.add(event.order.id)
        due &= broker.live.keys()
        if not due:
            return
        if not (moved := _step(market, broker.live[first := min(due)])):
            due.remove(first)


def _step(market: MarketState, order: BrokerOrder) -> bool:
    """Whether it did anything on the exchange."""
    for number in order.exchange_orders:
        if number not in market.orders:
            order = without(order, number)
    if order.kind in CLOSING:
        order = replace(order, armed=min(order.armed, order.filled + _still_wanted(market, order)))
    left, branches = max(order.armed - order.filled, 0), order.branches
    fired = any(each.fired_by is not None for each in branches)
    wanted = [left * _is_due(each, fired) for each in branches]
    if not left and order.entry is None:
        if order.filled or order.kind not in CLOSING:
            end(market, order, OrderStatus.FILLED, None)
        else:
            end(market, order, OrderStatus.CANCELLED, "The position was closed in another way.")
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
        save(market, replace(order, stalled=_left_resting(market, order)))
    return acted


def _still_wanted(market: MarketState, order: BrokerOrder) -> int:
    """A flatten or a reverse aims at a position, which the dealer may reach by hand meanwhile."""
    instrument = market.instruments[order.symbol]
    beyond = order.quantity // 2 if order.kind is BrokerKind.REVERSE else 0
    return max(closable(instrument, order.account, order.branches[0].side) + beyond, 0)


def _left_resting(market: MarketState, order: BrokerOrder) -> str | None:
    """The warning for a market order that did not all trade."""
    at_market = (each for each in order.branches if each.price is None and each.orders)
    if (branch := next(at_market, None)) is None:
        return None
    price = market.orders[branch.orders[0]].price
    at = f" at {market.instruments[order.symbol].show(price)}" if is_priced(price) else ""
    return f"Its market order found too little to trade with, and the rest is on the book{at}."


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
            send(market, order, at, needs - has)
            return True
    return False


def _take_off(market: MarketState, order: BrokerOrder, number: OrderId, lots: int) -> None:
    sent, instrument = market.orders[number], market.instruments[order.symbol]
    instrument.venue.admit_cancellation(instrument)
    if lots >= sent.remaining or number in instrument.inactive:
        save(market, without(order, number))
        why = "its stop fired" if number == order.entry else "its other branch took over"
        why = "the position has changed" if order.kind in CLOSING else why
        detail = f"Broker order {order.id} has no more need of it: {why}."
        market.withdraw(sent, CancelReason.BROKER, detail)
        return
    save(market, order)
    less = replace(sent, quantity=Quantity(sent.quantity - lots), remaining=sent.remaining - lots)
    record_amendment(market, less, True, sent)
    reduce_in_place(instrument, sent, less)
    instrument.venue.sources_changed(market, instrument)
