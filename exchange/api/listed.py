"""Between a session's products and stocks on the wire, and their rows."""

from decimal import Decimal

import msgspec
from msgspec.structs import asdict

from engine.clearing.rule_checks import MOST_CASH
from engine.products.checks import check_product
from engine.products.product import Product
from engine.rejection import Rejection
from engine.settings import with_setting
from engine.values import Money, format_price, show_money
from exchange.drafting import listings, stock_listings
from exchange.models import Listing, StockListing
from exchange.refusals import Refused, invalid
from exchange.setup import product_of
from exchange.storage.formats import as_json
from exchange.wire.draft_shapes import ListedProduct, ListingTerms, NewStock
from exchange.wire.inputs import price_from, symbol_from
from exchange.wire.reading import read_json
from exchange.wire.units import money_from


def listing_from(code: str, new: ListingTerms) -> Listing:
    """Not yet saved. With `terms`, it has their code."""
    reference = "" if new.reference is None else number_text(new.reference)
    months = {symbol_from(symbol): number_text(price) for symbol, price in new.months.items()}
    listing = Listing(product=code.upper(), reference=reference, months=months)
    if new.terms is None and not new.settings:
        return listing
    try:
        if new.terms is None:
            product = product_of(listing)
        else:
            check_product(product := read_json(msgspec.json.encode(new.terms), Product))
        for setting, value in new.settings.items():
            product = with_setting(product, setting, price_from(value, setting))
    except Rejection as rejection:
        raise Refused(rejection.code, rejection.detail) from None
    return listings.listing_of(product, reference, months)


def stock_from(new: NewStock) -> StockListing:
    own = {"symbol": new.symbol.upper(), "reference": number_text(new.reference)}
    return StockListing(**asdict(new) | own)


def shown_listing(row: Listing) -> ListedProduct:
    terms = as_json(listings.readable(row))
    changed = row.terms is not None
    return ListedProduct(row.product, row.reference or None, row.months, changed, terms)


def shown_stock(row: StockListing) -> NewStock:
    return msgspec.convert(stock_listings.terms_of(row), NewStock)


def starting_cash(amount: Decimal) -> Money:
    sen = money_from(amount, "starting_cash")
    if isinstance(sen, str) or not 0 <= sen <= MOST_CASH:
        raise invalid(f"`starting_cash` is whole sen, from 0 to {show_money(MOST_CASH)}.")
    return sen


def number_text(number: Decimal, field: str = "reference") -> str:
    return format_price(price_from(number, field))
