"""Where a new product comes from: a copy of another, or a company's three letters and name."""

import re
from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from django.db.models import Q, QuerySet

from admin_ops.products.units import Capitals, PriceText
from engine.products.catalogue import CATALOGUE, stock_products
from engine.products.checks import SettingRefused, check_product
from exchange.drafting.listings import fault_in, listing_of, readable, usual
from exchange.models import Listing, Session, User

MOST_EARLIER = 200


def sources(session: Session, instructor: User) -> dict[str, dict[str, str]]:
    """What can be copied, by heading. A key is a catalogue's code, or `SESSION:CODE`."""
    own = _own(session, instructor).exclude(terms=None).select_related("session")
    groups: dict[str, dict[str, str]] = {
        "This session": {},
        "The catalogue": {code: f"{code}: {each.name}" for code, each in CATALOGUE.items()},
        "Your other sessions": {},
    }
    for listing in [*own.filter(session=session), *own.exclude(session=session)[:MOST_EARLIER]]:
        if product := readable(listing):
            key, label = f"{listing.session_id}:{product.code}", f"{product.code}: {product.name}"
            if listing.session_id == session.id:
                groups["This session"][key] = label
            else:
                groups["Your other sessions"][key] = f"{label}, from {listing.session.name}"
    return {heading: group for heading, group in groups.items() if group}


def source(session: Session, instructor: User, key: str) -> Listing | None:
    if key in CATALOGUE:
        return usual(key)
    if match := re.fullmatch(r"(\d{1,18}):([A-Z0-9]{2,8})", key, re.ASCII):
        return _own(session, instructor).filter(session_id=match[1], product=match[2]).first()
    return None


def _own(session: Session, instructor: User) -> QuerySet[Listing]:
    theirs = Q(session=session) | Q(session__instructor=instructor)
    return Listing.objects.filter(theirs).order_by("-session_id", "id")


class StockForm(forms.Form):
    """Once it is valid, `listings` is what the session would have, and `codes` the new ones."""

    use_required_attribute = False

    letters = Capitals(label="Three letters", help_text="ABC gives FABC and OABC.")
    company = forms.CharField(label="Company", max_length=60)
    reference = PriceText("Share price", "A multiple of the future’s tick, 0.02.")
    option = forms.BooleanField(label="List its option too", required=False, initial=True)

    def __init__(self, session: Session, data: Any) -> None:
        super().__init__(data)
        self.listings = list(session.listings.all())
        self.codes: list[str] = []
        self._session = session

    def clean_letters(self) -> str:
        letters: str = self.cleaned_data["letters"]
        if not re.fullmatch("[A-Z]{3}", letters):
            raise ValidationError("Give three letters, from A to Z.")
        for code in (f"F{letters}", f"O{letters}"):
            if code in CATALOGUE or any(each.product == code for each in self.listings):
                raise ValidationError(f"There is already a product named {code}.")
        return letters

    def clean(self) -> None:
        if self.errors:
            return
        values = self.cleaned_data
        future, option = stock_products(values["letters"], values["company"])
        try:
            check_product(future)
        except SettingRefused:
            self.add_error("company", "A company’s name has only characters that print.")
            return
        new = [listing_of(future, values["reference"])]
        new += [listing_of(option, "")] if values["option"] else []
        if fault := fault_in(self._session, new):
            self.add_error("reference", fault)
        self.listings += new
        self.codes = [each.product for each in new]
