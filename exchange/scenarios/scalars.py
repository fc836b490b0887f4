"""Single values, between a file's spelling and the engine's units. No price is ever a float."""

import operator
import re
from collections.abc import Callable
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from enum import Enum
from string import ascii_letters, digits
from typing import Any
from unicodedata import normalize

from msgspec.structs import replace

from engine.times import DAY, SECOND, Time, time_of_day
from engine.values import MONEY_DECIMALS, PRICE_DECIMALS, Money, Percent, Price, Quantity
from exchange.scenarios import moments
from exchange.scenarios.faults import Wrong, one_of, quoted
from exchange.scenarios.moments import Span, When
from exchange.scenarios.shapes import Range, Shape, shape_of

MOST_DIGITS = 15
LONGEST_WORD = 80  # of text that has no limit of its own

_DECIMALS: dict[Any, int] = {
    **{Price: PRICE_DECIMALS, Percent: PRICE_DECIMALS, Money: MONEY_DECIMALS},
    **{Quantity: 0, int: 0},
}
_NUMBER = re.compile(r"([+-]?) ?(?:rm ?)?(\d+|[1-9]\d{0,2}(?:,\d{3})+)(\.\d+)? ?%?", re.ASCII)
_BETWEEN = re.compile(r" to |\.\.|(?<=[\w%]) ?[–—] ?|(?<=[\w%])-| - ", re.IGNORECASE)
_CONTROL = re.compile(r"[\x00-\x08\x0b-\x1f\x7f\ud800-\udfff]")
# A Chinese keyboard types full-width letters and digits.
_NARROW = {ord(each) + 0xFEE0: each for each in ascii_letters + digits}
_SWITCHES = {"true": True, "yes": True, "on": True, "false": False, "no": False, "off": False}
_SHOWN: dict[Any, Callable[[int], str]] = {
    Span: moments.show_span,
    When: moments.show_when,
    Time: moments.show_when,
}


def read_scalar(value: object, shape: Shape) -> Any:
    """From TOML's value, or from text as typed in a form. Raises `Wrong`."""
    kind = shape.kind
    if shape.container is Range:
        return _range(value, shape)
    if isinstance(value, list | dict):
        raise Wrong(
            f"This takes one value, not a {'list' if isinstance(value, list) else 'table'}."
        )
    if isinstance(value, str) and (shape.meta.max_length or 0) <= LONGEST_WORD:
        value = value.translate(_NARROW)
    if kind is str:
        return _text(value, shape)
    if kind is bool:
        return _SWITCHES[one_of(str(value).strip(), _SWITCHES, "switch")]
    if kind is date:
        return value.date() if isinstance(value, datetime) else moments.read_date(str(value))
    if kind is time:
        return (datetime.min + _since_midnight(str(value))).time()
    if isinstance(kind, type) and issubclass(kind, Enum):
        word = re.sub(r"[ _]", "-", str(value).strip().lower()).replace("rumor", "rumour")
        return kind(one_of(word, [each.value for each in kind], "choice here"))
    if kind in _SHOWN:
        read = moments.read_span if kind is Span else moments.read_when
        return _within(read(str(value)), shape)
    number = _number(value, kind)
    return _within(float(number) if kind is float else _scaled(number, _DECIMALS[kind]), shape)


def show_scalar(value: Any, shape: Shape) -> str | bool | Decimal | date:
    """What `read_scalar` reads back as the same value."""
    kind = shape.kind
    if shape.container is Range:
        low, high = (show_scalar(e, shape_of(shape.parts[0])) for e in (value.low, value.high))
        return low if low == high else f"{low} to {high}"
    if kind in _SHOWN:
        return _SHOWN[kind](value)
    if kind is time:
        return moments.show_clock(time_of_day(value.hour, value.minute, value.second))
    if kind is float or kind in _DECIMALS:
        return Decimal(f"{Decimal(str(value)).scaleb(-_DECIMALS.get(kind, 0)).normalize():f}")
    return str(value.value) if isinstance(value, Enum) else value


def _since_midnight(text: str) -> timedelta:
    return timedelta(seconds=moments.read_clock(text) // SECOND)


def _range(value: object, shape: Shape) -> Range[int]:
    each = replace(shape_of(shape.parts[0]), meta=shape.meta)
    if isinstance(value, str):
        value = _BETWEEN.split(" ".join(value.split()))
    ends = value if isinstance(value, list) else [value]
    if len(ends) not in (1, 2):
        raise Wrong('This takes one value, or two with "to" between them.')
    low, high = read_scalar(ends[0], each), read_scalar(ends[-1], each)
    if each.kind is not When:
        return Range(min(low, high), max(low, high))
    if max(low, high) >= 0 > min(low, high) or (low < 0 and -low // DAY != -high // DAY):
        raise Wrong('Write both ends alike, as in "2m to 4m" or "day 2 09:30 to day 2 10:00".')
    return Range(*sorted((low, high), key=abs))


def _text(value: object, shape: Shape) -> str:
    """Only text that may be long can have more than one line."""
    text = normalize("NFC", str(value)).replace("\r\n", "\n").strip()  # macOS may split accents off
    longest = shape.meta.max_length or LONGEST_WORD
    if isinstance(value, bool):
        raise Wrong("This takes text, in quotes.")
    if len(text) > longest:
        raise Wrong(f"This has at most {longest:,} characters, not {len(text):,}. Shorten it.")
    if found := _CONTROL.search(text):
        raise Wrong(f"Remove the control character U+{ord(found[0]):04X}.")
    if len(text) < (shape.meta.min_length or 0):
        raise Wrong("This can't be empty.")
    if shape.meta.pattern and not re.search(shape.meta.pattern, text := text.lower()):
        raise Wrong(f"{quoted(text)} won't do. Keep it short, in letters, digits and hyphens.")
    return text if is_prose(shape) else " ".join(text.split())


def is_prose(shape: Shape) -> bool:
    return shape.kind is str and (shape.meta.max_length or 0) >= 1000


def _number(value: object, kind: Any) -> Decimal:
    if isinstance(value, str):
        found = _NUMBER.fullmatch(value.strip().lower().replace("−", "-").replace("–", "-"))
        # A price of "1,082" could have a decimal comma.
        if found and not (kind in (Price, Percent, float) and "," in found[2] and not found[3]):
            value = Decimal(found[1] + found[2].replace(",", "") + (found[3] or ""))
    if isinstance(value, bool) or not isinstance(value, int | Decimal):
        raise Wrong(f"{quoted(value)} is no number. Write one such as 1600 or 2.5, with no comma.")
    if isinstance(value, int) and abs(value) >= 10**MOST_DIGITS:
        value = Decimal("inf")
    number = Decimal(value)
    if not number.is_finite() or (number and not -20 < number.adjusted() < MOST_DIGITS):
        raise Wrong(f"A number has at most {MOST_DIGITS} digits before its point, and 20 after.")
    return number if number else Decimal(0)


def _scaled(number: Decimal, decimals: int) -> int:
    if number != round(number, decimals):
        wanted = f"at most {decimals} decimals" if decimals else "a whole number"
        raise Wrong(f"This takes {wanted}, not {quoted(number)}.")
    return int(number.scaleb(decimals))


def _within(value: float, shape: Shape) -> float:
    meta = shape.meta
    for bound, words, holds in (
        (meta.ge, "at least", operator.ge),
        (meta.gt, "above", operator.gt),
        (meta.le, "at most", operator.le),
        (meta.lt, "below", operator.lt),
    ):
        if bound is not None and not holds(value, bound):
            limit, given = (show_scalar(each, shape) for each in (bound, value))
            raise Wrong(f"This must be {words} {limit}, not {given}.")
    return value
