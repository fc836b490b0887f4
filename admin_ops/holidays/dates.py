"""Dates as people type them. In figures the day comes first, unless a four-digit year does."""

import re
import unicodedata
from datetime import date, timedelta

from engine.config_checks import FIRST_DAY, LAST_DAY
from engine.products.calendar import SATURDAY

LONGEST_RUN = 62  # days

# In English and in Malay. Three letters or more of either name a month.
_MONTHS = (
    *("january januari", "february februari", "march mac", "april", "may mei", "june"),
    *("july julai", "august ogos", "september", "october oktober", "november"),
    "december disember",
)
WEEKDAY = re.compile(r"\b(?:mon|tues?|wed(?:nes)?|thu(?:rs?)?|fri|sat(?:ur)?|sun)(?:day)?\b[.,]?")
_COMMA_BEFORE_YEAR = re.compile(r",(?= *\d{4}(?![-/.]?\d))")
_RUN = re.compile(r" (?:to|until|-) |[–—]")


def written(day: date) -> str:
    return f"{day:%a} {day.day} {day:%b %Y}"


def entries(text: str) -> list[str]:
    plain = WEEKDAY.sub("", unicodedata.normalize("NFKC", text).lower())
    parts = re.split(r"[,;\n\t]", _COMMA_BEFORE_YEAR.sub(" ", plain))
    return [" ".join(part.split()) for part in parts if part.strip()]


def read_days(entry: str, start: date) -> list[date]:
    """One date, or the weekdays from one to another. Raises `ValueError`, saying why."""
    first, *rest = _RUN.split(entry, maxsplit=1)
    day = _read_date(first, start)
    if not rest:
        return [day]
    length = (_read_date(rest[0], day) - day).days + 1
    if not 0 < length <= LONGEST_RUN:
        raise ValueError(f"A run of days goes forward, for at most {LONGEST_RUN} days.")
    days = (day + timedelta(days=offset) for offset in range(length))
    return [each for each in days if each.weekday() < SATURDAY]


def _read_date(text: str, start: date) -> date:
    """With no year, it is the first such day from `start`."""
    text = re.sub(r"(?<=\d)(?:st|nd|rd|th|hb)\b|\bof\b", "", text).strip()
    text = re.sub(r"^(\d{4})(\d\d)(\d\d)$", r"\1-\2-\3", text)
    words = re.findall(r"\d+|[^\W\d]+", text)
    if len(words) == 3 and len(words[0]) == 4 and words[0].isdecimal():
        words.reverse()
    elif len(words) > 1 and not words[0].isdecimal():
        words[:2] = words[1], words[0]
    if len(words) not in (2, 3) or not re.fullmatch(
        r"\d{1,2}( \d\d| \d{4})?", " ".join(words[::2])
    ):
        raise ValueError("Give a date such as 31 Aug 2012, 31/8/2012 or 2012-08-31.")
    day, month = int(words[0]), month_of(words[1])
    year = (
        _year(words[2], start)
        if words[2:]
        else start.year + ((month, day) < (start.month, start.day))
    )
    try:
        found = date(year, month, day)
    except ValueError:
        raise ValueError("There is no such day. In figures, the day comes first.") from None
    if not FIRST_DAY <= found <= LAST_DAY:
        raise ValueError(f"A holiday is from {FIRST_DAY.year} to {LAST_DAY.year}.")
    return found


def month_of(word: str) -> int:
    if word.isdecimal() and len(word) <= 2:
        return int(word)
    for number, names in enumerate(_MONTHS, 1):
        if len(word) >= 3 and any(name.startswith(word) for name in names.split()):
            return number
    raise ValueError(f"“{word[:20]}” is not a month.")


def _year(word: str, start: date) -> int:
    """Two digits are the year nearest the start that ends in them."""
    return int(word) if len(word) == 4 else start.year + (int(word) - start.year + 50) % 100 - 50
