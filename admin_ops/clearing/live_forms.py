"""A fixing, a bond future's basket, and a corporate action."""

from collections.abc import Iterable
from typing import Any

from django import forms
from msgspec.structs import replace

from admin_ops.clearing.base import CheckedForm
from admin_ops.clearing.units import Bonds, Day, SharePrice
from admin_ops.products.units import Number, PriceText
from exchange.clearing.corporate import ActionKind, Announced

KINDS = {
    ActionKind.DIVIDEND: "Dividend: cash for each share",
    ActionKind.BONUS: "Bonus issue: free shares, on top of those held",
    ActionKind.RIGHTS: "Rights issue: shares at a price, on top of those held",
    ActionKind.SPLIT: "Split: more shares, in place of those held",
    ActionKind.CONSOLIDATION: "Consolidation: fewer shares, in place of those held",
}
_OF_SHARES = [each for each in ActionKind if each is not ActionKind.DIVIDEND]


class ChoosingForm(CheckedForm):
    """Its first field is a choice among names."""

    def __init__(self, names: Iterable[str], data: Any) -> None:
        super().__init__(data)
        self.names = list(names)
        first = next(iter(self.fields.values()))
        first.choices = [(each, each) for each in self.names]  # type: ignore[attr-defined]


class FixingForm(ChoosingForm):
    name = forms.ChoiceField(label="Fixing")
    value = PriceText("Value")

    blamed = "value"


class BasketForm(ChoosingForm):
    product = forms.ChoiceField(label="Bond future")
    bonds = Bonds(
        help_text="One a line: the coupon, the maturity, the dealers’ mid prices, and “new” for a "
        "new bond. Such as: 3.814 2017-02-15 101.20 101.25 101.30",
        max_length=20_000,
    )

    blamed = "bonds"


class ActionForm(ChoosingForm):
    symbol = forms.ChoiceField(label="Stock")
    ex_date = Day(label="Ex-date", help_text="A business day after the market’s today.")
    kind = forms.TypedChoiceField(
        choices=[(kind.value, words) for kind, words in KINDS.items()], coerce=ActionKind
    )
    shares = Number("New shares", required=False)
    held = Number("For every so many held", required=False)
    price = SharePrice(
        "Price of each, RM",
        "Every holder pays on the ex-date, whatever its cash. Preview shows how much.",
        required=False,
    )
    dividend = SharePrice("Dividend a share, RM", "It can go with any other kind.", required=False)

    wide = ("kind",)
    blamed = "ex_date"
    rule = "kind"
    shown_for = {"shares": _OF_SHARES, "held": _OF_SHARES, "price": [ActionKind.RIGHTS]}

    @property
    def announced(self) -> Announced:
        """A browser sends the hidden fields too."""
        kind = self.cleaned_data["kind"]
        hidden = {name: None for name, kinds in self.shown_for.items() if kind not in kinds}
        return replace(Announced(**self.cleaned_data), **hidden)
