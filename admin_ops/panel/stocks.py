"""The panel's stocks, a page at a time, and the index."""

from msgspec import Struct

from admin_ops.panel.phases import Badge, badge
from engine.products.stocks import STOCKS
from exchange import queries
from exchange.wire import venue_views

PAGE = 50


class Stocks(Struct, frozen=True):
    """`pages` has each page's first symbol. `rows` is empty unless the stocks are shown.

    A row ends with the time at which its stock's halt is due to end, if that is known.
    """

    count: int
    badges: list[Badge]
    pages: list[str]
    rows: list[tuple[venue_views.StockQuote, Badge, str | None]]


def stocks(
    session_id: int, overview: venue_views.Overview, wanted: str, by_default: bool
) -> Stocks:
    """They are shown if `wanted` is STOCKS or one of them, at the page that has it."""
    quotes = sorted(queries.stocks(session_id), key=lambda each: each.symbol)
    symbols, symbol = [each.symbol for each in quotes], wanted.partition(".")[0]
    start = symbols.index(symbol) // PAGE * PAGE if symbol in symbols else 0
    shown = by_default or wanted == STOCKS.code or symbol in symbols
    until = {each.symbol: each.until for each in overview.stopped}
    page = quotes[start : start + PAGE] if shown else []
    rows = [(each, badge(each.phase), until.get(each.symbol)) for each in page]
    badges = list(map(badge, dict.fromkeys(each.phase for each in quotes)))
    return Stocks(len(quotes), badges, symbols[::PAGE], rows)


def breaker_levels(index: venue_views.Index | None) -> list[tuple[str, bool]]:
    """Each level, and whether it has fired today."""
    return [(e, at < index.levels_used) for at, e in enumerate(index.levels)] if index else []
