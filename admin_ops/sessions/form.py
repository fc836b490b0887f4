"""A session's settings. A bad one is refused beside its field, in the market's own words."""

from copy import copy
from typing import Any

from django import forms
from unfold.widgets import INPUT_CLASSES, UnfoldBooleanSwitchWidget

from admin_ops.clearing.units import Amount
from admin_ops.products.choice import ProductsField
from admin_ops.sessions.start_day import first_business_day
from engine.clearing.rule_checks import MOST_CASH
from engine.config_checks import FIRST_DAY, LAST_DAY
from engine.products.companies import COMPANIES
from engine.values import show_money
from exchange.drafting.draft import fixed_settings, is_draft, why_fixed
from exchange.drafting.listings import fault_in
from exchange.models import Session
from exchange.slugs import free_slug

_INPUT = {"class": " ".join(INPUT_CLASSES)}


class SessionForm(forms.ModelForm):  # type: ignore[type-arg]
    instance: Session
    starting_cash = Amount(
        "Starting cash, RM",
        "For each new account. Empty: no credit check. Change existing ones under Accounts.",
        required=False,
    )

    class Meta:
        # The browser's own pickers: admin's warn about time zones, which a market's clock ignores.
        widgets = {
            "start_date": forms.DateInput(_INPUT | {"type": "date"}, "%Y-%m-%d"),
            "start_time": forms.TimeInput(_INPUT | {"type": "time", "step": "1"}, "%H:%M:%S"),
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.started = not is_draft(self.instance)
        self.fields["slug"].required = False
        self.fields["slug"].label = "Short name"
        self.fields[
            "slug"
        ].help_text = "The session’s name in addresses. Empty: made from its name."
        self.fields["starting_cash"].widget.attrs |= _INPUT
        self.fields["speed"].label = "Starting speed"
        for field in self.fields.values():
            field.show_hidden_initial = False
        if self.instance.pk is None:
            self.initial["start_date"] = first_business_day(self.instance)
        for name, why in fixed_settings(self.instance).items():
            self.fields[name].disabled = True
            self.fields[name].help_text = why

    def clean_slug(self) -> str:
        slug: str = self.cleaned_data["slug"]
        return slug or self.instance.slug or free_slug(self.cleaned_data.get("name", ""))

    def clean_starting_cash(self) -> int | None:
        cash: int | None = self.cleaned_data["starting_cash"]
        if not 0 <= (cash or 0) <= MOST_CASH:
            raise forms.ValidationError(f"Starting cash is from 0 to {show_money(MOST_CASH)}.")
        return cash

    def clean(self) -> None:
        super().clean()
        if why_fixed(self.instance):
            self._refuse_late_changes()
        elif self.instance.pk is not None and "start_date" in self.changed_data:
            self._check_start_date()

    def _refuse_late_changes(self) -> None:
        """A browser sends no disabled field, so these come from a page opened before the start."""
        for name, field in self.fields.items():
            if field.disabled and name in self.data:
                field.disabled = False
                changed = field.has_changed(self[name].initial, self.data[name])
                field.disabled = True
                if changed:
                    self.add_error(name, why_fixed(self.instance))

    def _check_start_date(self) -> None:
        """A month with a price of its own must still be listed on the new date."""
        day = self.cleaned_data.get("start_date")
        if day is not None and FIRST_DAY <= day <= LAST_DAY:  # if not, the model says so
            trial = copy(self.instance)
            trial.start_date = day
            if fault := fault_in(trial, list(self.instance.listings.all())):
                self.add_error("start_date", f"{fault} Change that under Products first.")


class NewSessionForm(SessionForm):
    products = ProductsField()
    companies = forms.BooleanField(
        label=f"List {len(COMPANIES)} fictional companies’ stocks",
        help_text="Change them, or import your own, under Stocks.",
        required=False,
        widget=UnfoldBooleanSwitchWidget,
    )

    def clean(self) -> None:
        super().clean()
        if self.cleaned_data.get("products") == [] and not self.cleaned_data.get("companies"):
            self.add_error("products", "A session needs at least one product, or the stocks.")
