"""Numbers, and yes or no, as people write them. What can't be read raises `ValueError`."""

import re
import unicodedata
from collections.abc import Iterable
from decimal import Decimal

from admin_ops.tables.sheets import Cell

LONGEST_SHOWN = 40
FLOAT_NOISE = Decimal("1e-7")  # as a share of the number; single precision's is the largest
_YES = {"yes", "y", "true", "t", "1", "1.0", "x", "on", "ya", "✓", "✔", "√", "是"}
_NO = {"no", "n", "false", "f", "0", "0.0", "off", "tidak", "✗", "否"}
_BLANK = {"", "-", "–", "—", "n/a", "na", "n.a.", "#n/a", "nil", "none", "null", "nan"}
_CURRENCY = re.compile(r"^(?:rm|myr) ?|^'| ?(?:rm|myr)$", re.IGNORECASE)
_EXPONENT = re.compile(r"\d(?:[.,]\d+)?e[+-]?\d{1,2}", re.IGNORECASE | re.ASCII)
# By decimal mark. Thousands are set apart by the other mark, a space or an apostrophe.
_NUMBERS = {
    mark: re.compile(
        rf"[+-]?(?=\D?\d)(?:\d*|[1-9]\d{{0,2}}(?:[{other} '’]\d{{3}})+)(?:[{mark}]\d*)?", re.ASCII
    )
    for mark, other in (".,", ",.")
}


def quoted(cell: Cell) -> str:
    text = text_of(cell)
    return f"“{text[:LONGEST_SHOWN]}{'…' * (len(text) > LONGEST_SHOWN)}”"


def text_of(cell: Cell) -> str:
    return cell if isinstance(cell, str) else f"{cell:f}"


def word_of(cell: Cell) -> str:
    """For comparing: in lower case, and with full-width letters made plain."""
    return unicodedata.normalize("NFKC", text_of(cell)).casefold()


def is_blank(cell: Cell) -> bool:
    return word_of(cell) in _BLANK


def yes_or_no(cell: Cell) -> bool:
    word = word_of(cell)
    if word not in _YES | _NO | _BLANK:
        raise ValueError(f"{quoted(cell)} is not yes or no.")
    return word in _YES


def decimal_mark(cells: Iterable[Cell]) -> str | None:
    """The one that the numbers show, if they agree. 1,605 and 1.605 show nothing."""
    readings = (_readings(cell) for cell in cells if isinstance(cell, str))
    marks = {mark for each in readings if len(each) == 1 for mark in each}
    return marks.pop() if len(marks) == 1 else None


def number(cell: Cell, mark: str | None, decimals: int) -> Decimal:
    """`mark` is the file's decimal mark, if it is known."""
    value = cell if isinstance(cell, Decimal) else _typed(cell, mark, decimals)
    if not value.is_finite() or abs(value) >= 10**18:
        raise ValueError(f"{quoted(cell)} is too large.")
    rounded = round(value, decimals)
    if abs(value - rounded) > min(abs(value) * FLOAT_NOISE, Decimal("1e-3")):
        wanted = f"has more than {decimals} decimals" if decimals else "is not a whole number"
        raise ValueError(f"{quoted(cell)} {wanted}.")
    return rounded


def _typed(text: str, mark: str | None, decimals: int) -> Decimal:
    if _EXPONENT.fullmatch(text):
        value = Decimal(text.replace(",", "."))
        if int(value.as_tuple().exponent) > 0:
            raise ValueError(f"{quoted(text)} may have lost digits. Write the number in full.")
        return value
    readings = _readings(text)
    values = set(readings.values())
    if not values:
        raise ValueError(f"{quoted(text)} is not a number.")
    if len(values) == 1:
        return values.pop()
    if mark is not None:
        return readings[mark]
    if ("." if decimals else ",") in text:  # as in Malaysia: RM1.605, and 1,000 shares
        return readings["."]
    low, high = sorted(values)
    raise ValueError(f"{quoted(text)} could be {low.normalize():f} or {high}. Write one of those.")


def _readings(text: str) -> dict[str, Decimal]:
    bare = _CURRENCY.sub("", unicodedata.normalize("NFKC", text)).replace("−", "-")
    return {
        mark: Decimal(re.sub(rf"[^\d{mark}-]", "", bare).replace(mark, "."))
        for mark, pattern in _NUMBERS.items()
        if pattern.fullmatch(bare)
    }
