"""From what an instructor entered to what a market is opened with."""

from collections.abc import Iterable
from datetime import date

from django.core.exceptions import ValidationError
from msgspec.structs import asdict, replace

from engine.config import MarketConfig, Reference
from engine.config_checks import check_config
from engine.products.catalogue import CATALOGUE, family_of
from engine.products.product import Product
from engine.products.stocks import INDEX, Stock, StockKind
from engine.rejection import Rejection
from engine.values import Percent, Price, format_price, is_number, parse_price
from exchange.business_days import exchange_holidays, london_holidays
from exchange.models import Listing, Session, StockListing
from exchange.refusals import Refused, invalid
from exchange.storage.formats import Unreadable, decode_product


def check_session(session: Session) -> None:
    """Raises `Refused`, naming each of its own fields that is at fault."""
    try:
        session.full_clean()
    except ValidationError as error:
        faults = (f"`{field}`: {texts[0]}" for field, texts in error.message_dict.items())
        raise invalid(" ".join(faults)) from None


def market_config(
    session: Session, listings: Iterable[Listing], stocks: Iterable[StockListing] | None = None
) -> MarketConfig:
    """Raises `Refused`, naming the setting, unless a market could open with it.

    The stocks are the session's saved ones, unless others are given.
    """
    if stocks is None:
        stocks = session.stocks.all() if session.pk else ()
    listed = tuple(map(stock_of, stocks))
    products, references = [], []
    for listing in listings:
        product = product_of(listing)
        guarded = product.prevent_self_match or session.prevent_self_match
        products.append(replace(product, prevent_self_match=guarded))
        own = {product.code: listing.reference} if listing.reference else {}
        for name, text in (own | listing.months).items():
            references.append(Reference(name, _number(f"{name}'s reference price", text)))
    if not products and not listed:
        raise _refuse("A session needs at least one product or stock.")
    start = session.start_date
    config = MarketConfig(
        products=tuple(products),
        references=tuple(references),
        holidays=holidays_of(session),
        london_holidays=london_holidays(start),
        interest_rate=Percent(_number("The interest rate", session.interest_rate)),
        stocks=listed,
        index=_number(f"{INDEX}'s previous close", session.index_close)
        if session.index_close
        else None,
        prevent_self_match_in_stocks=session.prevent_self_match,
    )
    try:
        check_config(config, start)
    except Rejection as rejection:
        raise Refused(rejection.code, rejection.detail) from None
    return config


def product_of(listing: Listing) -> Product:
    """The listing's own terms, or else the catalogue's."""
    if listing.terms is not None:
        try:
            return decode_product(listing.terms)
        except Unreadable as error:
            raise _refuse(f"{listing.product} can't be listed. {error}") from None
    for product in family_of(listing.product):
        if product.code == listing.product:
            return product
    raise _refuse(f"{listing.product} is not a product. There are: {', '.join(CATALOGUE)}.")


def stock_of(listing: StockListing) -> Stock:
    return Stock(
        symbol=listing.symbol,
        reference=_number(f"{listing.symbol}'s reference price", listing.reference),
        name=listing.name,
        kind=StockKind(listing.kind),
        ipo=listing.ipo,
        shortable=listing.shortable,
        issued=listing.issued,
        in_index=listing.in_index,
    )


def listing_of(session: Session, stock: Stock, starting_shares: int = 0) -> StockListing:
    """Not yet saved."""
    fields = asdict(stock) | {"reference": format_price(stock.reference, 2)}
    return StockListing(session=session, starting_shares=starting_shares, **fields)


def holidays_of(session: Session) -> tuple[date, ...]:
    """The exchange's, with the instructor's changes."""
    added, removed = (
        set(map(date.fromisoformat, days))
        for days in (session.holidays_added, session.holidays_removed)
    )
    return tuple(sorted((exchange_holidays(session.start_date).keys() - removed) | added))


def _number(what: str, text: str) -> Price:
    number = parse_price(text) if is_number(text) else text
    if isinstance(number, str):
        raise _refuse(f"{what} is a number with at most 4 decimals, not {text!r}.")
    return number


def _refuse(detail: str) -> Refused:
    return Refused("setting", detail)
