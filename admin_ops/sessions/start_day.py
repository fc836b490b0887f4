"""What an instructor should know about the day on which a session starts."""

from datetime import date

from engine.products.calendar import SATURDAY, Calendar
from exchange.setup import HOLIDAY_YEARS, exchange_holidays


def first_business_day(day: date) -> date:
    calendar = Calendar(exchange_holidays(day))
    return day if calendar.is_business_day(day) else calendar.after(day)


def notes_on(day: date) -> list[str]:
    notes = []
    if (first := first_business_day(day)) != day:
        kind = "at a weekend" if day.weekday() >= SATURDAY else "an exchange holiday"
        notes.append(
            f"{_written(day)} is {kind}, so the market stays closed until {_written(first)}. "
            "Choose another start date, or skip to the next phase once you have started."
        )
    if day.year not in HOLIDAY_YEARS:
        notes.append(
            f"The exchange’s holidays are known for {HOLIDAY_YEARS[0]} to {HOLIDAY_YEARS[-1]}. "
            f"In {day.year} the market closes only at weekends."
        )
    return notes


def _written(day: date) -> str:
    return f"{day:%A} {day.day} {day:%B %Y}"
