"""The rows of orders' histories."""

from collections.abc import Iterator

from msgspec import json

from engine import events as ev
from engine.bots import crowd
from exchange.storage.changes import Changes
from exchange.storage.formats import Entry

COLUMNS = (
    *("session_id", "order_number", "sequence", "sender", "data"),
    *("lots_ahead", "orders_ahead", "trade_number"),
)

Values = tuple[int | str | None, ...]
_OfAnOrder = (
    ev.OrderPlaced
    | ev.OrderAmended
    | ev.OrderDeactivated
    | ev.OrderActivated
    | ev.OrderCancelled
    | ev.OrderExpired
    | ev.StopElected
)


def history_rows(session_id: int, changes: Changes, entry: Entry) -> Iterator[Values]:
    """An order's place goes with its last event of the entry, which is what left it there."""
    places = {each.order_id: (each.lots, each.orders) for each in entry.places}
    last = {each.order_id: each for each in entry.events if isinstance(each, _OfAnOrder)}
    trades: dict[tuple[str, int], int] = {}
    for event in entry.events:
        if isinstance(event, ev.Traded):
            trades[event.symbol, event.price] = event.trade_id
        elif isinstance(event, _OfAnOrder):
            order = changes.orders[event.order_id]
            if order.account.startswith(crowd.PREFIX):
                continue
            place = places.get(order.id) if last[order.id] is event else None
            elected = isinstance(event, ev.StopElected) and trades.get(
                (order.symbol, event.by_price)
            )
            about = (
                session_id,
                order.id,
                entry.sequence,
                entry.sender,
                json.encode(event).decode(),
            )
            yield (*about, *(place or (None, None)), elected or None)
