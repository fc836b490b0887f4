"""Reads one line from left to right, and says what it expected where it can't."""

import re
from collections.abc import Iterable
from datetime import date
from enum import StrEnum
from typing import TypeVar

from engine.script.errors import ScriptError
from engine.spreads.spread import STRIP_MARK
from engine.times import time_of_day
from engine.values import (
    Money,
    Percent,
    Price,
    Quantity,
    Unfit,
    is_number,
    parse_money,
    parse_price,
    parse_quantity,
)

MAX_LINE = 10_000
MAX_NAME = 150
_MAX_QUOTED = 40

Choice = TypeVar("Choice", bound=StrEnum)

# Word processors put in marks that can't be seen, and dashes for hyphens.
_TYPOGRAPHY = str.maketrans("\u2010\u2011\u2013\u2212", "----", "\u00ad\u200b\u200e\u2060\ufeff")
_WORD = re.compile(r"\s*(@|/|[^\s@/]+)")
_ACCOUNT = re.compile(r"\s*([^\s/]+)")  # a user name may have an @ in it
_UNBROKEN = re.compile(r"\s*(\S+)")
_NAME = re.compile(r"\w[\w.+@'-]*")
_SYMBOL = re.compile(r"\w[\w.+@':&-]*")
_CONTRACT = re.compile(r"[a-z]{3}")  # the start of a symbol, but not of RM1600
_STRIKE = re.compile(r"[CP]\d+(\.\d+)?", re.IGNORECASE | re.ASCII)
_DATE = re.compile(r"(\d{4})-(\d\d?)-(\d\d?)", re.ASCII)
_TIME = re.compile(r"([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d))?", re.ASCII)


def clean(line: str) -> str:
    """The line without its comment, with one plain space between words."""
    return " ".join(line.partition("#")[0].translate(_TYPOGRAPHY).split())


def quote(text: str) -> str:
    shown = text if len(text) <= _MAX_QUOTED else text[:_MAX_QUOTED] + "…"
    return '"' + "".join(c if c.isprintable() else ascii(c)[1:-1] for c in shown) + '"'


def one_of(choices: Iterable[str]) -> str:
    *first, last = choices
    return f"{', '.join(first)} or {last}" if first else last


class Words:
    def __init__(self, line: str) -> None:
        self._rest = clean(line)
        if len(self._rest) > MAX_LINE:
            raise ScriptError(
                f"Found a line of {len(self._rest):,} characters, expected at most {MAX_LINE:,}."
            )

    def __bool__(self) -> bool:
        return bool(self._rest)

    def peek(self) -> str:
        """The next word in lower case, or nothing at the end of the line."""
        return self._next().lower()

    def ahead(self, count: int) -> list[str]:
        """The next few words as spaces part them, in lower case."""
        return self._rest.lower().split(maxsplit=count)[:count]

    def unexpected(self, expected: str, pattern: re.Pattern[str] = _WORD) -> ScriptError:
        found = quote(self._next(pattern)) if self else "the end of the line"
        return ScriptError(f"Found {found}, expected {expected}.")

    def accept(self, keyword: str) -> bool:
        return self.peek() == keyword and bool(self._take())

    def keyword(self, choices: Iterable[str]) -> str:
        choices = list(choices)
        if self.peek() not in choices:
            raise self.unexpected(one_of(choices))
        return self._take().lower()

    def choice(self, kind: type[Choice]) -> Choice:
        return kind(self.keyword(kind))

    def after(self, keyword: str) -> "Words":
        """The line from past a word that must come next."""
        self.keyword([keyword])
        return self

    def switch(self) -> bool:
        return self.keyword(("on", "off")) == "on"

    def end(self) -> None:
        if self:
            raise self.unexpected("the end of the line")

    def end_of_item(self) -> None:
        if self:
            raise self.unexpected("a comma or the end of the line")

    def items(self) -> list["Words"]:
        """The rest of the line, as commas part it."""
        return [Words(item) for item in self.rest().split(",")]

    def rest(self) -> str:
        rest, self._rest = self._rest.strip(), ""
        return rest

    def name(self, what: str, pattern: re.Pattern[str] = _WORD) -> str:
        word = self._next(pattern)
        if not _NAME.fullmatch(word):
            raise self.unexpected(what, pattern)
        if len(word) > MAX_NAME:
            raise self.unexpected(f"{what} of at most {MAX_NAME} characters", pattern)
        return self._take(pattern)

    def account(self) -> str:
        return self.name("an account", _ACCOUNT)

    def symbol(self, what: str = "a symbol such as FKLIM2") -> str:
        """In upper case. An option's symbol is two words, and so is a strip's."""
        if is_number(self.peek()) or not _SYMBOL.fullmatch(self.peek()):
            raise self.unexpected(what)
        if len(self.peek()) > MAX_NAME:
            raise self.unexpected(f"{what} of at most {MAX_NAME} characters")
        symbol = self._take().upper()
        if symbol.endswith(STRIP_MARK.rstrip()):
            symbol += " " + self.name("the strip's first month, such as U2")
        elif _STRIKE.fullmatch(self.peek()):
            symbol += " " + self._take()
        return symbol.upper()

    def price(self, what: str = "a price") -> Price | Unfit:
        return parse_price(self.number(what))

    def quantity(self, what: str = "a quantity") -> Quantity | Unfit:
        return parse_quantity(self.number(what, like="5"))

    def exact_price(self, what: str = "a price") -> Price:
        refusal = self.unexpected(f"{what} of at most 14 digits and 4 decimals")
        if isinstance(price := self.price(what), str):
            raise refusal
        return price

    def percent(self, what: str = "a percentage") -> Percent:
        return Percent(self.exact_price(what))

    def money(self, what: str = "an amount") -> Money:
        refusal = self.unexpected(f"{what} of at most 16 digits and 2 decimals")
        if isinstance(money := parse_money(self.number(what, like="5000 or 1.50")), str):
            raise refusal
        return money

    def currency(self) -> str | None:
        """The word that may end a line, after an amount."""
        return self.name("a currency such as USD").upper() if self else None

    def whole(self, what: str) -> int:
        refusal = self.unexpected(f"{what}, as a whole number of at most 18 digits")
        if isinstance(number := self.quantity(what), str):
            raise refusal
        return number

    def date(self) -> date:
        if match := _DATE.fullmatch(self.peek()):
            try:
                day = date(*map(int, match.groups()))
            except ValueError:
                raise self.unexpected("a date that is in the calendar") from None
            self._take()
            return day
        raise self.unexpected("a date as YYYY-MM-DD", _UNBROKEN)

    def time(self) -> int:
        """Milliseconds after midnight."""
        match = _TIME.fullmatch(self.peek())
        if match is None:
            raise self.unexpected("a time as HH:MM or HH:MM:SS, from 00:00 to 23:59:59")
        self._take()
        return time_of_day(*map(int, match.groups("0")))

    def number(self, what: str, like: str = "1600 or 1600.5") -> str:
        word = self.peek()
        if not is_number(word):
            meant_as_one = re.search(r"\d", word) and not _CONTRACT.match(word)
            raise self.unexpected(
                f"{what}, in plain digits such as {like}" if meant_as_one else what
            )
        return self._take()

    def _next(self, pattern: re.Pattern[str] = _WORD) -> str:
        match = pattern.match(self._rest) or _WORD.match(self._rest)
        return match[1] if match else ""

    def _take(self, pattern: re.Pattern[str] = _WORD) -> str:
        word = self._next(pattern)
        self._rest = self._rest.lstrip()[len(word) :]
        return word
