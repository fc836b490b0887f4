"""What a scenario gives marks for, as its `[scoring]` table says it."""

from typing import Annotated

from msgspec import Meta, Struct

Weight = Annotated[int, Meta(ge=0, le=1000)]


class Scoring(Struct, frozen=True, omit_defaults=True, forbid_unknown_fields=True, rename="kebab"):
    """Weights count against one another. A measure of weight 0 is left out."""

    profit: Weight = 0
    drawdown: Weight = 0
    arrival: Weight = 0
    vwap: Weight = 0
    hedge: Weight = 0
    quoting: Weight = 0
    breaches: Weight = 0
