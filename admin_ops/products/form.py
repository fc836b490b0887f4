"""One product's settings. One that makes no sense is refused beside its field."""

from collections.abc import Iterator
from typing import Any

from django import forms
from msgspec import Struct

from admin_ops.products import fields, paths
from engine.products.catalogue import CATALOGUE
from engine.products.checks import SettingRefused, check_product
from engine.products.product import Combination
from engine.values import format_price
from exchange.drafting.listings import fault_in, listing_of, readable, with_listing
from exchange.drafting.preview import preview
from exchange.models import Listing, Session
from exchange.setup import product_of
from exchange.wire import board_views

_WIDE = ("name", "size", "prices", "duty.widest", "duty.free")


class Placed(Struct, frozen=True):
    """A field on the page. With `kinds`, it is in use only while `rule` is one of them."""

    field: forms.BoundField
    rule: str
    kinds: list[str]
    in_use: bool
    wide: bool


class ProductForm(forms.Form):
    """Edits `source`, or with `copy` adds a product like it.

    Once it is valid, `listings` is what the session would have, with `product` among them.
    """

    use_required_attribute = False

    def __init__(self, session: Session, source: Listing, data: Any, copy: bool = False) -> None:
        self.product = product_of(source)
        self.listings = list(session.listings.all())
        self._session, self._source = session, source
        self._old_code = None if copy else source.product
        prices = {"reference": source.reference, "prices": {} if copy else source.months}
        self._before = paths.values_of(self.product) | prices
        initial = paths.example_values() | self._before
        initial["months.cycle"] = list(initial["months.cycle"])
        if self._taken(source.product):
            initial["code"] = ""
        super().__init__(data, initial=initial)
        if self.product.option is None:
            self._sections = fields.future_sections()
        else:
            listed = filter(None, map(readable, self.listings))
            futures = [each.code for each in listed if each.option is None]
            self._sections = fields.option_sections(futures, bool(prices["prices"]))
        for section in self._sections.values():
            self.fields |= section

    def sections(self) -> Iterator[tuple[str, list[Placed]]]:
        for title, names in self._sections.items():
            yield title, list(map(self._placed, names))

    def preview(self) -> board_views.Product | None:
        if self.errors:
            return None
        code, listings = self.product.code, self.listings
        if not any(each.product == code for each in listings):  # a copy, as it is first shown
            listings = [*listings, listing_of(self.product, self._source.reference)]
        return preview(self._session, listings, code)

    @property
    def outcome(self) -> str:
        """What saving it does, for the history."""
        code = self.product.code
        if self._old_code is None:
            return f"Added {code}, from a copy of {self._source.product}."
        changed = [
            str(self[name].label).partition(",")[0].lower()
            for name, value in self.cleaned_data.items()
            if (value or None) != (self._before.get(name) or None)
        ]
        return f"Saved {code}, with changes to: {', '.join(changed) or 'nothing'}."

    def clean(self) -> None:
        for name in self.fields:
            if not self._placed(name).in_use:
                self.errors.pop(name, None)
                self.cleaned_data.pop(name, None)
        if self.errors:
            return
        values = self.cleaned_data
        if "months.cycle" in values:
            values["months.cycle"] = tuple(sorted(values["months.cycle"]))
        if "hkats.combinations" in values:
            ticked = values["hkats.combinations"]
            values["hkats.combinations"] = tuple(each for each in Combination if each in ticked)
        venue_terms = {
            venue: paths.kind_of(terms if values["venue"] == venue else None)
            for venue, terms in paths.VENUE_TERMS.items()
        }
        self.product = paths.with_values(self.product, values | venue_terms)
        try:
            check_product(self.product)
            self._check_in_session(values.get("reference", ""), values.get("prices") or {})
        except SettingRefused as refusal:
            self.add_error(refusal.setting if refusal.setting in values else None, refusal.detail)

    def _placed(self, name: str) -> Placed:
        rule, kinds = paths.kinds_with(name)
        in_use = not kinds or self[rule].value() in kinds
        wide = name in paths.RULES or name in _WIDE or name.endswith("gaps")
        return Placed(self[name], rule, kinds, in_use, wide)

    def _taken(self, code: str) -> bool:
        return code != self._old_code and any(each.product == code for each in self.listings)

    def _check_in_session(self, reference: str, prices: dict[str, str]) -> None:
        code = self.product.code
        if self._taken(code):
            raise SettingRefused("code", f"This session already has a product named {code}.")
        if code in CATALOGUE and code != self._source.product:
            detail = f"{code} is the catalogue’s {CATALOGUE[code].name}. Choose another code."
            raise SettingRefused("code", detail)
        for symbol in prices:
            if symbol.partition(" ")[0][:-2] != code:
                raise SettingRefused("prices", f"{symbol} is not the symbol of a month of {code}.")
        self.listings = self._listed(reference, prices)
        if fault := fault_in(self._session, self.listings):
            raise SettingRefused(self._to_blame(reference), fault)

    def _to_blame(self, reference: str) -> str:
        """The market checks the whole, so it is asked again with less of what was typed."""
        if not fault_in(self._session, self._listed(reference, {})):
            return "prices"
        if reference and not fault_in(
            self._session, self._listed(format_price(self.product.tick), {})
        ):
            return "reference"
        return "code"

    def _listed(self, reference: str, prices: dict[str, str]) -> list[Listing]:
        listing = listing_of(self.product, reference, prices)
        return with_listing(self._session, self._old_code, listing)
