"""Sell short on the bad news, cover before the close, and sell into the other firm's buying-in."""

from collections.abc import Sequence
from functools import partial

from bench.seat.hands import Looks, limit, trade_to
from bench.seat.screen import Screen
from bench.seat.study import Study
from engine.events import Event, Traded
from engine.lesson.records import NewsKind
from engine.terms import TradeKind
from engine.times import DAY, NEVER, time_of_day

SHORTED, HELD, BOARD = "MERANTI", "CENGAL", "CENGAL.buyin"
SHARES = 20_000


def day_trading(covers_at: int, screen: Screen) -> Looks:
    today = screen.now // DAY
    while screen.now // DAY == today:
        warned = any(each.news.kind is NewsKind.NEWS for each in screen.news())
        short = warned and screen.now % DAY < covers_at
        yield trade_to(screen, SHORTED, -SHARES * short)
    while screen.position(HELD):
        bid = screen.row(BOARD).bid
        yield limit(screen, BOARD, -screen.position(HELD), bid) if bid else ()


def sold_to_the_exchange(events: Sequence[Event]) -> bool:
    return any(isinstance(each, Traded) and each.kind is TradeKind.BUYING_IN for each in events)


STUDY = Study(
    partial(day_trading, time_of_day(16, 40)),
    lambda screen: [SHORTED],
    lots=50,
    shows="a holder sells into the buying-in",
    happened=sold_to_the_exchange,
    exploits={"stays short, and is bought in": partial(day_trading, NEVER)},
    needs_trading=True,
)
