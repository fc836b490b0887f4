"""Form fields that show the engine's integers in human units, and read them back."""

import re
from typing import Any

from django import forms
from django.core.exceptions import ValidationError

from engine.products.product import StrikeGap, Widest
from engine.times import time_of_day
from engine.values import PRICE_DECIMALS, PRICE_SCALE, Price, format_price, is_number, parse_price
from exchange.wire.inputs import symbol_from
from exchange.wire.specification import clock

LONGEST_NUMBER = 24
_THOUSANDS = re.compile(r"[1-9]\d{0,2}(,\d{3})+(\.\d*)?")
_TIME = re.compile(r"(\d{1,2})(?:[:.]?([0-5]\d)(?::00)?)? ?([ap]m)?", re.ASCII)


def read_number(text: str, decimals: int = PRICE_DECIMALS) -> Price:
    """In ten-thousandths."""
    plain = text.replace("−", "-").removesuffix("%").strip()
    plain = plain.replace(",", "") if _THOUSANDS.fullmatch(plain) else plain
    number = parse_price(plain) if is_number(plain) else plain
    if isinstance(number, str) and is_number(plain) and len(plain.partition(".")[2]) <= decimals:
        raise ValidationError(f"“{text[:LONGEST_NUMBER]}” is too large.")
    if isinstance(number, str) or number % 10 ** (PRICE_DECIMALS - decimals):
        wanted = f"a number with at most {decimals} decimals" if decimals else "a whole number"
        raise ValidationError(f"Give {wanted}, not “{text[:LONGEST_NUMBER]}”.")
    return number


def parts_of(text: str) -> list[str]:
    return [part.strip() for part in re.split(r"[,;]", text) if part.strip()]


class Unit(forms.CharField):
    """Its initial and cleaned values are the engine's. Left empty, it is None."""

    def __init__(self, label: str, help_text: str = "", required: bool = True) -> None:
        super().__init__(label=label, help_text=help_text, required=required, max_length=1000)

    def prepare_value(self, value: Any) -> Any:
        return value if value is None or isinstance(value, str) else self.write(value)

    def clean(self, value: Any) -> Any:
        text = super().clean(value)
        return self.read(text) if text else None

    def write(self, value: Any) -> str:
        return format_price(value)

    def read(self, text: str) -> Any:
        return read_number(text)


class Number(Unit):
    """`scale` is how many of the engine's units make one."""

    def __init__(
        self,
        label: str,
        help_text: str = "",
        scale: int = 1,
        decimals: int = 0,
        required: bool = True,
    ) -> None:
        super().__init__(label, help_text, required)
        self._scale, self._decimals = scale, decimals

    def write(self, value: int) -> str:
        return format_price(value * PRICE_SCALE // self._scale)

    def read(self, text: str) -> int:
        return read_number(text, self._decimals) * self._scale // PRICE_SCALE


class PriceText(Unit):
    """A listing keeps its prices as text."""

    def read(self, text: str) -> str:
        return format_price(read_number(text))


class TimeOfDay(Unit):
    def write(self, value: int) -> str:
        return clock(value)

    def read(self, text: str) -> int:
        match = _TIME.fullmatch(text.lower())
        if match is None or int(match[1]) > (12 if match[3] else 23):
            raise ValidationError("Give a time as HH:MM, such as 08:45 or 17:15.")
        hour = int(match[1]) % 12 + 12 * (match[3] == "pm") if match[3] else int(match[1])
        return time_of_day(hour, int(match[2] or 0))


class Sums(Unit):
    """`100, 150, 200`"""

    def write(self, value: tuple[Price, ...]) -> str:
        return ", ".join(map(format_price, value))

    def read(self, text: str) -> tuple[Price, ...]:
        return tuple(read_number(word) for part in parts_of(text) for word in part.split())


class Gaps(Unit):
    """`0.25, 0.5 from 5, 1 from 10`"""

    def write(self, value: tuple[StrikeGap, ...]) -> str:
        return ", ".join(
            format_price(each.gap) + (f" from {format_price(each.start)}" if each.start else "")
            for each in value
        )

    def read(self, text: str) -> tuple[StrikeGap, ...]:
        steps = (part.partition("from") for part in parts_of(text.lower()))
        return tuple(
            StrikeGap(read_number(start.strip() or "0"), read_number(gap.strip()))
            for gap, _, start in steps
        )


class Widths(Unit):
    """`0.2 up to 2, 0.4 up to 5, 1.5`"""

    def write(self, value: tuple[Widest, ...]) -> str:
        return ", ".join(
            format_price(each.width) + (f" up to {format_price(each.up_to)}" if each.up_to else "")
            for each in value
        )

    def read(self, text: str) -> tuple[Widest, ...]:
        steps = (part.partition("up to") for part in parts_of(text.lower()))
        return tuple(
            Widest(read_number(width.strip()), read_number(bid.strip()) if bounded else None)
            for width, bounded, bid in steps
        )


class Periods(Unit):
    """`08:30-08:35, 11:30-12:00`. Left empty, there are none."""

    def clean(self, value: Any) -> Any:
        return super().clean(value) or ()

    def write(self, value: tuple[tuple[int, int], ...]) -> str:
        return ", ".join(f"{clock(start)}-{clock(end)}" for start, end in value)

    def read(self, text: str) -> tuple[tuple[int, ...], ...]:
        periods = [re.split("[-–]|to", part) for part in parts_of(text)]
        if any(len(ends) != 2 for ends in periods):
            raise ValidationError("Give each period as two times, such as 11:30-12:00.")
        time = TimeOfDay("")
        return tuple(tuple(time.read(end.strip()) for end in ends) for ends in periods)


class MonthPrices(Unit):
    """`FKLIM2 1605, FKLIU2 1610`, as prices by symbol."""

    def write(self, value: dict[str, str]) -> str:
        return ", ".join(f"{symbol} {price}" for symbol, price in value.items())

    def read(self, text: str) -> dict[str, str]:
        months: dict[str, str] = {}
        for part in parts_of(re.sub(r"(?<=\d),(?=\d{3}\b)", "", text)):  # as in 1,605
            words = re.sub(r"[=:]", " ", part).split()
            if len(words) < 2:
                raise ValidationError(
                    f"“{part[:40]}” is not a symbol and a price, such as FKLIM2 1605."
                )
            symbol = symbol_from(" ".join(words[:-1]))
            if symbol in months:
                raise ValidationError(f"{symbol} is given twice.")
            months[symbol] = format_price(read_number(words[-1]))
        return months


class Capitals(forms.CharField):
    def to_python(self, value: Any) -> str:
        return (super().to_python(value) or "").upper()
