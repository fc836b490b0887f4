"""Bait orders: what a calendar's orders imply in its months, queued by time among real orders."""

from collections.abc import Iterator, Sequence

from engine.book.levels import BookSide
from engine.instrument import Bait, Instrument
from engine.matching.implied import Triangle
from engine.matching.implied import better_implied as real_first
from engine.state import MarketState
from engine.terms import Phase
from engine.values import OrderId, Price


def better_or_earlier_bait(
    market: MarketState, instrument: Instrument, side: BookSide, price: Price | None
) -> tuple[Price | None, Triangle | None]:
    if instrument.legs:
        return real_first(instrument, side, price)
    refresh(market, instrument)
    best = None if side.best is None else (-side.sign * side.best.price, side.best.first().stamp)
    found = None
    for triangle in instrument.triangles:
        level = _sources(instrument, triangle, side)[0].best
        bait = None if level is None else instrument.baits.get(level.first().id)
        if bait is not None and (best is None or (-side.sign * bait.price, bait.stamp) < best):
            best, price, found = (-side.sign * bait.price, bait.stamp), bait.price, triangle
    return price, found


def sources_changed(market: MarketState, instrument: Instrument) -> None:
    refresh_all(market, market.months_of(instrument.product.code))


def refresh_all(market: MarketState, months: Sequence[Instrument]) -> None:
    for month in months:
        refresh(market, month)


def refresh(market: MarketState, month: Instrument) -> None:
    """A bait order is new again whenever its price changes or its quantity grows."""
    before, month.baits = month.baits, {}
    for triangle in month.triangles:
        for side in month.sides.values() if triangle.calendar.phase is Phase.OPEN else ():
            for number, price, lots in _generated(month, triangle, side):
                old = before.get(number)
                stands = old is not None and old.price == price and old.lots >= lots
                stamp = old.stamp if old and stands else market.new_stamp()
                month.baits[number] = Bait(price, lots, stamp)


def _sources(month: Instrument, triangle: Triangle, side: BookSide) -> tuple[BookSide, BookSide]:
    """The calendar's side, and the other month's."""
    first, second, _ = triangle.sources[side]
    return (first, second) if month is triangle.near else (second, first)


def _generated(
    month: Instrument, triangle: Triangle, side: BookSide
) -> Iterator[tuple[OrderId, Price, int]]:
    """The calendar's orders, in their priority, share the other month's best level."""
    combinations, other = _sources(month, triangle, side)
    if other.best is None:
        return
    left, sign = other.best.shown, 1 if month is triangle.near else -1
    for order in combinations.orders():
        price, lots = Price(other.best.price + sign * order.price), min(order.shown, left)
        if not lots or month.bounds.clamp(price) != price:
            return
        yield order.id, price, lots
        left -= lots
