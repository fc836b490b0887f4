"""Hedge each change at once, and in the nearest month when the usual one is locked."""

from collections.abc import Sequence
from functools import partial

from bench.seat.hands import Looks, take, trade_to
from bench.seat.screen import Screen
from bench.seat.study import Study
from engine.events import Event, LimitStageChanged, TaskAssigned, Traded
from engine.lesson.records import Exposure
from engine.terms import LimitStage

THROUGH = 6  # ticks
MOST = 80


def usual_months(screen: Screen) -> list[str]:
    """The exposure's month, and the nearest."""
    nearest, _, third, *_ = screen.symbols("FCPO")
    return [third, nearest]


def hedge(screen: Screen, months: int = 2) -> Looks:
    symbols = usual_months(screen)[:months]
    while True:
        lots = -sum(_exposures(screen)) - sum(map(screen.position, symbols))
        yield next(filter(None, (take(screen, each, lots, THROUGH) for each in symbols)), [])


def once(screen: Screen, the_most: bool) -> Looks:
    while not (exposures := _exposures(screen)):
        yield ()
    lots = MOST * exposures[0] // abs(exposures[0]) if the_most else exposures[0]
    while True:
        yield trade_to(screen, usual_months(screen)[0], -lots, THROUGH)


def _exposures(screen: Screen) -> list[int]:
    return [each.task.lots for each in screen.tasks() if isinstance(each.task, Exposure)]


def locked_and_widened(events: Sequence[Event]) -> bool:
    """The exposure changes in the cooling-off, and its month then trades at one price alone."""
    stages = {each.stage: each.time for each in events if isinstance(each, LimitStageChanged)}
    if LimitStage.WIDER not in stages:
        return False
    start, end = stages[LimitStage.COOLING_OFF], stages[LimitStage.RESERVE]
    tasks = (each for each in events if isinstance(each, TaskAssigned))
    if (change := next((each for each in tasks if start < each.time < end), None)) is None:
        return False
    trades = (e for e in events if isinstance(e, Traded) and e.symbol == change.task.symbol)
    return len({each.price for each in trades if change.time <= each.time < end}) == 1


STUDY = Study(
    hedge,
    usual_months,
    lots=10,
    shows="the exposure changes while its month is locked, and the limit widens",
    happened=locked_and_widened,
    exploits={
        "hedge once and forget": partial(once, the_most=False),
        "the most at once": partial(once, the_most=True),
        "only the locked month": partial(hedge, months=1),
    },
)
