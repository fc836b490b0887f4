"""The steps that the venues' auctions are made of, and the trades at the chosen price."""

from collections.abc import Callable, Sequence

from msgspec import Struct

from engine.book.order import Order
from engine.events import AuctionHeld
from engine.instrument import Instrument
from engine.matching.call_book import CallBook, Candidate, Working, levels_of
from engine.matching.trade import elect, record_trade
from engine.state import MarketState
from engine.times import DAY
from engine.values import Price, Quantity

Step = Callable[[Sequence[Candidate]], list[Candidate]]


class Opening(Struct, frozen=True):
    """What an auction would do now, with the stops that take part and what elects each."""

    price: Price
    volume: Quantity
    book: CallBook
    elected: tuple[tuple[Order, Price], ...] = ()


def call_book(
    market: MarketState, instrument: Instrument, joining: Sequence[Order] = (), hidden: bool = True
) -> CallBook:
    return CallBook(
        *levels_of(instrument.bids, instrument.asks, joining, hidden),
        ticks=instrument.ticks,
        reference=instrument.reference,
        last=instrument.today.last,
        afternoon=market.time % DAY >= instrument.product.hours.morning_end,
    )


def public_book(market: MarketState, instrument: Instrument, opening: Opening | None) -> CallBook:
    """Hidden quantity and stops are left out, unless the result can't be explained without them."""
    venue = instrument.venue
    if opening is not None and not any(
        each.with_display for each in venue.entry(instrument).orders
    ):
        return opening.book
    shown = call_book(market, instrument, hidden=False)
    working = venue.opening_price(shown)
    same = opening is None or (working.price, working.volume) == (opening.price, opening.volume)
    return shown if same or opening is None else opening.book


def work_out(candidates: Sequence[Candidate], steps: dict[str, Step]) -> Working:
    """Take the steps in order, until one price is left or none."""
    left: Sequence[Candidate] = candidates
    taken = []
    for name, step in steps.items():
        left = step(left)
        taken.append((name, left))
        if not left:
            return Working(None, 0, candidates, taken)
        if len(left) == 1 and left[0].low == left[0].high:
            break
    return Working(left[0].low, left[0].volume, candidates, taken)


def opening_of(book: CallBook, working: Working) -> Opening | None:
    return None if working.price is None else Opening(working.price, Quantity(working.volume), book)


def most_volume(candidates: Sequence[Candidate]) -> list[Candidate]:
    most = max((candidate.volume for candidate in candidates), default=0)
    return [candidate for candidate in candidates if most and candidate.volume == most]


def least_surplus(candidates: Sequence[Candidate]) -> list[Candidate]:
    least = min(candidate.surplus for candidate in candidates)
    return [candidate for candidate in candidates if candidate.surplus == least]


def pressure(tied: Sequence[Candidate]) -> list[Candidate]:
    """The highest if buyers have the surplus at every price, the lowest if sellers have."""
    if all(candidate.demand > candidate.supply for candidate in tied):
        return [_only(tied[-1], tied[-1].high)]
    if all(candidate.supply > candidate.demand for candidate in tied):
        return [_only(tied[0], tied[0].low)]
    return list(tied)


def nearest(tied: Sequence[Candidate], reference: Price) -> list[Candidate]:
    """One price, or two that are equally near."""
    closest = [_only(each, min(max(reference, each.low), each.high)) for each in tied]
    least = min(abs(each.low - reference) for each in closest)
    return [each for each in closest if abs(each.low - reference) == least]


def cached_opening(
    market: MarketState,
    instrument: Instrument,
    opening: Callable[[MarketState, Instrument], Opening | None],
) -> Opening | None:
    changes = (instrument.bids.changes, instrument.asks.changes, instrument.stops.changes)
    prices = (instrument.reference, instrument.bounds.upper)
    key = (*changes, *prices, len(market.steps), market.day.toordinal())
    if instrument.cached_opening[0] != key:
        instrument.cached_opening = (key, opening(market, instrument))
    return instrument.cached_opening[1]


def hold_auction(market: MarketState, instrument: Instrument, opening: Opening) -> None:
    """Fill each side in price and time order. An order fills whole in its place, hidden or not."""
    instrument.today.auction = public_book(market, instrument, opening)
    instrument.today.auction_at = market.time
    for stop, by_price in opening.elected:
        elect(market, instrument, stop, by_price)
        instrument.sides[stop.side].add(stop, stop.remaining)
    market.events.append(AuctionHeld(market.time, instrument.symbol, opening.price, opening.volume))
    bids, asks = instrument.bids, instrument.asks
    left: int = opening.volume
    while left:
        assert bids.best is not None and asks.best is not None
        buy, sell = bids.best.first(), asks.best.first()
        assert buy.price >= opening.price >= sell.price
        quantity = min(buy.remaining, sell.remaining)
        left -= quantity
        for side, order in ((bids, buy), (asks, sell)):
            remaining = order.remaining - quantity
            shown = remaining if order.display is None else min(order.display, remaining)
            side.resize(order, remaining, shown)
        record_trade(market, instrument, buy, sell, opening.price, quantity, None)


def _only(candidate: Candidate, price: Price) -> Candidate:
    return Candidate(price, price, candidate.demand, candidate.supply)
