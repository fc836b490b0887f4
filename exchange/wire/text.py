"""The engine's integers as text on the wire."""

from functools import lru_cache

from engine.products.months import Month
from engine.times import Time, to_datetime
from engine.values import format_money, format_price


# The same few prices and times are written over and over, and a look is ten times quicker.
@lru_cache(4096)
def price_text(price: int | None, decimals: int) -> str | None:
    return None if price is None else format_price(price, decimals)


def money_text(money: int | None) -> str | None:
    return None if money is None else format_money(money)


@lru_cache(4096)
def time_text(time: int) -> str:
    return to_datetime(Time(time)).isoformat(timespec="milliseconds")


def month_text(month: Month) -> str:
    return f"{month.year}-{month.month:02d}"


def optional_time(time: int | None) -> str | None:
    return None if time is None else time_text(time)
