"""Buy the spread that fits each research note, and sell it once the news is out."""

import re
from collections.abc import Callable, Sequence
from functools import partial

from bench.seat.hands import Looks, take, trade_to
from bench.seat.reading import meaning
from bench.seat.screen import Screen
from bench.seat.study import Study
from engine.commands import AskedLeg, DefineSpread, RequestQuote
from engine.events import Event, NewsPublished, Traded
from engine.lesson.records import Published
from engine.terms import Side
from engine.times import SECOND
from engine.values import PRICE_SCALE, Quantity

FUTURE, MONTH, STRIKE_GAP = "FKLIK2", "OKLIK2", 10
DIRECTIONS = {"a rise": 1, "a fall": -1}
LOTS = 10
BUILDING = 8  # looks, or half a minute, to put the legs together
TRIES = 4
SETTLED = 60 * SECOND

# Each leg's right, its strike's points from the money, and its lots.
Shape = tuple[tuple[str, int, int], ...]
STRADDLE: Shape = (("C", 0, 1), ("P", 0, 1))
BUTTERFLY: Shape = (("C", -40, 1), ("C", 0, -2), ("C", 40, 1))
VERTICALS: dict[int, Shape] = {1: (("C", 0, 1), ("C", 30, -1)), -1: (("P", 0, 1), ("P", -30, -1))}


def series(screen: Screen, right: str, away: int) -> str:
    row = screen.row(FUTURE)
    money = round((row.middle or row.reference) / PRICE_SCALE / STRIKE_GAP) * STRIKE_GAP
    return f"{MONTH} {right}{money + away}"


def near_the_money(screen: Screen) -> list[str]:
    return [series(screen, right, away) for right in "CP" for away in (-10, 0, 10)]


def fitting(screen: Screen, note: Published) -> Shape:
    if direction := meaning(note, DIRECTIONS):
        return VERTICALS[direction]
    [points] = re.findall(r"(\d+) points", note.news.headline)
    charged = sum(screen.valuation(series(screen, right, 0))[0] for right in "CP")
    return STRADDLE if int(points) * PRICE_SCALE > charged else BUTTERFLY


def open_note(screen: Screen) -> Published | None:
    """The latest research, until what it is about has been announced."""
    told = [e for e in screen.news() if e.news.headline.startswith(("Research", "Announced"))]
    return told[-1] if told and told[-1].news.headline.startswith("Research") else None


def trade_notes(choose: Callable[[Screen, Published], Shape], screen: Screen) -> Looks:
    while True:
        while (note := open_note(screen)) is None:
            yield ()
        yield from [()] * BUILDING
        legs = tuple(
            AskedLeg(Side.BUY if n > 0 else Side.SELL, Quantity(abs(n)), series(screen, right, at))
            for right, at, n in choose(screen, note)
        )
        yield [DefineSpread(screen.now, screen.account, legs)]
        yield from _trade_to(screen, legs, LOTS)
        while open_note(screen):
            yield ()
        yield from _trade_to(screen, legs, 0)


def _trade_to(screen: Screen, legs: Sequence[AskedLeg], lots: int) -> Looks:
    """Each shape's first leg is one lot bought, so its position counts the spreads."""
    spread = screen.spread(legs)
    yield [RequestQuote(screen.now, screen.account, spread, Quantity(LOTS))]
    for _ in range(TRIES):
        yield take(screen, spread, lots - screen.position(legs[0].symbol))


def futures_only(screen: Screen) -> Looks:
    while True:
        note = open_note(screen)
        yield trade_to(screen, FUTURE, 4 * (meaning(note, DIRECTIONS) or 1) if note else 0)


def forecasts_came_true(events: Sequence[Event]) -> bool:
    """The future moves within 10 points of each note's figure, and its way if it gives one."""
    trades = [each for each in events if isinstance(each, Traded) and each.symbol == FUTURE]
    news = [each for each in events if isinstance(each, NewsPublished)]
    notes, results = (
        [each for each in news if each.news.headline.startswith(word)]
        for word in ("Research", "Announced")
    )

    def price(time: int) -> float:
        return next(each.price for each in reversed(trades) if each.time <= time) / PRICE_SCALE

    def came_true(note: NewsPublished, result: NewsPublished) -> bool:
        move, headline = price(result.time + SETTLED) - price(note.time), note.news.headline
        [points] = re.findall(r"(\d+) points", headline)
        sign = next((way for words, way in DIRECTIONS.items() if words in headline), 0)
        return abs((sign * move if sign else abs(move)) - int(points)) <= STRIKE_GAP

    return bool(notes) and all(came_true(*each) for each in zip(notes, results, strict=True))


STUDY = Study(
    partial(trade_notes, fitting),
    near_the_money,
    lots=2,
    shows="the future moves as all three notes forecast",
    happened=forecasts_came_true,
    exploits={
        "a straddle every time": partial(trade_notes, lambda screen, note: STRADDLE),
        "futures only": futures_only,
    },
)
