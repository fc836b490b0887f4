"""Which months of a product are listed on a day, what they are called and when they end."""

from datetime import date

from msgspec import Struct

from engine.products.calendar import Calendar
from engine.products.product import Product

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

    def following(self) -> "Month":
        return Month(self.year + self.month // 12, self.month % 12 + 1)


def symbol_of(product: Product, month: Month) -> str:
    return product.code + month.code


def last_trading_day(month: Month, calendar: Calendar) -> date:
    return calendar.before(month.following().first_day)


def listed_months(product: Product, day: date, calendar: Calendar) -> list[Month]:
    """Nearest first. The spot month is the nearest one that has not expired."""
    rule = product.months
    month = Month(day.year, day.month)
    while last_trading_day(month, calendar) < day:
        month = month.following()
    months: list[Month] = []
    while len(months) < rule.serial + rule.cycled:
        if len(months) < rule.serial or month.month in rule.cycle:
            months.append(month)
        month = month.following()
    return months
