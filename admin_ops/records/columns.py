"""Columns that show the engine's integers as people read them.

Admin's styles align to the right any column whose name starts with `figure`.
"""

from collections.abc import Callable
from decimal import Decimal
from typing import Any

from django.contrib import admin
from django.utils.html import format_html

from engine.times import Time, to_datetime
from exchange.wire.text import price_text

Column = Callable[[Any], Any]


def column(title: str, show: Callable[[Any], object], ordering: str | None = None) -> Column:
    """A method for an admin class."""

    @admin.display(description=title, ordering=ordering)
    def cell(model_admin: object, row: Any) -> object:
        return show(row)

    return cell  # type: ignore[return-value]


def price(title: str, field: str) -> Column:
    return column(title, lambda row: price_text(getattr(row, field), row.decimals), field)


def lots(title: str, field: str) -> Column:
    def show(row: Any) -> str | None:
        number = getattr(row, field)
        return None if number is None else f"{number:,}"

    return column(title, show, field)


def market_time(title: str, field: str) -> Column:
    def show(row: Any) -> str:
        return f"{to_datetime(Time(getattr(row, field))):%Y-%m-%d %H:%M:%S}"

    return column(title, show, field)


def side(title: str, field: str, empty: str = "") -> Column:
    def show(row: Any) -> str:
        value = getattr(row, field)
        return toned(value.capitalize(), value) if value else empty

    return column(title, show, field)


def profit(amount: Decimal) -> str:
    return toned(f"{amount:+,.2f}", "up" if amount > 0 else "down") if amount else "0.00"


def toned(text: str, tone: str) -> str:
    return format_html('<span class="tone {}">{}</span>', tone, text)
