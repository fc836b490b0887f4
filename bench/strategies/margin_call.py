"""Meet each call by buying back no more than is needed, and sell again when there is cash."""

from collections.abc import Sequence
from functools import partial

from bench.seat.hands import Looks, trade_to
from bench.seat.screen import Screen
from bench.seat.study import Study
from engine.clearing.close_out import LABEL as CLOSE_OUT
from engine.events import Event, MarginCalled, OrderPlaced, ValueShocked

FUTURE, HEDGE = "FKLIK2", 20
MARGIN, SPARE = 400_000, 100_000  # sen: for a lot, and kept spare
WORKING_IT_OUT = 5  # looks, or 20 seconds


def warned(screen: Screen) -> bool:
    return any("will check margins" in each.news.headline for each in screen.news()[-1:])


def sensible(screen: Screen) -> Looks:
    while True:
        funds, short = screen.funds(), -screen.position(FUTURE)
        must_cut = funds.call or (funds.free < 0 and warned(screen))
        if must_cut or (short < HEDGE and funds.free >= MARGIN + SPARE):
            yield from [()] * WORKING_IT_OUT
            affordable = (screen.funds().equity - SPARE) // MARGIN
            yield trade_to(screen, FUTURE, -min(affordable, HEDGE))
        yield ()


def cut_to(lots: int, screen: Screen) -> Looks:
    while True:
        yield trade_to(screen, FUTURE, -lots)


def called_and_closed_out(events: Sequence[Event]) -> bool:
    """Both before the second rally."""
    [_, second, *_] = (each.time for each in events if isinstance(each, ValueShocked))
    early = [each for each in events if each.time < second]
    called = any(isinstance(each, MarginCalled) for each in early)
    return called and any(isinstance(e, OrderPlaced) and e.label == CLOSE_OUT for e in early)


STUDY = Study(
    sensible,
    lambda screen: [FUTURE],
    lots=4,
    shows="an idle seat is called after the first rally, and closed out",
    happened=called_and_closed_out,
    exploits={"closes at once": partial(cut_to, 0), "cuts to 14 lots at once": partial(cut_to, 14)},
)
