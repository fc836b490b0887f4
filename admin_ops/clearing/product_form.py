"""A product's fees, margin, limits and final value rule. It has only the fields that affect it."""

from typing import Any

from django import forms
from msgspec.structs import asdict

from admin_ops.clearing.base import CheckedForm
from admin_ops.clearing.units import Amount, Tiers
from admin_ops.products.units import Number, Unit
from engine.clearing.rules import FinalValue, ProductRules
from engine.config import MarketConfig
from engine.products.product import Product
from exchange.clearing.changes import final_values_of, terms_in_use

FINAL_VALUES = {
    FinalValue.DAILY: "The daily settlement price",
    FinalValue.INDEX: "The index’s closing average",
    FinalValue.STOCK_VWAP: "The stock’s VWAP",
    FinalValue.STOCK_CLOSE: "The stock’s last half hour",
    FinalValue.IN_DOLLARS: "Another future, in dollars",
    FinalValue.GOLD: "The gold fixing",
    FinalValue.KLIBOR: "100 less KLIBOR",
    FinalValue.BOND: "A bond basket’s yield",
}
_NO_LIMIT = "Empty: none."
_RESTRICTIONS = ("closing_only", "limit_exercise", "bar_exercise", "free_float")


def _switch(label: str, help_text: str) -> forms.BooleanField:
    return forms.BooleanField(label=label, help_text=help_text, required=False)


class ProductRulesForm(CheckedForm):
    trading_fee = Amount("Trading fee")
    clearing_fee = Amount("Clearing fee")
    fee_tiers = Tiers(
        "Trading fee by the stock’s price",
        "Such as 1 below 5, 3 below 10. Above them all, the trading fee applies.",
        required=False,
    )
    maker_fee = Amount(
        "Market maker’s fee", "In a month when it meets its duty. Empty: the same.", required=False
    )
    exercise_fee = Amount("Exercise fee")
    settlement_fee = Amount("Cash settlement fee")
    scan_range = Amount("Scan range", "Empty: the share of a lot’s value.", required=False)
    scan_percent = Unit("Share of value, %", "Used only with no scan range.")
    spread_charge = Amount("Spread charge", "Empty: a fifth of the scan range.", required=False)
    spot_charge = Amount("Spot-month charge")
    limit = Number("All months together", _NO_LIMIT, required=False)
    month_limit = Number("Any one month", _NO_LIMIT, required=False)
    spot_limit = Number("The spot month", "Empty: as any other month.", required=False)
    final_value = forms.TypedChoiceField(label="Final value", coerce=FinalValue)
    underlying = forms.ChoiceField(required=False)
    years = Number("Notional bond’s years")
    tonnes = Number("Tonnes in a lot", "0: it is delivered with no tender.")
    eligible_only = _switch("Eligible bonds only", "A basket’s bonds must mature near that term.")
    free_float = Number(
        "Free float, shares",
        "Writing stops while uncovered options in the money are over 10% of it. Empty: never.",
        required=False,
    )
    limit_exercise = _switch("Limit exercises", "To the position limit, in any five business days.")
    bar_exercise = _switch("Bar early exercise", "An American option then waits for its expiry.")
    closing_only = _switch("Closing trades only", "No new order may open a position.")

    wide = ("fee_tiers", "final_value", *_RESTRICTIONS)
    rule = "final_value"

    def __init__(
        self, config: MarketConfig, product: Product, old: ProductRules, data: Any
    ) -> None:
        super().__init__(data, initial=asdict(old))
        self._product, self._old = product, old
        for field in self.fields.values():
            if isinstance(field, Amount):
                field.currency = product.currency
        currency = "RM" if product.currency == "MYR" else product.currency
        self.headings = {
            f"Fees, in {currency} a lot and side": (
                *("trading_fee", "clearing_fee", "maker_fee"),
                *("exercise_fee", "settlement_fee", "fee_tiers"),
            ),
            f"Margin, in {currency} a lot": (
                *("scan_range", "scan_percent"),
                *("spread_charge", "spot_charge"),
            ),
            "Position limits, in net lots": ("limit", "month_limit", "spot_limit"),
            "Expiry": ("final_value", "underlying", "years", "tonnes", "eligible_only"),
            "Restrictions": _RESTRICTIONS,
        }
        kinds = final_values_of(product) or [old.final_value]
        self._offer(config, kinds)
        used = {kind: terms_in_use(product, kind) for kind in kinds}
        wanted = {name: [kind for kind in kinds if name in used[kind]] for name in self.fields}
        self.fields = {name: field for name, field in self.fields.items() if wanted[name]}
        self.shown_for = {name: each for name, each in wanted.items() if each != kinds}
        if product.option is not None:
            self.fields["limit"].label = "Each side of the market"
            self.fields["limit"].help_text = f"Empty: it counts toward {product.family} by delta."

    def _offer(self, config: MarketConfig, kinds: list[FinalValue]) -> None:
        futures = (e.code for e in config.products if e.option is None and e != self._product)
        names = [*futures, *sorted(each.symbol for each in config.stocks)]
        offered = {"": "None"} | {name: name for name in names}
        offered.setdefault(self._old.underlying, f"{self._old.underlying} (not listed)")
        self.fields["underlying"].choices = list(offered.items())  # type: ignore[attr-defined]
        self.fields["final_value"].choices = [(e.value, FINAL_VALUES[e]) for e in kinds]  # type: ignore[attr-defined]

    @property
    def changes(self) -> dict[str, Any]:
        """A browser sends the hidden fields too."""
        kind = self.cleaned_data.get("final_value", self._old.final_value)
        used = terms_in_use(self._product, kind)
        return {name: value for name, value in self.cleaned_data.items() if name in used}
