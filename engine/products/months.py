"""Which months of a product are listed on a day, what they are called and when they end."""

from collections.abc import Iterator
from datetime import date, timedelta
from itertools import count, islice, takewhile

from msgspec import Struct

from engine.products.calendar import Calendar
from engine.products.product import (
    CycleAndOthers,
    DayOfMonth,
    LastBusinessDay,
    NthWeekday,
    Product,
    SerialThenCycle,
    SerialThenWithin,
)
from engine.times import Time, on

MONTH_LETTERS = "FGHJKMNQUVXZ"


class Month(Struct, frozen=True, order=True):
    year: int
    month: int

    @property
    def code(self) -> str:
        return f"{MONTH_LETTERS[self.month - 1]}{self.year % 10}"

    @property
    def first_day(self) -> date:
        return date(self.year, self.month, 1)

    @property
    def is_quarterly(self) -> bool:
        return self.month % 3 == 0

    def plus(self, months: int) -> "Month":
        year, month = divmod(self.year * 12 + self.month - 1 + months, 12)
        return Month(year, month + 1)


def symbol_of(product: Product, month: Month) -> str:
    return product.code + month.code


def consecutive_quarterlies(months: list[Month]) -> bool:
    first = months[0]
    return first.is_quarterly and months == [first.plus(3 * n) for n in range(len(months))]


def last_trading_day(product: Product, month: Month, calendar: Calendar) -> date:
    match product.last_day:
        case LastBusinessDay(london=london):
            day = calendar.before(month.plus(1).first_day)
            while london and day in calendar.london_holidays:
                day = calendar.before(day)
            return day
        case DayOfMonth(day=number, months_before=months_before):
            return calendar.before(month.plus(-months_before).first_day + timedelta(days=number))
        case NthWeekday(nth=nth, weekday=weekday, days_before=days_before):
            days = (weekday - month.first_day.weekday()) % 7 + 7 * (nth - 1)
            day = month.first_day + timedelta(days=days)
            for _ in range(days_before):
                day = calendar.before(day)
            return calendar.after(day - timedelta(days=1))


def last_moment(product: Product, last_day: date) -> Time:
    time = product.last_time
    return on(last_day, product.hours.afternoon_end if time is None else time)


def listed_months(product: Product, day: date, calendar: Calendar) -> list[Month]:
    """A future's, nearest first. The spot month is the nearest one that has not expired."""
    spot = Month(day.year, day.month)
    while last_trading_day(product, spot.plus(-1), calendar) >= day:
        spot = spot.plus(-1)  # holidays can push a last day into a later month
    while last_trading_day(product, spot, calendar) < day:
        spot = spot.plus(1)
    match product.months:
        case SerialThenCycle(serial=serial, cycle=cycle, cycled=cycled):
            later = islice(_of_cycle(spot.plus(serial), cycle), cycled)
            return [*map(spot.plus, range(serial)), *later]
        case SerialThenWithin(serial=serial, cycle=cycle, within=within):
            last = spot.plus(within)
            rest = takewhile(lambda month: month <= last, _of_cycle(spot.plus(serial), cycle))
            return [*map(spot.plus, range(serial)), *rest]
        case CycleAndOthers(cycle=cycle, cycled=cycled, others=others):
            outside = tuple(month for month in range(1, 13) if month not in cycle)
            months = (
                islice(_of_cycle(spot, cycle), cycled),
                islice(_of_cycle(spot, outside), others),
            )
            return sorted([*months[0], *months[1]])
    raise ValueError(f"{product.code} takes its months from its future.")


def _of_cycle(first: Month, cycle: tuple[int, ...]) -> Iterator[Month]:
    return (month for month in map(first.plus, count()) if month.month in cycle)
