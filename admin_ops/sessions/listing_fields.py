"""A product's two fields in the session's form: its price, and its months with another."""

import re
from datetime import date
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from unfold.widgets import UnfoldAdminTextInputWidget

from engine.products.calendar import Calendar
from engine.products.catalogue import CATALOGUE
from engine.products.months import listed_months, symbol_of
from exchange.wire.inputs import symbol_from

READY = {"FKLI": "1600"}  # what a new session lists
LONGEST_PRICE = 24


class MonthsField(forms.CharField):
    """`FKLIM2 1605, FKLIU2 1610`, as prices by symbol."""

    def prepare_value(self, value: Any) -> Any:
        if isinstance(value, dict):
            return ", ".join(f"{symbol} {price}" for symbol, price in value.items())
        return value

    def clean(self, value: Any) -> dict[str, str]:
        months: dict[str, str] = {}
        for part in re.split(r"[,;\n]", super().clean(self.prepare_value(value))):
            words = re.sub(r"[=:]", " ", part).split()
            if not words:
                continue
            if len(words) != 2 or len(words[1]) > LONGEST_PRICE:
                raise ValidationError(
                    f"“{part.strip()[:40]}” is not a symbol and a price, such as FKLIM2 1605."
                )
            symbol = symbol_from(words[0])
            if symbol in CATALOGUE:
                raise ValidationError(f"{symbol} is a product. Give one month’s symbol.")
            if symbol in months:
                raise ValidationError(f"{symbol} is given twice.")
            months[symbol] = words[1]
        return months

    def has_changed(self, initial: Any, data: Any) -> bool:
        return super().has_changed(self.prepare_value(initial), data)


def names_of(product: str) -> tuple[str, str]:
    return f"reference_{product}", f"months_{product}"


def months_help(code: str, day: date) -> str:
    product = CATALOGUE[code]
    months = listed_months(product, day, Calendar())
    *_, last_but_one, last = (symbol_of(product, month) for month in months)
    return f"Optional. Symbols and prices, such as: {last_but_one} 1605, {last} 1610.5"


def listing_fields() -> dict[str, forms.Field]:
    fields: dict[str, forms.Field] = {}
    for code, product in CATALOGUE.items():
        reference, months = names_of(code)
        fields[reference] = forms.CharField(
            label=f"{code} reference price",
            help_text=f"The previous settlement price of {product.name}. Empty: not listed.",
            max_length=LONGEST_PRICE,
            required=False,
            widget=UnfoldAdminTextInputWidget({"inputmode": "decimal"}),
        )
        fields[months] = MonthsField(
            label=f"{code} months with another price",
            max_length=1000,
            required=False,
            widget=UnfoldAdminTextInputWidget,
        )
    return fields
