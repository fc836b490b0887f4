"""What a cancel-all did. Its receipt keeps that, since nothing else remembers it for a repeat."""

from collections.abc import Mapping, Sequence

from msgspec import json

from engine.blotter import Blotter, OrderRecord
from engine.commands import CancelAll
from engine.events import BrokerOrderChanged, Event, OrderCancelled
from engine.terms import OrderStatus
from engine.values import OrderId


def swept(
    command: CancelAll,
    events: Sequence[Event],
    changed: Mapping[OrderId, OrderRecord],
    blotter: Blotter,
) -> str:
    """As JSON. Other dealers' broker orders may act in the same entry, and are not counted."""
    account = command.account
    cancelled = (changed[each.order_id] for each in events if isinstance(each, OrderCancelled))
    held = (each.order for each in events if isinstance(each, BrokerOrderChanged))
    orders = [each.symbol for each in cancelled if each.account == account]
    ended = [e.symbol for e in held if e.account == account and e.status is OrderStatus.CANCELLED]
    symbols = {command.symbol, *orders, *ended}  # the command may spell a strike otherwise
    stayed = sum(
        (command.symbol is None or each.symbol in symbols) and command.side in (None, each.side)
        for each in blotter.orders_of(account)
    )
    counts = {"orders": len(orders), "broker_orders": len(ended), "stayed": stayed}
    return json.encode(counts).decode()
