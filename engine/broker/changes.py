"""Recording a change to a broker order, and ending one."""

from collections.abc import Iterable, Sequence

from msgspec.structs import replace

from engine.book.order import Order
from engine.broker.records import BrokerOrder
from engine.events import BrokerOrderChanged
from engine.state import MarketState
from engine.terms import CancelReason, OrderStatus


def save(market: MarketState, order: BrokerOrder) -> BrokerOrder:
    if market.broker.live.get(order.id) != order:
        market.broker.keep(order)
        market.events.append(BrokerOrderChanged(market.time, order))
    return order


def with_branch(order: BrokerOrder, at: int, **changes: object) -> BrokerOrder:
    branches = list(order.branches)
    branches[at] = replace(branches[at], **changes)
    return replace(order, branches=tuple(branches))


def end_all_of(market: MarketState, account: str, reason: str) -> None:
    for order in market.broker.of(account):
        end(market, order, OrderStatus.CANCELLED, reason)


def cancel_together(
    market: MarketState,
    orders: Iterable[Order],
    held: Sequence[BrokerOrder],
    reason: CancelReason,
    detail: str,
) -> None:
    """In any phase. What the broker orders have on the exchange goes for the same reason."""
    sent = (market.orders.get(number) for each in held for number in each.exchange_orders)
    for order in {each.id: each for each in (*orders, *sent) if each is not None}.values():
        market.withdraw(order, reason, detail)
    for each in held:
        end(market, each, OrderStatus.CANCELLED, detail)


def end(market: MarketState, order: BrokerOrder, status: OrderStatus, reason: str | None) -> None:
    """Whatever it still has on the exchange goes with it."""
    branches = tuple(replace(each, orders=()) for each in order.branches)
    ended = replace(order, status=status, reason=reason, stalled=None, entry=None)
    save(market, replace(ended, branches=branches))
    for number in order.exchange_orders:
        if (sent := market.orders.get(number)) is not None:
            why = reason or "Its other branch filled."
            market.withdraw(sent, CancelReason.BROKER, f"Broker order {order.id} ended. {why}")
