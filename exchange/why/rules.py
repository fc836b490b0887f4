"""Where each venue's rules are in the rulebook."""

from engine.products.stocks import STOCKS
from engine.terms import CancelReason, RejectCode
from exchange import models, rulebook, setup
from exchange.wire.why_views import RuleLink

BMD, SECURITIES, HKATS = "bmd", STOCKS.venue, "hkats"

# A rule's section, by venue. BMD's serves for a venue that has none of its own.
Sections = dict[str, str]


def _at(bmd: str, securities: str = "", hkats: str = "") -> Sections:
    own = {SECURITIES: securities, HKATS: hkats}
    return {BMD: bmd} | {venue: f"{venue}#{anchor}" for venue, anchor in own.items() if anchor}


DAY = _at("rules#the-day", "the-day", "the-day")
ORDERS = _at("rules#orders", "the-day", "the-day")
QUALIFIERS = _at("rules#orders")
MARKET_ORDERS = _at("rules#orders", "continuous-matching")
MATCHING = _at("rules#matching", "continuous-matching", "matching")
AMENDMENTS = _at("rules#amendments", "the-day", "matching")
AUCTION = _at("rules#the-opening-auction", "auctions", "the-calculated-opening-price")
LIMITS = _at("rules#daily-limits", "limits-and-the-reference-price")
STOPS = _at("rules#stops")
IMPLIED = _at("options#implied-prices", hkats="combinations")
LEG_PRICES = _at("options#leg-prices")
QUOTES = _at("options#quotes")
INACTIVE = _at("hkats#matching")
INTERRUPTIONS = _at("hkats#interruptions")
ERRORS = _at("operations/errors#reviews-on-bmd") | {
    SECURITIES: "operations/errors#reviews-of-share-trades",
    HKATS: "operations/errors#agreements",
}
STRUCK_OUT = _at("operations/errors#what-follows")
MOVING = _at("operations/errors#moving-a-share-trade")
OPERATOR = _at("rules#the-operator-house")
BROKER = _at("rules#orders-that-the-broker-holds-house")
REFUSALS = _at("rules#rejections")
SELF_MATCH = _at("rules#matching")
MARGIN_CALLS = _at("clearing#margin-calls")
BUYING_IN = _at("operations/buying-in#the-bid")
_CHECKS = _at("clearing#checks-before-an-order")
_SHORT_SELLING = _at("securities#short-selling")
_SPREADS = _at("options#user-defined-spreads", hkats="combinations")

REJECTIONS: dict[str, Sections] = {
    RejectCode.SESSION: OPERATOR,
    RejectCode.UNKNOWN_INSTRUMENT: _at("products#symbols", "boards"),
    RejectCode.UNKNOWN_ORDER: REFUSALS,
    RejectCode.PHASE: DAY,
    RejectCode.ORDER_TYPE: ORDERS,
    RejectCode.QUANTITY: _at("rules#rejections", "boards", "the-day"),
    RejectCode.AMENDMENT: AMENDMENTS,
    RejectCode.VALIDITY: ORDERS,
    RejectCode.TICK: _at("products#the-contracts", "ticks"),
    RejectCode.PRICE_LIMIT: LIMITS,
    RejectCode.STOP_PRICE: STOPS,
    RejectCode.PRICE_BAND: _at("rules#the-price-band"),
    RejectCode.NO_MARKET: MARKET_ORDERS,
    RejectCode.SPREAD_LEGS: _SPREADS,
    RejectCode.SPREAD_LIMIT: _SPREADS,
    RejectCode.ORDER_NEEDED: _at("hkats#combinations"),
    RejectCode.QUOTE: QUOTES,
    RejectCode.AT_LAST_PRICE: _at("securities#trading-at-last"),
    RejectCode.SHORT_SALE: _SHORT_SELLING,
    RejectCode.UPTICK: _SHORT_SELLING,
    RejectCode.CREDIT: _CHECKS,
    RejectCode.POSITION_LIMIT: _at("clearing#position-limits"),
    RejectCode.BROKER_LIMIT: _CHECKS,
    RejectCode.ACCOUNT_STOPPED: _CHECKS,
    RejectCode.EXERCISE: _at("clearing#expiry-and-exercise"),
    RejectCode.DELIVERY: _at("clearing#delivery"),
    RejectCode.TASK: _at("guide/lessons#tenders"),
    RejectCode.REQUEST: _at("guide/requests#reporting-an-error"),
    RejectCode.SETTING: _at("products#settings"),
    RejectCode.WITHDRAWN: REFUSALS,
    RejectCode.THROTTLE: REFUSALS,
}

CANCELLATIONS: dict[CancelReason, Sections] = {
    CancelReason.REQUESTED: DAY,
    CancelReason.FAK: QUALIFIERS,
    CancelReason.FOK: QUALIFIERS,
    CancelReason.MINIMUM: QUALIFIERS,
    CancelReason.SELF_MATCH: SELF_MATCH,
    CancelReason.PRICE_LIMIT: LIMITS,
    CancelReason.CONTRACT_EXPIRED: _at("products#months-and-expiry"),
    CancelReason.SESSION_ENDED: OPERATOR,
    CancelReason.E_STOP: _at("options#the-e-stop"),
    CancelReason.SHORT_LIMIT: _SHORT_SELLING,
    CancelReason.SUSPENDED: INTERRUPTIONS,
    CancelReason.SPREAD_DELETED: _at("rules#the-operator-house", hkats="combinations"),
    CancelReason.ACCOUNT_STOPPED: _CHECKS,
    CancelReason.MARGIN_CALL: MARGIN_CALLS,
    CancelReason.CORPORATE_ACTION: _at("clearing#corporate-actions"),
    CancelReason.BROKER: BROKER,
    CancelReason.BUYING_IN: BUYING_IN,
    CancelReason.OPERATOR: _at("operations/interventions#cancelling-orders"),
    CancelReason.DISCONNECT: _at("operations/connections#cancel-on-disconnect"),
}

# Where an option's rule is not its future's.
OPTION_REJECTIONS: dict[str, Sections] = {RejectCode.PRICE_BAND: _at("options#options")}


def link(sections: Sections, venue: str) -> RuleLink:
    name, _, anchor = sections.get(venue, sections[BMD]).partition("#")
    page = rulebook.page(name)
    title = next((each.title for each in page.headings if each.anchor == anchor), page.title)
    return RuleLink(page.title, title, f"{page.url}#{anchor}")


def venue_of(session_id: int, symbol: str) -> str:
    """From what the session lists, so that it holds for a contract that has expired."""
    stocks = models.StockListing.objects.filter(session_id=session_id)
    if stocks.filter(symbol=symbol.partition(".")[0]).exists():
        return SECURITIES
    listing = _listing_of(session_id, symbol)
    return BMD if listing is None else setup.product_of(listing).venue


def is_option(session_id: int, symbol: str) -> bool:
    listing = _listing_of(session_id, symbol)
    return listing is not None and setup.product_of(listing).option is not None


def _listing_of(session_id: int, symbol: str) -> models.Listing | None:
    listings = models.Listing.objects.filter(session_id=session_id)
    named = [each for each in listings if symbol.startswith(each.product)]
    return max(named, key=lambda each: len(each.product), default=None)
