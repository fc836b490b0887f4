"""An exercise from its kind, level and seed: the same one in any process."""

from collections.abc import Callable
from contextlib import suppress

from engine.bots.dice import Dice
from engine.drills.exercise import DrillKind, Dull, Exercise
from engine.drills.fills import fills
from engine.drills.margin import margin
from engine.drills.opening import future_opening, stock_opening
from engine.drills.rebate import rebate
from engine.drills.stops import stops
from engine.drills.variation import variation

MOST_DRAWS = 1000
_VARIANTS = 12

# Each takes dice, the level and a variant. The variant is drawn once, so that what is hard to
# come by, such as a tie that only the last rule breaks, is set as often as what is easy.
_MAKERS: dict[DrillKind, Callable[[Dice, int, int], Exercise]] = {
    DrillKind.OPENING: future_opening,
    DrillKind.STOCK_OPENING: stock_opening,
    DrillKind.FILLS: fills,
    DrillKind.STOPS: stops,
    DrillKind.REBATE: rebate,
    DrillKind.MARGIN: margin,
    DrillKind.VARIATION: variation,
}


def make(kind: DrillKind, level: int, seed: int) -> Exercise:
    dice = Dice("drill", kind, level, seed)
    variant = dice.randrange(_VARIANTS)
    for _ in range(MOST_DRAWS):
        with suppress(Dull):
            return _MAKERS[kind](dice, level, variant)
    raise AssertionError(f"No {kind} drill of level {level} came of seed {seed}.")
