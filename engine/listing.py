"""Listing and delisting contracts as a day starts."""

from engine.events import ContractDelisted, ContractListed
from engine.instrument import Instrument
from engine.products.months import Month, last_trading_day, listed_months, symbol_of
from engine.products.product import Product
from engine.state import MarketState
from engine.values import Price
from engine.venues.registry import VENUES


def list_contracts(market: MarketState) -> None:
    before, market.instruments = market.instruments, {}
    for product in market.config.products:
        months = listed_months(product, market.day, market.calendar)
        known = {
            each.month: each.reference for each in before.values() if each.product is product
        } or _first_references(market, product, months)
        for month in months:
            instrument = before.get(symbol_of(product, month))
            if instrument is None:
                instrument = _list(market, product, month, _nearest_reference(known, month))
            market.instruments[instrument.symbol] = instrument
    for symbol in before:
        if symbol not in market.instruments:
            market.events.append(ContractDelisted(market.time, symbol))


def _first_references(
    market: MarketState, product: Product, months: list[Month]
) -> dict[Month, Price]:
    return {
        month: reference.price
        for reference in market.config.references
        for month in months
        if reference.name in (product.code, symbol_of(product, month))
    }


def _nearest_reference(known: dict[Month, Price], month: Month) -> Price:
    """A month with no price of its own takes that of the month before it, else the next one's."""
    return known[max((each for each in known if each <= month), default=min(known))]


def _list(market: MarketState, product: Product, month: Month, reference: Price) -> Instrument:
    last_day = last_trading_day(month, market.calendar)
    instrument = Instrument(product, VENUES[product.venue], month, last_day, reference)
    market.events.append(
        ContractListed(
            market.time,
            instrument.symbol,
            product.code,
            product.currency,
            product.tick,
            product.point_value,
            last_day,
            reference,
        )
    )
    return instrument
