"""What an instructor should know about the day on which a session starts."""

from datetime import date

from engine.products.calendar import SATURDAY, Calendar
from exchange.business_days import HOLIDAY_YEARS
from exchange.models import Session
from exchange.setup import holidays_of


def first_business_day(session: Session) -> date:
    calendar, day = Calendar(holidays_of(session)), session.start_date
    return day if calendar.is_business_day(day) else calendar.after(day)


def notes_on(session: Session) -> list[str]:
    notes, day = [], session.start_date
    if (first := first_business_day(session)) != day:
        own = day.isoformat() in session.holidays_added
        holiday = "one of your holidays" if own else "an exchange holiday"
        kind = "at a weekend" if day.weekday() >= SATURDAY else holiday
        notes.append(
            f"{_written(day)} is {kind}, so the market stays closed until {_written(first)}. "
            "Choose another start date, or skip to the next phase once you have started."
        )
    if day.year not in HOLIDAY_YEARS:
        notes.append(
            f"The exchange’s holidays are known for {HOLIDAY_YEARS[0]} to {HOLIDAY_YEARS[-1]}. "
            f"In {day.year} the market closes only at weekends, and on holidays that you add."
        )
    return notes


def _written(day: date) -> str:
    return f"{day:%A} {day.day} {day:%B %Y}"
