"""What a seat's positions and orders come to now, against an exposure or a duty to quote."""

from collections.abc import Iterable

from engine.clearing.rules import ClearingRules
from engine.instrument import Instrument
from engine.options.valuation import greeks_of
from engine.state import MarketState
from engine.terms import Side
from engine.times import Time
from engine.values import Price


def underlying_of(market: MarketState, contract: Instrument) -> str:
    """Any month hedges, and so do its options, and a stock's futures (house rule)."""
    if contract.stock is not None:
        return contract.stock.terms.symbol
    rules = market.house.rules if market.house else None
    return underlying_of_family(contract.product.family, rules)


def underlying_of_family(family: str, rules: ClearingRules | None) -> str:
    terms = rules.products.get(family) if rules else None
    return terms.underlying if terms and terms.underlying else family


def in_lots_of(
    market: MarketState, unit: Instrument, holdings: Iterable[tuple[Instrument, int]], now: Time
) -> float:
    """The lots of `unit` that would gain as much from a rise as the holdings in its underlying."""
    underlying = underlying_of(market, unit)
    gain = sum(
        lots * held.product.point_value * (greeks_of(market, held, now).delta if held.series else 1)
        for held, lots in holdings
        if underlying_of(market, held) == underlying
    )
    return gain / unit.product.point_value


def price_showing(shown: Iterable[tuple[int, int]], side: Side, size: int) -> Price | None:
    """The best price at which one side's orders, as prices and lots, show that many in all."""
    for price, lots in sorted(shown, key=lambda each: -side.sign * each[0]):
        size -= lots
        if size <= 0:
            return Price(price)
    return None
