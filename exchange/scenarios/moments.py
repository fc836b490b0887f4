"""Times as a scenario writes them: "5:30", "5m" or "day 2 09:30"."""

import re
from datetime import date
from typing import NewType

from engine.products.calendar import Calendar
from engine.times import DAY, HOUR, MINUTE, SECOND, Time, day_of, on
from exchange.scenarios.faults import Wrong, quoted

MOST_DAYS = 20  # trading days
LONGEST = 30 * DAY

Span = NewType("Span", int)  # milliseconds of market time
# A span since the start. If negative, it is a time on a day's clock, as `on_day` packs it.
When = NewType("When", int)

_UNITS = {"h": HOUR, "m": MINUTE, "s": SECOND}
_WITH_UNITS = re.compile(
    r"(?:(?P<h>\d{1,6}) ?h(?:ours?|rs?)? ?)?(?:(?P<m>\d{1,6}) ?m(?:inutes?|ins?)? ?)?"
    r"(?:(?P<s>\d{1,8}) ?s(?:econds?|ecs?)?)?"
)
_WITH_COLONS = re.compile(r"(?:(?P<h>\d{1,3}):(?=[0-5]?\d:))?(?P<m>\d{1,4}):(?P<s>[0-5]\d)")
_CLOCK = re.compile(r"(\d{1,2})[:.]([0-5]\d)(?::([0-5]\d))? ?(?:([ap])\.?m\.?)?")
_ON_A_DAY = re.compile(r"day ?(\d{1,4}),? (?:at )?(.+)")


def on_day(day: int, since_midnight: int) -> When:
    """The first trading day is 1."""
    return When(-(day * DAY + since_midnight))


def time_of(when: int, start: Time, calendar: Calendar, origin: Time | None = None) -> Time:
    """A span counts from `origin`, or else from the start."""
    if when >= 0:
        return Time((start if origin is None else origin) + when)
    day, since_midnight = divmod(-when, DAY)
    return on(calendar.later(day_of(start), day - 1), since_midnight)


def read_span(text: str) -> Span:
    plain = _plain(text)
    found = _WITH_COLONS.fullmatch(plain) or _WITH_UNITS.fullmatch(plain)
    if plain == "0":
        return Span(0)
    if not plain or found is None:
        raise Wrong(
            f'{quoted(text)} is no length of time. Write it as "45s", "5m", "1h30m", or "5:30" '
            "for 5 minutes and 30 seconds."
        )
    span = sum(int(found[unit] or 0) * size for unit, size in _UNITS.items())
    if span > LONGEST:
        raise Wrong(f"A time is at most {LONGEST // HOUR} hours, and {quoted(text)} is more.")
    return Span(span)


def read_when(text: str) -> When:
    plain = _plain(text)
    if not plain.startswith("day"):
        return When(read_span(text))
    if (found := _ON_A_DAY.fullmatch(plain)) is None:
        raise Wrong(f'{quoted(text)} needs a day and a time, as in "day 2 09:30".')
    if not 1 <= int(found[1]) <= MOST_DAYS:
        raise Wrong(f"The days are from 1 to {MOST_DAYS}, not {found[1]}.")
    return on_day(int(found[1]), read_clock(found[2]))


def read_clock(text: str) -> int:
    """Milliseconds since midnight."""
    found = _CLOCK.fullmatch(_plain(text))
    if found is None or int(found[1]) > (12 if found[4] else 23):
        raise Wrong(f'{quoted(text)} is no time of day. Write it as "09:30" or "14:45:30".')
    hour = int(found[1]) % 12 + 12 * (found[4] == "p") if found[4] else int(found[1])
    return hour * HOUR + int(found[2]) * MINUTE + int(found[3] or 0) * SECOND


def read_date(text: str) -> date:
    try:
        return date.fromisoformat(text.strip().replace("/", "-"))
    except ValueError:
        raise Wrong(f"{quoted(text)} is no date. Write the year first: 2012-05-21.") from None


def show_span(span: int) -> str:
    counts = {"h": span // HOUR, "m": span % HOUR // MINUTE, "s": span % MINUTE // SECOND}
    return "".join(f"{count}{unit}" for unit, count in counts.items() if count) or "0s"


def show_clock(since_midnight: int) -> str:
    minutes, seconds = divmod(since_midnight // SECOND, 60)
    return f"{minutes // 60:02d}:{minutes % 60:02d}" + f":{seconds:02d}" * bool(seconds)


def show_when(when: int) -> str:
    return show_span(when) if when >= 0 else f"day {-when // DAY} {show_clock(-when % DAY)}"


def _plain(text: str) -> str:
    return " ".join(text.lower().split())
