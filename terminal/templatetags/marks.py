"""How marks' pages write their figures."""

from datetime import datetime

from django import template

from exchange.marks.names import NAMES
from exchange.reports.as_page import shown_text
from exchange.wire.cells import Cell

register = template.Library()


@register.filter
def named(code: object) -> str:
    return str(NAMES.get(code, code))  # type: ignore[call-overload]


@register.filter
def ringgit(amount: str | float | None) -> str:
    return shown_text(Cell.MONEY, f"{amount:.2f}" if isinstance(amount, float) else amount)


@register.filter
def mark(number: float | None) -> str:
    return "–" if number is None else f"{number:.1f}"


@register.filter
def moment(time: str, since: str) -> str:
    """With its date, unless that is the day of `since`."""
    return shown_text(Cell.TIME, time, datetime.fromisoformat(since).date())
