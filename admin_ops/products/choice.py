"""The new session's choice of the catalogue's products."""

from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.template.loader import render_to_string

from engine.products.catalogue import CATALOGUE
from exchange.drafting.listings import DEFAULT_PRODUCTS


class Ticks(forms.CheckboxSelectMultiple):
    def render(self, name: str, value: Any, attrs: Any = None, renderer: Any = None) -> Any:
        context = {"name": name, "ticked": value or (), "products": CATALOGUE.values()}
        return render_to_string("admin_ops/products/ticks.html", context)


class ProductsField(forms.MultipleChoiceField):
    widget = Ticks

    def __init__(self) -> None:
        super().__init__(
            choices=[(code, code) for code in CATALOGUE],
            required=False,
            initial=list(DEFAULT_PRODUCTS),
            help_text="Each has a ready price. Once the session is made, change prices and "
            "settings, or add products of your own, under Products.",
        )

    def clean(self, value: Any) -> list[str]:
        ticked = super().clean(value)
        for code in ticked:
            if (future := CATALOGUE[code].family) not in ticked:
                raise ValidationError(f"{code} needs its future, {future}, listed too.")
        return [code for code in CATALOGUE if code in ticked]
