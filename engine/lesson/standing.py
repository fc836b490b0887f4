"""What a seat's positions and orders come to now, against an exposure or a duty to quote."""

from collections.abc import Iterable

from engine.blotter import OrderRecord
from engine.instrument import Instrument
from engine.options.valuation import greeks_of
from engine.state import MarketState
from engine.times import Time
from engine.values import Price, is_priced


def underlying_of(market: MarketState, contract: Instrument) -> str:
    """Any month hedges, and so do its options, and a stock's futures (house rule)."""
    if contract.stock is not None:
        return contract.stock.terms.symbol
    family = contract.product.family
    terms = market.house.rules.products.get(family) if market.house else None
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


def price_showing(orders: list[OrderRecord], size: int) -> Price | None:
    """The best price at which one side's orders show that many lots in all."""
    priced = (each for each in orders if is_priced(each.price))
    for order in sorted(priced, key=lambda each: -each.side.sign * each.price):
        left = order.quantity - order.filled
        size -= min(left, order.display or left)
        if size <= 0:
            return order.price
    return None
