"""Form fields for money, rates and lists of them. Their values are the engine's integers."""

import re
from datetime import date
from typing import Any

from django import forms
from django.core.exceptions import ValidationError

from admin_ops.products.units import Number, Unit, parts_of, read_number
from engine.clearing.bonds import MAX_BONDS
from engine.clearing.records import Bond
from engine.clearing.rule_checks import SEN
from engine.clearing.rules import HOME_CURRENCY, FeeTier
from engine.values import MONEY_DECIMALS, Money, Percent, Price, format_price, show_money

_CURRENCY = re.compile(r"(?i)([-−]?)(RM|[A-Z]{3}) ?(?=[-−.\d])")


def split_currency(text: str) -> tuple[str | None, str]:
    """The currency that an amount starts with, if any, and its number."""
    text = text.strip()
    if (named := _CURRENCY.match(text)) is None:
        return None, text
    code = named[2].upper()
    return HOME_CURRENCY if code == "RM" else code, named[1] + text[named.end() :]


def _number_in(currency: str | None, text: str) -> str:
    named, number = split_currency(text)
    if currency is not None and named not in (None, currency):
        raise ValidationError(f"This is in {currency}, not {named}.")
    return number


class Amount(Number):
    """`100,000` or `RM1.50`"""

    currency: str | None = HOME_CURRENCY

    def __init__(self, label: str, help_text: str = "", required: bool = True) -> None:
        super().__init__(label, help_text, SEN, MONEY_DECIMALS, required)

    def has_changed(self, initial: Any, data: Any) -> bool:
        return (self.prepare_value(initial) or "") != (data or "")

    def write(self, value: int) -> str:
        return show_money(value, "")

    def read(self, text: str) -> Money:
        return Money(super().read(_number_in(self.currency, text)))


class AnyAmount(Amount):
    """For a form that learns its currency from another field."""

    currency = None


class SharePrice(Unit):
    """`0.125` or `RM0.10`"""

    def read(self, text: str) -> Price:
        return read_number(_number_in(HOME_CURRENCY, text))


class Day(forms.DateField):
    widget = forms.DateInput({"type": "date"}, "%Y-%m-%d")


class Tiers(Unit):
    """`1 below 5, 3 below 10`. Left empty, there are none."""

    def clean(self, value: Any) -> Any:
        return super().clean(value) or ()

    def write(self, value: tuple[FeeTier, ...]) -> str:
        fee = Amount("")
        return ", ".join(f"{fee.write(e.fee)} below {format_price(e.below)}" for e in value)

    def read(self, text: str) -> tuple[FeeTier, ...]:
        steps = [part.split("below") for part in _parts_with_thousands(text.lower())]
        if any(len(each) != 2 for each in steps):
            raise ValidationError("Give each as a fee and a price, such as 1 below 5.")
        return tuple(
            FeeTier(read_number(price.strip()), AnyAmount("").read(fee.strip()))
            for fee, price in steps
        )


class Exemptions(Unit):
    """`FKLI 2000, FCPO 500`, as lots by product."""

    def clean(self, value: Any) -> Any:
        return super().clean(value) or {}

    def write(self, value: dict[str, int]) -> str:
        return ", ".join(f"{code} {lots}" for code, lots in value.items())

    def read(self, text: str) -> dict[str, int]:
        found: dict[str, int] = {}
        for part in _parts_with_thousands(text.upper()):
            if len(words := part.split()) != 2:
                raise ValidationError(
                    f"“{part[:40]}” is not a product and lots, such as FKLI 2000."
                )
            if words[0] in found:
                raise ValidationError(f"{words[0]} is given twice.")
            found[words[0]] = Number("").read(words[1])
        return found


class Bonds(forms.CharField):
    """A line for each: `3.814 2017-02-15 101.20 101.25 new`"""

    widget = forms.Textarea({"rows": 4, "spellcheck": "false"})

    def clean(self, value: Any) -> tuple[Bond, ...]:
        lines = [
            each for each in enumerate(super().clean(value).splitlines(), 1) if each[1].strip()
        ]
        if len(lines) > MAX_BONDS:
            raise ValidationError(f"A basket has 1 to {MAX_BONDS} bonds, not {len(lines):,}.")
        return tuple(_bond(number, line) for number, line in lines)


def _bond(number: int, line: str) -> Bond:
    words = re.sub("[,;]", " ", line.lower()).split()
    new = words[-1:] == ["new"]
    try:
        coupon, matures, first, *mids = words[: len(words) - new]
        day = date.fromisoformat(matures)
        return Bond(Percent(read_number(coupon)), day, tuple(map(read_number, (first, *mids))), new)
    except ValidationError as error:
        raise ValidationError(f"Line {number}: {error.messages[0]}") from None
    except ValueError:
        wanted = "a coupon, a maturity such as 2017-02-15, and at least one mid price"
        raise ValidationError(f"Line {number}: Give {wanted}.") from None


def _parts_with_thousands(text: str) -> list[str]:
    return parts_of(re.sub(r"(?<=\d),(?=\d{3}\b)", "", text))
