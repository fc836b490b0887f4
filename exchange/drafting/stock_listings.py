"""A session's stocks. They are checked with the rest of its set-up, and only before the start."""

from collections.abc import Container, Sequence

from django.db import transaction

from engine.config_checks import check_symbol_is_free
from engine.products.checks import SettingRefused
from engine.products.companies import COMPANIES
from engine.products.stocks import MOST_GIVEN, StockKind, check_stock
from exchange.drafting.draft import check_draft
from exchange.models import Session, StockListing
from exchange.refusals import invalid
from exchange.setup import listing_of, market_config, stock_of

USUAL_INDEX_CLOSE = "1600"
USUAL_STARTING_SHARES = 10_000
TERMS = ("name", "kind", "reference", "ipo", "shortable", "issued", "in_index", "starting_shares")
KINDS = {
    StockKind.SHARE.value: "Share",
    StockKind.WARRANT.value: "Warrant",
    StockKind.BOND.value: "Bond",
    StockKind.ETF.value: "ETF",
    StockKind.BOND_ETF.value: "Bond ETF",
}


def terms_of(listing: StockListing) -> dict[str, object]:
    return {name: getattr(listing, name) for name in ("symbol", *TERMS)}


def product_codes(session: Session) -> set[str]:
    return set(session.listings.values_list("product", flat=True))


def check(listing: StockListing, codes: Container[str]) -> None:
    """Raises `SettingRefused`, whose `setting` is the field at fault."""
    check_stock(stock_of(listing))
    check_symbol_is_free(listing.symbol, codes)
    if not 0 <= (shares := listing.starting_shares) <= MOST_GIVEN:
        detail = f"Starting shares are from 0 to {MOST_GIVEN:,}, not {shares:,}."
        raise SettingRefused("starting_shares", detail)


@transaction.atomic
def store(session: Session, listings: Sequence[StockListing], renamed: str | None = None) -> None:
    """Adds them, or replaces those with the same symbols: all or none. Raises `Refused`."""
    check_draft(session)
    if renamed is not None:
        if session.stocks.filter(symbol=listings[0].symbol).exclude(symbol=renamed).exists():
            raise invalid(f"This session already has {listings[0].symbol}.")
        session.stocks.filter(symbol=renamed).update(symbol=listings[0].symbol)
    for listing in listings:
        listing.session = session
    StockListing.objects.bulk_create(
        listings, update_conflicts=True, update_fields=TERMS, unique_fields=["session", "symbol"]
    )
    if any(each.in_index for each in listings):
        Session.objects.filter(id=session.id, index_close="").update(index_close=USUAL_INDEX_CLOSE)
    _check_whole(session)


def add_companies(session: Session) -> int:
    """Returns how many were new. One that is listed already stays as it is."""
    listed = set(session.stocks.values_list("symbol", flat=True))
    new = [each for each in COMPANIES if each.symbol not in listed]
    store(session, [listing_of(session, each, USUAL_STARTING_SHARES) for each in new])
    return len(new)


@transaction.atomic
def remove(session: Session, symbol: str | None) -> int:
    """One stock, or with None all of them. Returns how many went."""
    check_draft(session)
    stocks = session.stocks.all() if symbol is None else session.stocks.filter(symbol=symbol)
    number, _ = stocks.delete()
    _check_whole(session)
    return number


@transaction.atomic
def set_index_close(session: Session, close: str) -> None:
    check_draft(session)
    Session.objects.filter(id=session.id).update(index_close=close)
    _check_whole(session)


def _check_whole(session: Session) -> None:
    """A refusal rolls back what was just written."""
    stored = Session.objects.get(id=session.id)
    market_config(stored, stored.listings.all())
