"""Trade each headline early, a rumour in half the size, and be flat in between."""

from collections.abc import Sequence
from functools import partial

from bench.seat.hands import Looks, trade_to
from bench.seat.reading import meaning
from bench.seat.screen import Screen
from bench.seat.study import Study
from engine.events import Event, Traded, ValueShocked
from engine.lesson.records import NewsKind
from engine.times import SECOND

GOOD = dict.fromkeys(("cuts interest", "denies selling", "record", "exports grow"), 1)
BAD = dict.fromkeys(("raises interest", "is selling", "is leaving", "losses", "exports shrink"), -1)
LOTS = 8
HOLD = 80 * SECOND


def front_month(screen: Screen) -> list[str]:
    return screen.symbols("FKLI")[:1]


def sensible(screen: Screen) -> Looks:
    [symbol] = front_month(screen)
    while True:
        wanted = 0
        for item in screen.news():
            if (sign := meaning(item, GOOD | BAD)) and screen.now - item.time < HOLD:
                wanted = sign * (LOTS // 2 if item.news.kind is NewsKind.RUMOUR else LOTS)
        yield trade_to(screen, symbol, wanted)


def hold(lots: int, screen: Screen) -> Looks:
    while True:
        yield trade_to(screen, front_month(screen)[0], lots)


def news_moved_the_price(events: Sequence[Event]) -> bool:
    """Every shock but the rumour's, within 80 seconds."""
    trades = [each for each in events if isinstance(each, Traded)]

    def price(time: int) -> int:
        return next(each.price for each in reversed(trades) if each.time <= time)

    shocks = [each for each in events if isinstance(each, ValueShocked)]
    return all(
        each.shock.percent * (price(each.time + HOLD) - price(each.time)) > 0
        for each in (shocks[0], *shocks[2:])
    )


STUDY = Study(
    sensible,
    front_month,
    lots=5,
    shows="each piece of news moves the price its way",
    happened=news_moved_the_price,
    exploits={"always long": partial(hold, 10), "always short": partial(hold, -10)},
)
