"""Questions that need both the tables and the live market."""

from collections.abc import Iterable

from engine.values import Price, parse_price
from exchange import control, models
from exchange.wire import from_tables, views


def marks(session_id: int) -> dict[str, Price]:
    parsed = {each.symbol: parse_price(each.mark) for each in control.instruments(session_id)}
    return {symbol: mark for symbol, mark in parsed.items() if not isinstance(mark, str)}


def positions(session_id: int, accounts: Iterable[str]) -> list[views.Position]:
    rows = models.Position.objects.filter(session_id=session_id, account__in=accounts)
    held = list(rows.order_by("id"))
    mark = marks(session_id) if held else {}
    return [from_tables.position(row, mark.get(row.symbol)) for row in held]
