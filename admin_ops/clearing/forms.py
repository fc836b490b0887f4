"""The session's clearing settings, a scheme and a broker."""

from typing import Any

from django import forms
from msgspec.structs import asdict

from admin_ops.accounts.forms import CLASSES
from admin_ops.clearing.base import CheckedForm
from admin_ops.clearing.units import Amount, Day
from admin_ops.products.units import Number, Unit
from engine.account_terms import AccountClass
from engine.clearing.rules import Broker, Scheme
from engine.config import MarketConfig


class SettingsForm(CheckedForm):
    fine_excess = forms.TypedChoiceField(
        label="Over a position limit",
        choices=[(False, "Reject the order"), (True, "Fine the excess")],
        coerce=lambda chosen: chosen == "True",
    )
    fine = Amount("Fine a lot, RM", "At each settlement. Doubled when it happens again in a year.")
    call_minutes = Number("Deadline, minutes", "To meet a margin call, from the next opening.")
    close_out = forms.BooleanField(
        label="Close out an account that misses it",
        help_text="Off: it can only reduce its positions until the call is met.",
        required=False,
    )
    volatility_range = Unit("Volatility range, points", "Up and down, in the 16 scenarios.")
    short_option_minimum = Unit("Short option minimum, %", "Of the scan range, for each lot.")
    short_share_margin = Unit("Margin on short shares, %", "On top of their value.")
    share_days = Number("Settlement days", "Business days after the trade.")
    share_clearing_fee = Unit("Clearing fee, %", "Of what an order trades in a day.")
    most_share_clearing_fee = Amount("Most clearing fee, RM")
    stamp_duty = Amount("Stamp duty, RM", "For each RM1,000 or part of it.")
    most_stamp_duty = Amount("Most stamp duty, RM")
    least_direct_fee = Amount("Least clearing fee, RM", "On direct business.")
    buying_in = forms.BooleanField(
        label="Buy in the shares of a failed delivery",
        help_text="Off: the failure is only recorded, and the operator may buy in by hand.",
        required=False,
    )
    short_accounts_apart = forms.BooleanField(
        label="Keep short-selling accounts for short selling",
        help_text="Every sale from one is a short sale. Off: it may also sell what it holds.",
        required=False,
    )

    headings = {
        "Position limits and margin calls": ("fine_excess", "fine", "call_minutes", "close_out"),
        "SPAN margin": ("volatility_range", "short_option_minimum", "short_share_margin"),
        "Shares": (
            *("share_days", "share_clearing_fee", "most_share_clearing_fee"),
            *("stamp_duty", "most_stamp_duty", "least_direct_fee"),
            *("short_accounts_apart", "buying_in"),
        ),
    }
    wide = ("close_out", "buying_in", "short_accounts_apart")


class SchemeForm(CheckedForm):
    name = forms.CharField(max_length=80, help_text="It is printed on statements.")
    product = forms.ChoiceField()
    first_day = Day(required=False, help_text="Empty: from the start.")
    last_day = Day(required=False, help_text="Empty: for good.")
    classes = forms.TypedMultipleChoiceField(
        label="Account classes",
        choices=list(CLASSES.items()),
        coerce=AccountClass,
        widget=forms.CheckboxSelectMultiple,
    )
    scratch = Amount("Scratch", "Bought and sold on one day at the same price.")
    day = Amount("Day", "Bought and sold on one day at different prices.")
    outright = Amount("Outright", "The rest. A rate above the full fee earns nothing.")

    headings = {
        "Whom it covers": ("name", "product", "first_day", "last_day", "classes"),
        "Net trading fee of a lot and side, after the rebate": ("scratch", "day", "outright"),
    }
    wide = ("name",)

    def __init__(self, config: MarketConfig, old: Scheme | None, data: Any) -> None:
        super().__init__(data, initial=asdict(old) if old else {})
        chosen = (each for each in config.products if each.code == self["product"].value())
        currency = next((each.currency for each in chosen), None)
        for field in self.fields.values():
            if isinstance(field, Amount):
                field.currency = currency
        codes = {each.code: each.code for each in config.products}
        if old is not None:
            codes.setdefault(old.product, f"{old.product} (not listed)")
        self.fields["product"].choices = list(codes.items())  # type: ignore[attr-defined]

    def clean_classes(self) -> tuple[AccountClass, ...]:
        return tuple(dict.fromkeys(self.cleaned_data["classes"]))

    @property
    def scheme(self) -> Scheme:
        return Scheme(**self.cleaned_data)


class BrokerForm(CheckedForm):
    name = forms.CharField(max_length=80)
    brokerage = Unit("Brokerage, %", "Of what an order trades in shares in a day. At most 0.7.")
    least_brokerage = Amount("Least brokerage, RM")

    headings = {"The broker and its rates": ("name", "brokerage", "least_brokerage")}
    aliases = {"broker": "name"}

    def __init__(self, old: Broker | None, data: Any) -> None:
        super().__init__(data, initial=asdict(old or Broker("")))
        self.fields["name"].disabled = old is not None
