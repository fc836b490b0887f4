"""BMD's opening auction, which also ends a reserve or a halt."""

from msgspec.structs import replace

from engine.book.order import Order
from engine.instrument import Instrument
from engine.matching import auction
from engine.matching.auction import Opening, least_surplus, most_volume, nearest, pressure
from engine.matching.call_book import CallBook, Working
from engine.state import MarketState
from engine.values import OrderId, Price


def opening_price(book: CallBook) -> Working:
    """Each tick price is a candidate."""
    return auction.work_out(
        book.every_tick(),
        {
            "The most volume": most_volume,
            "The smallest surplus": least_surplus,
            "The highest if buyers have the surplus, the lowest if sellers have": pressure,
            "The nearest to the previous settlement price": lambda tied: nearest(
                tied, book.reference
            ),
        },
    )


def opening(market: MarketState, instrument: Instrument) -> Opening | None:
    """Stops that the price would elect join at their limits, until no more are elected."""
    elected: dict[OrderId, tuple[Order, Price]] = {}
    while True:
        book = auction.call_book(market, instrument, [stop for stop, _ in elected.values()])
        found = auction.opening_of(book, opening_price(book))
        if found is None:
            return None
        more = [stop for stop in instrument.stops.elected_by(found.price) if stop.id not in elected]
        if not more:
            return replace(found, elected=tuple(elected.values()))
        elected |= {stop.id: (stop, found.price) for stop in more}
