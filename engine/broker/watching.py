"""What the market's events mean for the orders that the broker holds."""

from collections.abc import Iterable

from msgspec.structs import replace

from engine import events as ev
from engine.broker.changes import end, save, with_branch
from engine.broker.records import BrokerOrder
from engine.state import MarketState
from engine.terms import APART, CancelReason, OrderStatus, SessionStatus, TradeKind, Validity
from engine.values import OrderId, Price


def take_in(market: MarketState, event: ev.Event) -> None:
    """Each order that it changes is saved, which is how the broker knows to look at it."""
    broker = market.broker
    match event:
        case ev.Traded(kind=kind) if kind in APART or kind is TradeKind.ADJUSTED:
            pass  # it is no news of the market's price
        case ev.Traded() | ev.SpreadFilled():
            _traded(market, event)
        case ev.OrderAmended() if event.order_id in broker.by_order:
            _amended(market, broker.live[broker.by_order[event.order_id]], event)
        case ev.OrderCancelled() | ev.OrderExpired() if event.order_id in broker.by_order:
            _left_the_book(market, broker.live[broker.by_order[event.order_id]], event)
        case ev.DayCleared() | ev.DayStarted():
            for_the_day = (each for each in broker.live.values() if each.validity is Validity.DAY)
            _end_all(market, for_the_day, OrderStatus.EXPIRED, "The trading day ended.")
        case ev.ContractDelisted(symbol=symbol) | ev.ContractSettled(symbol=symbol, final=True):
            _end_all(market, _in(market, symbol), OrderStatus.EXPIRED, f"{symbol} stopped trading.")
        case ev.ContractAdjusted(symbol=symbol):
            reason = f"{symbol} was adjusted for a corporate action."
            _end_all(market, _in(market, symbol), OrderStatus.CANCELLED, reason)
        case ev.AccountSet() if event.terms.stopped:
            reason = event.terms.say_stopped("stopped the account")
            _end_all(market, broker.of(event.account), OrderStatus.CANCELLED, reason)
        case ev.SessionChanged(status=SessionStatus.ENDED):
            _end_all(market, broker.live.values(), OrderStatus.CANCELLED, "The session ended.")


def without(order: BrokerOrder, number: OrderId) -> BrokerOrder:
    """It no longer counts that order on the exchange as its own."""
    if order.entry == number:
        return replace(order, entry=None)
    at = _branch_of(order, number)
    return with_branch(order, at, orders=tuple(n for n in order.branches[at].orders if n != number))


def _in(market: MarketState, symbol: str) -> list[BrokerOrder]:
    return [market.broker.live[each] for each in sorted(market.broker.by_symbol.get(symbol, ()))]


def _end_all(
    market: MarketState, orders: Iterable[BrokerOrder], status: OrderStatus, reason: str
) -> None:
    for order in list(orders):
        end(market, order, status, reason)


def _branch_of(order: BrokerOrder, number: OrderId) -> int:
    return next(at for at, each in enumerate(order.branches) if number in each.orders)


def _traded(market: MarketState, trade: ev.Traded | ev.SpreadFilled) -> None:
    """A calendar order is named in its months' trades too, but fills only in its own symbol."""
    filled = (
        [trade.buy_order, trade.sell_order] if isinstance(trade, ev.Traded) else [trade.order_id]
    )
    for before in _in(market, trade.symbol):
        order = before
        for number in (each for each in filled if market.broker.by_order.get(each) == before.id):
            if number == order.entry:
                order = replace(order, armed=order.armed + trade.quantity)
            else:
                order = replace(order, filled=order.filled + trade.quantity)
        if all(each.fired_by is None for each in order.branches):
            if order.armed > order.filled:
                order = _follow_price(order, trade.price)
            elif order.entry is not None and order is not before:
                order = _trailing_afresh(order)
        if order is not before:
            save(market, order)


def _trailing_afresh(order: BrokerOrder) -> BrokerOrder:
    """A bracket is flat again, so the lots that its entry fills next have their own trail."""
    branches = (
        each if each.trail is None else replace(each, trigger=None) for each in order.branches
    )
    return replace(order, branches=tuple(branches))


def _follow_price(order: BrokerOrder, price: Price) -> BrokerOrder:
    """A trade at or through a trigger fires it, and one the other way drags a trailing stop."""
    for at, branch in enumerate(order.branches):
        sign, trigger = branch.side.sign, branch.trigger
        if branch.dropped:
            continue
        if trigger is not None and sign * (price - trigger) >= 0:
            return with_branch(order, at, fired_by=price)
        if branch.trail is not None:
            trailing = price + sign * branch.trail
            if trigger is None or sign * (trailing - trigger) < 0:
                order = with_branch(order, at, trigger=trailing)
    return order


def _amended(market: MarketState, order: BrokerOrder, amended: ev.OrderAmended) -> None:
    number = amended.order_id
    if amended.account != order.account:
        reason = f"Order {number} was moved to another account."
        end(market, without(order, number), OrderStatus.CANCELLED, reason)
    elif number == order.entry:
        save(market, replace(order, quantity=amended.quantity))
    elif not amended.kept_place:
        save(market, with_branch(order, _branch_of(order, number), price=amended.price))


def _left_the_book(
    market: MarketState, order: BrokerOrder, event: ev.OrderCancelled | ev.OrderExpired
) -> None:
    """A dealer who cancels one branch cancels both. If the exchange does, the other stays."""
    number, rest = event.order_id, without(order, event.order_id)
    if isinstance(event, ev.OrderExpired):
        status, reason = OrderStatus.EXPIRED, "The trading day ended."
    elif event.reason is CancelReason.REQUESTED:
        status, reason = OrderStatus.CANCELLED, f"You cancelled order {number}."
    elif event.reason is CancelReason.FAK and number != order.entry:
        save(market, rest)  # the broker tries the next price
        return
    else:
        status, reason = OrderStatus.CANCELLED, f"Order {number} was cancelled. {event.detail}"
        if number != order.entry:
            dropped = with_branch(rest, _branch_of(order, number), dropped=True)
            save(market, replace(dropped, reason=reason))
            return
    if number == order.entry and order.armed:
        save(market, rest)  # what it filled keeps its exits
    else:
        end(market, rest, status, reason)
