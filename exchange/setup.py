"""From what an instructor entered to what a market is opened with."""

from collections.abc import Iterable
from datetime import date

import holidays
from msgspec.structs import replace

from engine.config import MarketConfig, Reference
from engine.config_checks import check_config, check_price
from engine.products.catalogue import CATALOGUE
from engine.products.product import Product
from engine.rejection import Rejection
from engine.terms import RejectCode
from engine.values import is_number, parse_price
from exchange.models import Listing, Session
from exchange.refusals import Refused

HOLIDAY_YEARS = range(2006, 2101)  # all that the `holidays` package knows of the exchange
YEARS_AHEAD = 10


def market_config(session: Session, listings: Iterable[Listing]) -> MarketConfig:
    """Raises `Refused`, naming the setting, unless a market could open with it."""
    products, references = [], []
    try:
        for listing in listings:
            product = _product(listing.product, session)
            products.append(product)
            for name, price in {product.code: listing.reference, **listing.months}.items():
                references.append(_reference(product, name, price))
        if not products:
            raise Rejection(RejectCode.SETTING, "A session needs at least one product.")
        config = MarketConfig(tuple(products), tuple(references), holidays_from(session.start_date))
        check_config(config, session.start_date)
    except Rejection as rejection:
        raise Refused(rejection.code, rejection.detail) from None
    return config


def holidays_from(start: date) -> tuple[date, ...]:
    """The exchange's holidays. Outside `HOLIDAY_YEARS` there are only weekends."""
    years = [year for year in range(start.year, start.year + YEARS_AHEAD) if year in HOLIDAY_YEARS]
    return tuple(sorted(holidays.financial_holidays("XKLS", years=years)))


def _product(code: str, session: Session) -> Product:
    if code not in CATALOGUE:
        detail = f"{code} is not a product. There is: {', '.join(CATALOGUE)}."
        raise Rejection(RejectCode.SETTING, detail)
    return replace(CATALOGUE[code], prevent_self_match=session.prevent_self_match)


def _reference(product: Product, name: str, text: str) -> Reference:
    what = f"{name}'s reference price"
    if not is_number(text):
        raise Rejection(RejectCode.SETTING, f"{what} is a number such as 1600.5, not {text!r}.")
    return Reference(name, check_price(product, parse_price(text), what))
