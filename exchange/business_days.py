"""The exchange's holidays, for the years that a session can reach."""

from datetime import date
from functools import cache, lru_cache

import holidays

from engine.products.calendar import Calendar

HOLIDAY_YEARS = range(2006, 2101)  # all that the `holidays` package knows of the exchange
YEARS_AHEAD = 10


def exchange_holidays(start: date) -> dict[date, str]:
    """With their names. Outside `HOLIDAY_YEARS` there are only weekends."""
    return dict(_exchange_holidays(start.year))


@lru_cache(maxsize=64)
def london_holidays(start: date) -> tuple[date, ...]:
    return tuple(sorted(holidays.country_holidays("GB", "ENG", years=_years(start.year))))


def first_business_day(day: date) -> date:
    calendar = Calendar(exchange_holidays(day))
    return day if calendar.is_business_day(day) else calendar.after(day)


@cache
def _exchange_holidays(first: int) -> list[tuple[date, str]]:
    years = [year for year in _years(first) if year in HOLIDAY_YEARS]
    return sorted(holidays.financial_holidays("XKLS", years=years, language="en_US").items())


def _years(first: int) -> range:
    return range(first, first + YEARS_AHEAD)
