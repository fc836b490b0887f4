"""Which products a session lists, and each future's reference price."""

from typing import Any

from django import forms
from django.core.exceptions import ValidationError
from msgspec import Struct

from admin_ops.products.units import PriceText
from engine.products.catalogue import CATALOGUE
from engine.products.product import Product
from exchange.drafting.listings import fault_in, readable, usual
from exchange.models import Listing, Session


class Row(Struct, frozen=True):
    """`product` is None if its stored terms can't be read."""

    listing: Listing
    product: Product | None
    ticked: bool
    price: forms.BoundField | None

    @property
    def origin(self) -> str:
        if self.listing.product not in CATALOGUE:
            return "Your own"
        return "" if self.listing.terms is None else "Changed"


class PickerForm(forms.Form):
    """A product that was not `shown` was added after the page was opened, and stays."""

    use_required_attribute = False

    def __init__(self, session: Session, data: Any) -> None:
        super().__init__(data)
        self.listings: list[Listing] = []
        self.faults: dict[str, str] = {}
        self.rows: list[Row] = []
        self._session = session
        stored = {each.product: each for each in session.listings.all()}
        self._before = {code: each.reference for code, each in stored.items()}
        ticked = set(stored)
        if data is not None:
            ticked = ticked - set(data.getlist("shown")) | set(data.getlist("products"))
        for code, listing in ({code: usual(code) for code in CATALOGUE} | stored).items():
            product, price = readable(listing), None
            if product and product.option is None:
                name = f"reference_{code}"
                self.fields[name] = PriceText(f"{code} reference price", required=False)
                self.initial[name] = listing.reference
                price = self[name]
            self.rows.append(Row(listing, product, code in ticked, price))

    @property
    def differs(self) -> bool:
        return self._before != {each.product: each.reference for each in self.listings}

    def marked_rows(self) -> list[tuple[Row, str | None]]:
        return [(row, self.faults.get(row.listing.product)) for row in self.rows]

    def clean(self) -> None:
        self.errors.clear()  # the price of a product that is left out doesn't matter
        chosen = {row.listing.product: row for row in self.rows if row.ticked}
        for code, row in chosen.items():
            if row.price is not None and row.price.name in self.data:
                try:
                    row.listing.reference = row.price.field.clean(row.price.data) or ""
                except ValidationError as error:
                    self.faults[code] = error.messages[0]
        self.listings = [row.listing for row in chosen.values()]
        fault = fault_in(self._session, self.listings)
        if fault:
            self._blame(chosen)
        if self.faults:
            raise ValidationError(f"See why beside {', '.join(self.faults)}.")
        if fault:
            raise ValidationError(fault)

    def _blame(self, chosen: dict[str, Row]) -> None:
        """Each product is tried alone, and an option with its future."""
        for code, row in chosen.items():
            future = chosen.get(row.product.family) if row.product and row.product.option else None
            alone = [future.listing] if future else []
            if alone and fault_in(self._session, alone):
                continue
            if fault := fault_in(self._session, [*alone, row.listing]):
                self.faults.setdefault(code, fault)
