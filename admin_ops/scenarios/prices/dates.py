"""The dates of a file of prices. One file has one order of day, month and year."""

import re
import unicodedata
from collections.abc import Sequence
from datetime import UTC, datetime, timedelta, timezone
from enum import StrEnum
from itertools import pairwise

from admin_ops.holidays.dates import WEEKDAY, month_of
from admin_ops.tables.cells import quoted

FIRST_YEAR, LAST_YEAR = 1900, 2100
CENTURY_TURNS = 60  # a year of two digits below this is after 2000
_EXCEL_DAY_0 = datetime(1899, 12, 30, tzinfo=UTC)
_CLOCK = re.compile(
    r"(?:^|[ t,]+)(?:at )?(?P<hour>\d\d?):(?P<minute>\d\d)(?::(?P<second>\d\d)(?:[.,]\d+)?)?"
    r" ?(?:(?P<half>[ap])\.?m\.?)? ?(?:z|[a-z]{2,3}t|utc)? ?(?P<zone>[+-]\d\d?(?::?\d\d)?)?$"
)


class Order(StrEnum):
    DAY = "day"
    MONTH = "month"
    YEAR = "year"


class Undecided(Exception):
    """The dates can be read in each of these ways. `example` is one that they disagree on."""

    def __init__(self, example: str, readings: dict[Order, datetime]) -> None:
        self.example, self.readings = example, readings


def read_dates(texts: Sequence[str], order: Order | None) -> list[datetime | str]:
    """Each one's moment, or what is wrong with it. Raises `Undecided`, if given no order."""
    if order is not None or not any(map(is_open_to_doubt, texts)):
        return [_tried(each, order or Order.DAY) for each in texts]
    readings = {way: [_tried(each, way) for each in texts] for way in Order}
    sound = {way: [e for e in read if isinstance(e, datetime)] for way, read in readings.items()}
    most = max(map(len, sound.values()))
    likely = [way for way in Order if len(sound[way]) == most]
    if Order.YEAR in likely[1:] and not _year_may_lead(sound, likely):
        likely.remove(Order.YEAR)
    if most == len(texts):
        for at, text in enumerate(texts):
            if len({sound[way][at] for way in likely}) > 1:
                raise Undecided(text, {way: sound[way][at] for way in likely})
    return readings[likely[0]]


def is_open_to_doubt(text: str) -> bool:
    """Whether it is all in figures, and starts with no year of four."""
    return bool(re.match(r"\D{0,12}\d\d?[-/. ]+\d\d?[-/. ]+\d\d(?!:)", text))


def is_in_order(moments: Sequence[datetime]) -> bool:
    return len({a < b for a, b in pairwise(moments) if a != b}) < 2


def _year_may_lead(sound: dict[Order, list[datetime]], likely: list[Order]) -> bool:
    """Any 13/02/24 could be of 2013. That is in doubt only if the rows are closer together so."""
    spans = {way: max(sound[way]) - min(sound[way]) for way in likely if sound[way]}
    return bool(spans) and all(spans[Order.YEAR] < spans[way] for way in likely[:-1])


def _tried(text: str, order: Order) -> datetime | str:
    try:
        moment = _read(unicodedata.normalize("NFKC", text).lower().lstrip("'"), order)
        if FIRST_YEAR <= moment.year <= LAST_YEAR:
            return moment
    except (ValueError, OverflowError):
        pass
    if not text:
        return "It has a price, and no date."
    return f"{quoted(text)} is not a date such as 2024-01-31 or 31 Jan 2024."


def _read(text: str, order: Order) -> datetime:
    if re.fullmatch(r"\d{5}(\.\d+)?", text):
        return _EXCEL_DAY_0 + timedelta(seconds=round(float(text) * 86_400))
    if re.fullmatch(r"\d{9,10}(\d{3})?", text):  # seconds or milliseconds since 1970
        return datetime.fromtimestamp(int(text) // (1000 if len(text) > 10 else 1), UTC)
    clock = _CLOCK.search(text)
    year, month, day = _day(text[: clock.start()] if clock else text, order)
    if clock is None:
        return datetime(year, month, day, tzinfo=UTC)
    hour = int(clock["hour"])
    if clock["half"]:
        hour = hour % 12 + 12 * (clock["half"] == "p")
    minute, second = int(clock["minute"]), int(clock["second"] or 0)
    return datetime(year, month, day, hour, minute, second, tzinfo=_zone(clock["zone"]))


def _day(text: str, order: Order) -> tuple[int, int, int]:
    text = re.sub(r"(?<=\d)(?:st|nd|rd|th|hb)\b|[年月日]", " ", WEEKDAY.sub("", text)).strip()
    words = re.findall(r"\d+|[^\W\d]+", re.sub(r"^(\d{4})(\d\d)(\d\d)$", r"\1-\2-\3", text))
    if len(words) == 2 and any(len(each) == 4 and each.isdecimal() for each in words):  # a month
        year, month = words if len(words[0]) == 4 and words[0].isdecimal() else words[::-1]
        return int(year), month_of(month), 1
    first, second, third = words
    if not first.isdecimal():
        month, day, year = first, second, third
    elif len(first) == 4 or (order is Order.YEAR and second.isdecimal()):
        year, month, day = first, second, third
    elif order is Order.MONTH and second.isdecimal():
        month, day, year = first, second, third
    else:
        day, month, year = first, second, third
    century = 0 if len(year) != 2 else 2000 if int(year) < CENTURY_TURNS else 1900
    return century + int(year), month_of(month), int(day)


def _zone(written: str | None) -> timezone:
    if not written:
        return UTC
    digits = written[1:].replace(":", "")
    hours, minutes = (digits[:-2], digits[-2:]) if len(digits) > 2 else (digits, "0")
    offset = timedelta(hours=int(hours), minutes=int(minutes))
    return timezone(-offset if written[0] == "-" else offset)
