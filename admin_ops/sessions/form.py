"""A session's settings. A bad one is refused beside its field, in the market's own words."""

from itertools import count
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.utils.text import slugify
from unfold.widgets import INPUT_CLASSES

from admin_ops.sessions.listing_fields import READY, listing_fields, months_help, names_of
from admin_ops.sessions.start_day import first_business_day
from engine.config_checks import FIRST_DAY, LAST_DAY
from engine.products.catalogue import CATALOGUE
from engine.terms import SessionStatus
from exchange.models import Listing, Session
from exchange.models.sessions import today
from exchange.refusals import Refused
from exchange.setup import market_config

# These go into the journal with the listings, but for the slug, which dealers' screens are open at.
FIXED_AT_START = ("slug", "start_date", "start_time", "speed", "prevent_self_match")
SLUG_STEM = 40
_INPUT = {"class": " ".join(INPUT_CLASSES)}


def free_slug(name: str) -> str:
    stem = slugify(name)[:SLUG_STEM].strip("-_") or "session"
    slugs = (stem if n == 1 else f"{stem}-{n}" for n in count(1))
    return next(slug for slug in slugs if not Session.objects.filter(slug=slug).exists())


class SessionForm(forms.ModelForm):  # type: ignore[type-arg]
    instance: Session

    class Meta:
        # The browser's own pickers: admin's warn about time zones, which a market's clock ignores.
        widgets = {
            "start_date": forms.DateInput(_INPUT | {"type": "date"}, "%Y-%m-%d"),
            "start_time": forms.TimeInput(_INPUT | {"type": "time", "step": "1"}, "%H:%M:%S"),
        }

    def __init__(self, *args: Any, **kwargs: Any) -> None:
        super().__init__(*args, **kwargs)
        self.listings: list[Listing] = []
        self.started = self.instance.status is not SessionStatus.DRAFT
        self.fields["slug"].required = False
        self.fields["slug"].label = "Short name"
        self.fields[
            "slug"
        ].help_text = "The session’s name in addresses. Empty: made from its name."
        self.fields["speed"].label = "Starting speed"
        for field in self.fields.values():
            field.show_hidden_initial = False
        if self.instance.pk is None:
            self.initial["start_date"] = first_business_day(today())
            self.initial.update({names_of(code)[0]: price for code, price in READY.items()})
        else:
            for listing in self.instance.listings.all():
                reference, months = names_of(listing.product)
                self.initial.update({reference: listing.reference, months: listing.months})
        for code in CATALOGUE:
            self.fields[names_of(code)[1]].help_text = months_help(code, self.initial["start_date"])
        if self.started:
            for name in (*FIXED_AT_START, *listing_fields()):
                self.fields[name].disabled = True
                self.fields[name].help_text = "Fixed when the session started."

    def clean_slug(self) -> str:
        slug: str = self.cleaned_data["slug"]
        return slug or self.instance.slug or free_slug(self.cleaned_data.get("name", ""))

    def clean(self) -> None:
        super().clean()
        if self.started:
            self._refuse_late_changes()
        else:
            self._check_listings()

    def save_listings(self) -> None:
        if not self.started:
            self.instance.listings.all().delete()
            for listing in self.listings:
                listing.session = self.instance
                listing.save()

    def _refuse_late_changes(self) -> None:
        """A browser sends no disabled field, so these come from a page opened before the start."""
        for name, field in self.fields.items():
            if field.disabled and name in self.data:
                field.disabled = False
                changed = field.has_changed(self[name].initial, self.data[name])
                field.disabled = True
                if changed:
                    self.add_error(name, "The session has started, so this can no longer change.")

    def _check_listings(self) -> None:
        day = self.cleaned_data.get("start_date")
        dated = day is not None and FIRST_DAY <= day <= LAST_DAY  # if not, its own field says so
        trial = Session(start_date=day if day and dated else today())
        for code in CATALOGUE:
            reference, months = names_of(code)
            price, others = self.cleaned_data.get(reference), self.cleaned_data.get(months) or {}
            if price:
                listing = Listing(product=code, reference=price)
                if self._opens(trial, listing, reference) and dated:
                    listing.months = others
                    self._opens(trial, listing, months)
                self.listings.append(listing)
            elif others and reference not in self.errors:
                self.add_error(reference, f"{code} needs a reference price for its other months.")
        if not self.listings and not self.errors:
            first = names_of(next(iter(CATALOGUE)))[0]
            raise ValidationError({first: "A session needs at least one product with a price."})

    def _opens(self, trial: Session, listing: Listing, field: str) -> bool:
        try:
            market_config(trial, [listing])
        except Refused as refusal:
            self.add_error(field, refusal.detail)
            return False
        return True


def session_form() -> type[SessionForm]:
    """The form, with the fields of every product that can be listed."""
    return type("SessionForm", (SessionForm,), listing_fields())
