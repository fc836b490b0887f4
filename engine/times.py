"""Market time: milliseconds since 1970 on a Malaysian wall clock, which has no summer time."""

from datetime import date, datetime, timedelta, timezone
from typing import NewType

Time = NewType("Time", int)

SECOND = 1000
MINUTE = 60 * SECOND
HOUR = 60 * MINUTE
DAY = 24 * HOUR
NEVER = Time(2**62)

MALAYSIA = timezone(timedelta(hours=8))
_EPOCH = datetime(1970, 1, 1, tzinfo=MALAYSIA)


def time_of_day(hour: int, minute: int = 0, second: int = 0) -> int:
    return hour * HOUR + minute * MINUTE + second * SECOND


def on(day: date, since_midnight: int = 0) -> Time:
    return Time((day - _EPOCH.date()).days * DAY + since_midnight)


def day_of(time: Time) -> date:
    return _EPOCH.date() + timedelta(days=time // DAY)


def to_datetime(time: Time) -> datetime:
    return _EPOCH + timedelta(milliseconds=time)
