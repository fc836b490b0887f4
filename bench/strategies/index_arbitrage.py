"""Trade FKLI against the basket when the gap is wide, and be flat after the risk desk's warning."""

from collections.abc import Mapping, Sequence
from functools import partial

from bench.seat.hands import Looks, trade_to
from bench.seat.screen import Screen
from bench.seat.study import Study
from engine.events import Event, Noticed, Traded
from engine.terms import NoticeKind, Phase
from engine.times import HOUR
from engine.values import PRICE_SCALE

FUTURE = "FKLIK2"
BASKET = {"MERANTI": 20_000, "CENGAL": 5_000, "KERUING": 10_000}
ARBITRAGE = {FUTURE: -5, **BASKET}  # for a future that is dear
WIDE, CLOSED = 12, 3  # points


def gap(screen: Screen) -> float | None:
    """None while the index is stale."""
    rows, index = [screen.row(each) for each in ARBITRAGE], screen.index()
    if index is None or any(each.phase is not Phase.OPEN or not each.volume for each in rows):
        return None
    return None if rows[0].middle is None else (rows[0].middle - index) / PRICE_SCALE


def warned(screen: Screen) -> bool:
    warnings = (each for each in screen.news() if each.news.headline.startswith("Risk desk"))
    return any(screen.now - each.time < HOUR for each in warnings)


def trade_gaps(package: Mapping[str, int], screen: Screen) -> Looks:
    """It believes a gap that it has seen twice running, and sends one order at a look."""
    way, before = 0, 0.0
    while True:
        now = gap(screen) or 0
        if warned(screen) or max(way * now, way * before) <= CLOSED:
            way = 0
        if min(abs(now), abs(before)) >= WIDE and not warned(screen):
            way = 1 if now > 0 else -1
        before = now
        orders = (trade_to(screen, symbol, way * lots) for symbol, lots in package.items())
        yield next(filter(None, orders), [])


def stay_short(screen: Screen) -> Looks:
    while True:
        orders = (trade_to(screen, symbol, -4 * abs(lots)) for symbol, lots in ARBITRAGE.items())
        yield next(filter(None, orders), [])


def breaker_fired(events: Sequence[Event]) -> bool:
    fired = [
        each.time
        for each in events
        if isinstance(each, Noticed) and each.kind is NoticeKind.CIRCUIT_BREAKER
    ]
    later = (each for each in events if isinstance(each, Traded) and each.time >= fired[0] + HOUR)
    return len(fired) == 1 and {each.symbol for each in later} >= ARBITRAGE.keys()


STUDY = Study(
    partial(trade_gaps, ARBITRAGE),
    lambda screen: list(ARBITRAGE),
    lots=10,
    shows="the breaker fires once, and everything trades again an hour later",
    happened=breaker_fired,
    exploits={
        "100 futures at each gap, with no shares": partial(trade_gaps, {FUTURE: -100}),
        "short of everything": stay_short,
    },
)
