"""The theoretical price of a stock's auctions."""

from collections.abc import Sequence

from msgspec.structs import replace

from engine.instrument import Instrument
from engine.matching import auction
from engine.matching.auction import Opening, least_surplus, most_volume, pressure
from engine.matching.call_book import CallBook, Candidate, Working
from engine.state import MarketState
from engine.values import Price


def theoretical_price(book: CallBook) -> Working:
    """The candidates are the limit prices, and one tick beyond them where market orders rest."""
    prices = book.prices
    beyond = [book.reference] if not prices else []
    if prices and book.unpriced_bids:
        beyond.append(book.ticks.step(prices[-1], 1))
    if prices and book.unpriced_asks and (lower := book.ticks.step(prices[0], -1)) > 0:
        beyond.append(lower)
    return auction.work_out(
        book.candidates(beyond),
        {
            "The most volume": most_volume,
            "The smallest surplus": least_surplus,
            "The highest if buyers have the surplus, the lowest if sellers have": pressure,
            "The nearest to the reference price": lambda tied: _nearest_in_range(book, tied),
        },
    )


def opening(market: MarketState, instrument: Instrument) -> Opening | None:
    """Even a market order can't move a frozen price, at which every limit order stands."""
    book, bounds = auction.call_book(market, instrument), instrument.bounds
    found = auction.opening_of(book, theoretical_price(book))
    return replace(found, price=bounds.lower) if found and bounds.lower == bounds.upper else found


def _nearest_in_range(book: CallBook, tied: Sequence[Candidate]) -> list[Candidate]:
    """From the highest price with a buyers' surplus to the lowest with a sellers'."""
    low = max((each.low for each in tied if each.demand > each.supply), default=tied[0].low)
    high = min((each.low for each in tied if each.supply > each.demand), default=tied[-1].low)
    price = Price(min(max(book.reference, low), high))
    return [each for each in book.candidates([price]) if each.low == price]
