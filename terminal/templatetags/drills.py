"""For the pages of drills."""

from decimal import Decimal

from django import template

from engine.drills.exercise import DrillUnit
from exchange.wire.drill_views import DrillColumn, DrillRow, DrillSheet

register = template.Library()


@register.filter
def cells(row: DrillRow, sheet: DrillSheet) -> list[tuple[str, DrillColumn]]:
    return list(zip(row.cells, sheet.columns, strict=True))


@register.filter
def in_unit(answer: str, unit: DrillUnit | None) -> str:
    """Counts and money have their thousands marked, and prices are as on the screen."""
    if unit in (None, DrillUnit.PRICE, DrillUnit.CHOICES):
        return answer
    number = Decimal(answer)
    if unit is DrillUnit.COUNT:
        return f"{number:,.0f}"
    return f"{number:,.{max(len(answer.partition('.')[2]), 2)}f}"
