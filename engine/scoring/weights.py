"""What a scenario gives marks for, as its `[scoring]` table says it."""

from enum import StrEnum
from typing import Annotated

from msgspec import Meta, Struct

Weight = Annotated[int, Meta(ge=0, le=1000)]
Ringgit = Annotated[float, Meta(ge=-1e12, le=1e12, description="Ringgit.")]
Ticks = Annotated[float, Meta(ge=-1e6, le=1e6, description="Ticks worse than the benchmark.")]
Unhedged = Annotated[float, Meta(ge=0, le=1000, description="Per cent of the exposure.")]
Quoted = Annotated[float, Meta(ge=0, le=100, description="Per cent of the time.")]
Points = Annotated[float, Meta(ge=0, le=10_000, description="Penalty points.")]
Lots = Annotated[int, Meta(ge=1, le=10**9, description="Lots to trade, to take full part.")]


class Measure(StrEnum):
    PROFIT = "profit"
    DRAWDOWN = "drawdown"
    ARRIVAL = "arrival"
    VWAP = "vwap"
    HEDGE = "hedge"
    QUOTING = "quoting"
    BREACHES = "breaches"


MORE_IS_BETTER = (Measure.PROFIT, Measure.QUOTING)


class Scale(Struct, frozen=True):
    """The figures that earn full marks and none. Between them, marks follow a straight line."""

    full: float
    none: float

    def share(self, figure: float) -> float:
        return min(max(0.0, (figure - self.none) / (self.full - self.none)), 1.0)


class Scoring(Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True, rename="kebab"):
    """Weights count against one another. A measure of weight 0 is left out.

    With no weight at all there are no marks, and seats are ranked by profit.
    """

    profit: Weight = 0
    drawdown: Weight = 0
    arrival: Weight = 0
    vwap: Weight = 0
    hedge: Weight = 0
    quoting: Weight = 0
    breaches: Weight = 0

    profit_full: Ringgit = 1000
    profit_none: Ringgit = -500
    drawdown_full: Ringgit = 250
    drawdown_none: Ringgit = 2500
    arrival_full: Ticks = 1
    arrival_none: Ticks = 12
    vwap_full: Ticks = 0.5
    vwap_none: Ticks = 6
    hedge_full: Unhedged = 10
    hedge_none: Unhedged = 80
    quoting_full: Quoted = 90
    quoting_none: Quoted = 10
    breaches_full: Points = 0
    breaches_none: Points = 10
    active_lots: Lots = 10

    def __post_init__(self) -> None:
        for measure in Measure:
            scale, rises = self.scale(measure), measure in MORE_IS_BETTER
            if not (scale.full > scale.none if rises else scale.full < scale.none):
                raise ValueError(
                    f"{measure}-full, {scale.full:g}, must be {'above' if rises else 'below'} "
                    f"{measure}-none, {scale.none:g}."
                )

    def weight(self, measure: Measure) -> int:
        weight: int = getattr(self, measure)
        return weight

    def scale(self, measure: Measure) -> Scale:
        return Scale(getattr(self, f"{measure}_full"), getattr(self, f"{measure}_none"))
