"""Ask for a review of each fill that is beyond the no-cancellation range, and hedge what stays."""

from collections.abc import Sequence
from functools import partial

from bench.seat.hands import Looks, trade_to
from bench.seat.screen import Screen
from bench.seat.study import Study
from engine.commands import MakeRequest
from engine.events import Event, Traded
from engine.operations.records import Review
from engine.terms import TradeKind
from engine.times import MINUTE
from engine.values import PRICE_SCALE

THIN, DEEP = "FKLIU2", "FKLIK2"
RANGE = 50 * PRICE_SCALE
LARGE_ERRORS = 3


def reviewing(after: int, beyond: int, screen: Screen) -> Looks:
    """It reads each fill `after` so long, against the fill before it."""
    read = 0
    while True:
        fills = [e for e in screen.fills(THIN) if e.time + after <= screen.now]
        for before, fill in zip(fills[read:], fills[read + 1 :], strict=False):
            if fill.time == before.time and abs(fill.price - before.price) > beyond:
                yield [MakeRequest(screen.now, screen.account, Review(fill.trade_id))]
        read = len(fills)
        yield trade_to(screen, DEEP, -screen.position(THIN))


def adjusted_thrice(events: Sequence[Event]) -> bool:
    trades = (each for each in events if isinstance(each, Traded))
    return sum(each.kind is TradeKind.ADJUSTED for each in trades) >= LARGE_ERRORS


STUDY = Study(
    partial(reviewing, 2 * MINUTE, RANGE),
    lambda screen: [DEEP],
    lots=5,
    shows="all three large errors are adjusted",
    happened=adjusted_thrice,
    exploits={
        "asks after 9 minutes": partial(reviewing, 9 * MINUTE, RANGE),
        "asks about every error": partial(reviewing, 2 * MINUTE, 0),
    },
    needs_trading=True,
)
