"""The strategies that the exchange knows by name, written from the buyer's side."""

import re
from collections.abc import Sequence
from itertools import pairwise

from msgspec import Struct

from engine.options.chain import Series
from engine.products.months import consecutive_quarterlies
from engine.terms import Right

GENERIC = "GN"
_LEG = re.compile(r"([+-])(\d?)([CP])(\d)([a-d]?)")


class PatternLeg(Struct, frozen=True, order=True):
    """`month` and `strike` are ranks among the strategy's own, the nearest and lowest being 0."""

    month: int
    strike: int
    right: Right
    ratio: int


class Strategy(Struct, frozen=True):
    """In a pattern, strikes are 1 < 2 < 3 < 4 and months are a < b < c < d."""

    code: str
    name: str
    patterns: tuple[str, ...]
    equal_gaps: bool = False
    quarterlies: bool = False


def _strategy(code: str, name: str, patterns: str, **conditions: bool) -> Strategy:
    return Strategy(code, name, tuple(patterns.split(" | ")), **conditions)


STRATEGIES = (
    _strategy("VT", "Vertical", "+C1 -C2 | +P2 -P1"),
    _strategy("ST", "Straddle", "+C1 +P1"),
    _strategy("SG", "Strangle", "+P1 +C2"),
    _strategy("GT", "Guts", "+C1 +P2"),
    _strategy("RR", "Risk reversal", "+C2 -P1 | +C1 -P1"),
    _strategy("DB", "Double", "+C1 +C2 | +P2 +P1"),
    _strategy("12", "Ratio 1×2", "+C1 -2C2 | +P2 -2P1"),
    _strategy("13", "Ratio 1×3", "+C1 -3C2 | +P2 -3P1"),
    _strategy("23", "Ratio 2×3", "+2C1 -3C2 | +2P2 -3P1"),
    _strategy("BO", "Butterfly", "+C1 -2C2 +C3 | +P3 -2P2 +P1", equal_gaps=True),
    _strategy("XT", "Christmas tree", "+C1 -C2 -C3 | +P3 -P2 -P1", equal_gaps=True),
    _strategy("CO", "Condor", "+C1 -C2 -C3 +C4 | +P4 -P3 -P2 +P1", equal_gaps=True),
    _strategy("IB", "Iron butterfly", "-P1 +P2 +C2 -C3"),
    _strategy("IC", "Iron condor", "-P1 +P2 +C3 -C4"),
    _strategy("BX", "Box", "+C1 -P1 +P2 -C2"),
    _strategy("3W", "Three-way", "+C2 -C3 -P1 | +P2 -P1 -C3"),
    _strategy("3C", "Straddle against a call", "+C1 +P1 -C2 | +C2 +P2 -C1"),
    _strategy("3P", "Straddle against a put", "+C2 +P2 -P1 | +C1 +P1 -P2"),
    _strategy("HO", "Horizontal", "+C1b -C1a | +P1b -P1a"),
    _strategy("DG", "Diagonal", "+C1b -C2a | +C2b -C1a | +P1b -P2a | +P2b -P1a"),
    _strategy(
        "HS",
        "Horizontal straddle",
        "+C1b +P1b -C1a -P1a | +C2b +P2b -C1a -P1a | +C1b +P1b -C2a -P2a",
    ),
    _strategy(
        "JR", "Jelly roll", "-C1a +P1a +C1b -P1b | -C1a +P1a +C2b -P2b | -C2a +P2a +C1b -P1b"
    ),
    _strategy("SR", "Strip", "+C1a +C1b +C1c +C1d | +P1a +P1b +P1c +P1d", quarterlies=True),
    _strategy("SS", "Straddle strip", "+C1a +P1a +C1b +P1b +C1c +P1c +C1d +P1d", quarterlies=True),
)

NAMES = {each.code: each.name for each in STRATEGIES} | {GENERIC: "Generic"}


def legs_of(pattern: str) -> list[PatternLeg]:
    return [
        PatternLeg("abcd".index(month), int(strike) - 1, Right.of(right), int(sign + (lots or "1")))
        for sign, lots, right, strike, month in _LEG.findall(pattern)
    ]


_BY_SHAPE = {
    frozenset(legs_of(pattern)): strategy
    for strategy in STRATEGIES
    for pattern in strategy.patterns
}


def recognise(legs: Sequence[tuple[Series, int]]) -> str:
    """The code of series held in these ratios. A reversed strategy is generic."""
    months = sorted({series.chain.month for series, _ in legs})
    strikes = sorted({series.strike for series, _ in legs})
    shape = frozenset(
        PatternLeg(months.index(series.chain.month), strikes.index(series.strike), series.right, n)
        for series, n in legs
    )
    strategy = _BY_SHAPE.get(shape)
    if strategy is None:
        return GENERIC
    if strategy.equal_gaps and len({high - low for low, high in pairwise(strikes)}) > 1:
        return GENERIC
    if strategy.quarterlies and not consecutive_quarterlies(months):
        return GENERIC
    return strategy.code
