"""The calculated opening price, and what becomes of the auction orders that it leaves."""

from collections.abc import Sequence

from engine.book.order import Order
from engine.events import OrderAmended
from engine.instrument import Instrument
from engine.matching import auction
from engine.matching.auction import Opening, least_surplus, most_volume, nearest
from engine.matching.call_book import CallBook, Candidate, Working
from engine.state import MarketState
from engine.terms import OrderType
from engine.values import Price, is_priced


def calculated_opening_price(book: CallBook) -> Working:
    """The candidates are the limit prices from the best offer up to the best bid."""
    bid = max((price for price, lots, _ in book.levels if lots), default=None)
    offer = min((price for price, _, lots in book.levels if lots), default=None)
    crossed = bid is not None and offer is not None
    close = book.last if book.afternoon else book.reference
    what = "the morning's last trade, if there was one" if book.afternoon else "the previous close"
    return auction.work_out(
        [each for each in book.candidates() if crossed and (offer or 0) <= each.low <= (bid or 0)],
        {
            "The most volume": most_volume,
            "The smallest surplus": least_surplus,
            "The most contracts on the larger side": _larger_side,
            f"The nearest to {what}": lambda tied: (
                list(tied) if close is None else nearest(tied, close)
            ),
            "The highest": lambda tied: [tied[-1]],
        },
    )


def opening(market: MarketState, instrument: Instrument) -> Opening | None:
    book = auction.call_book(market, instrument)
    return auction.opening_of(book, calculated_opening_price(book))


def allocate(market: MarketState, instrument: Instrument) -> None:
    """An unfilled auction order takes the opening price, or its side's best, or goes inactive."""
    found = opening(market, instrument)
    if found is not None:
        auction.hold_auction(market, instrument, found)
    for side in instrument.sides.values():
        if side.best is None or is_priced(side.best.price):
            continue
        price = side.best_limit if found is None else found.price
        for order in list(side.best.queue.values()):
            if price is None:
                market.deactivate(order, "It had no price to take as the market opened.")
            else:
                side.remove(order)
                _give_price(market, order, price)
                side.add(order, order.remaining)
        if price is not None:
            side.rank_by_entry(price)


def _give_price(market: MarketState, order: Order, price: Price) -> None:
    order.price, order.type = price, OrderType.LIMIT
    market.events.append(
        OrderAmended(
            market.time, order.id, order.account, order.quantity, price, order.type, None, True
        )
    )


def _larger_side(tied: Sequence[Candidate]) -> list[Candidate]:
    most = max(max(each.demand, each.supply) for each in tied)
    return [each for each in tied if max(each.demand, each.supply) == most]
