"""The steps that the venues' auctions are made of, and the trades at the chosen price."""

from collections import Counter
from collections.abc import Sequence

from msgspec import Struct

from engine.book.order import Order
from engine.events import AuctionHeld
from engine.instrument import Instrument
from engine.matching.trade import elect, record_trade
from engine.state import MarketState
from engine.terms import Side
from engine.values import Price, Quantity


class Candidate(Struct, frozen=True):
    """A run of tick prices that share one demand and one supply."""

    low: Price
    high: Price
    demand: int
    supply: int

    @property
    def volume(self) -> int:
        return min(self.demand, self.supply)

    @property
    def surplus(self) -> int:
        return abs(self.demand - self.supply)


class Opening(Struct, frozen=True):
    """What an auction would do now, with the stops that take part and what elects each."""

    price: Price
    volume: Quantity
    elected: tuple[tuple[Order, Price], ...] = ()


def tick_candidates(instrument: Instrument, joining: Sequence[Order] = ()) -> list[Candidate]:
    """Every tick price at which something would trade, lowest first.

    The ticks between two orders' prices are one candidate, so a wide book costs no more.
    """
    bids, asks = _crossed_quantities(instrument, joining)
    tick = instrument.product.tick
    prices = sorted(bids.keys() | asks.keys())
    demand, supply = bids.total(), 0
    candidates = []
    for price, above in zip(prices, [*prices[1:], None], strict=False):
        supply += asks[price]
        candidates.append(Candidate(price, price, demand, supply))
        demand -= bids[price]
        if above is not None and above - price > tick:
            candidates.append(Candidate(Price(price + tick), Price(above - tick), demand, supply))
    return [candidate for candidate in candidates if candidate.volume]


def most_volume(candidates: Sequence[Candidate]) -> list[Candidate]:
    most = max((candidate.volume for candidate in candidates), default=0)
    return [candidate for candidate in candidates if candidate.volume == most]


def least_surplus(candidates: Sequence[Candidate]) -> list[Candidate]:
    least = min((candidate.surplus for candidate in candidates), default=0)
    return [candidate for candidate in candidates if candidate.surplus == least]


def pressure_price(tied: Sequence[Candidate]) -> Price | None:
    """The highest if buyers have the surplus at every price, the lowest if sellers have."""
    if all(candidate.demand > candidate.supply for candidate in tied):
        return tied[-1].high
    if all(candidate.supply > candidate.demand for candidate in tied):
        return tied[0].low
    return None


def nearest(tied: Sequence[Candidate], reference: Price) -> Price:
    prices = (min(max(reference, candidate.low), candidate.high) for candidate in tied)
    return min(prices, key=lambda price: abs(price - reference))


def hold_auction(market: MarketState, instrument: Instrument, opening: Opening) -> None:
    """Fill each side in price and time order. An order fills whole in its place, hidden or not."""
    for stop, by_price in opening.elected:
        elect(market, instrument, stop, by_price)
        instrument.sides[stop.side].add(stop, stop.remaining)
    market.events.append(AuctionHeld(market.time, instrument.symbol, opening.price, opening.volume))
    left: int = opening.volume
    while left:
        assert instrument.bids.best is not None and instrument.asks.best is not None
        buy, sell = instrument.bids.best.first(), instrument.asks.best.first()
        assert buy.price >= opening.price >= sell.price
        quantity = min(buy.remaining, sell.remaining)
        left -= quantity
        for order in (buy, sell):
            remaining = order.remaining - quantity
            shown = min(order.display or remaining, remaining)
            instrument.sides[order.side].resize(order, remaining, shown)
        record_trade(market, instrument, buy, sell, opening.price, quantity, None)


def _crossed_quantities(
    instrument: Instrument, joining: Sequence[Order]
) -> tuple[Counter[Price], Counter[Price]]:
    """Bid and offered quantity by price, without the levels that nothing opposite reaches."""
    sides: dict[Side, Counter[Price]] = {Side.BUY: Counter(), Side.SELL: Counter()}
    for order in joining:
        sides[order.side][order.price] += order.remaining
    bids, asks = sides[Side.BUY], sides[Side.SELL]
    bid_prices = [*bids, *([instrument.bids.best.price] if instrument.bids.best else [])]
    ask_prices = [*asks, *([instrument.asks.best.price] if instrument.asks.best else [])]
    if bid_prices and ask_prices:
        for level in instrument.bids.levels_to(min(ask_prices)):
            bids[level.price] += level.total
        for level in instrument.asks.levels_to(max(bid_prices)):
            asks[level.price] += level.total
    return bids, asks
