"""A session's listings. They are checked and stored as a whole, and only before the start."""

from collections.abc import Sequence

from django.db import transaction
from msgspec.structs import replace

from engine.products.catalogue import CATALOGUE, USUAL_REFERENCES
from engine.products.product import Product
from exchange.drafting.draft import check_draft
from exchange.models import Listing, Session
from exchange.refusals import Refused, invalid
from exchange.setup import market_config, product_of
from exchange.storage.formats import encode_product

DEFAULT_PRODUCTS = ("FKLI",)


def usual(code: str) -> Listing:
    """A product of the catalogue, at its ready price."""
    return Listing(product=code, reference=USUAL_REFERENCES.get(code, ""))


def listing_of(product: Product, reference: str, months: dict[str, str] | None = None) -> Listing:
    terms = None if product == CATALOGUE.get(product.code) else encode_product(product)
    return Listing(product=product.code, reference=reference, months=months or {}, terms=terms)


def readable(listing: Listing) -> Product | None:
    try:
        return product_of(listing)
    except Refused:
        return None


def fault_in(session: Session, listings: Sequence[Listing]) -> str | None:
    """Why a market could not open with them, if it couldn't."""
    try:
        market_config(session, listings)
    except Refused as refusal:
        return refusal.detail
    return None


def with_listing(session: Session, old_code: str | None, new: Listing) -> list[Listing]:
    """The session's listings with one added or replaced. A renamed future keeps its options."""
    listings = []
    for listing in session.listings.all():
        product = readable(listing)
        if listing.product == old_code:
            listing = new
        elif product and product.option and product.family == old_code:
            option = replace(product.option, underlying=new.product)
            listing = listing_of(replace(product, option=option), "", listing.months)
        listings.append(listing)
    return listings if old_code else [*listings, new]


def store(session: Session, listings: Sequence[Listing]) -> None:
    """Raises `Refused`."""
    market_config(session, listings)
    with transaction.atomic():
        check_draft(session)
        session.listings.all().delete()
        for listing in listings:
            listing.pk, listing.session = None, session
        Listing.objects.bulk_create(listings)


def restore(session: Session, listing: Listing) -> None:
    """Back to the catalogue's terms, and to its ready price if the listing's own won't fit them."""
    code = listing.product
    if code not in CATALOGUE:
        raise invalid(f"{code} is not in the catalogue, so it has no terms to go back to.")
    priced = with_listing(
        session, code, listing_of(CATALOGUE[code], listing.reference, listing.months)
    )
    store(
        session, with_listing(session, code, usual(code)) if fault_in(session, priced) else priced
    )
