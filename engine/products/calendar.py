from collections.abc import Iterable
from datetime import date, timedelta

ONE_DAY = timedelta(days=1)
SATURDAY = 5


class Calendar:
    """Business days: every day but weekends and the session's holidays."""

    def __init__(self, holidays: Iterable[date] = (), london: Iterable[date] = ()) -> None:
        self.london_holidays = frozenset(london)
        self._holidays = frozenset(holidays)

    def is_business_day(self, day: date) -> bool:
        return day.weekday() < SATURDAY and day not in self._holidays

    def after(self, day: date) -> date:
        return self._step(day, ONE_DAY)

    def before(self, day: date) -> date:
        return self._step(day, -ONE_DAY)

    def later(self, day: date, business_days: int) -> date:
        for _ in range(business_days):
            day = self.after(day)
        return day

    def count(self, first: date, last: date) -> int:
        """The business days from `first` to `last`, both included."""
        days = (first + ONE_DAY * offset for offset in range((last - first).days + 1))
        return sum(map(self.is_business_day, days))

    def _step(self, day: date, step: timedelta) -> date:
        day += step
        while not self.is_business_day(day):
            day += step
        return day
