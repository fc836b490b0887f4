"""Implied prices: resting orders in any two corners of a triangle imply an order in the third."""

from collections.abc import Callable, Iterator
from heapq import merge
from itertools import groupby

from engine.book.levels import BookSide
from engine.instrument import Instrument
from engine.terms import Phase
from engine.values import Price

# A price, the lots at it, and whose they are.
Part = tuple[int, int, tuple[str, ...]]
PartsOf = Callable[[BookSide], Iterator[Part]]


class Triangle:
    """A calendar and its two months.

    For each side of each book, `sources` has two others and a sign: the implied price is the
    first's price plus the sign times the second's.
    """

    __slots__ = ("calendar", "far", "months", "near", "sources")

    def __init__(self, calendar: Instrument) -> None:
        self.calendar = calendar
        near, far = self.near, self.far = calendar.legs[0].contract, calendar.legs[1].contract
        self.months = (near.month, far.month)
        self.sources = {
            calendar.bids: (near.bids, far.asks, -1),
            calendar.asks: (near.asks, far.bids, -1),
            near.bids: (calendar.bids, far.bids, 1),
            near.asks: (calendar.asks, far.asks, 1),
            far.bids: (near.bids, calendar.asks, -1),
            far.asks: (near.asks, calendar.bids, -1),
        }

    def link(self) -> None:
        """The months look at a triangle only while its calendar has orders, for speed's sake."""
        for month in (self.near, self.far):
            if self not in month.triangles:
                month.triangles = sorted([*month.triangles, self], key=lambda each: each.months)

    def unlink_if_empty(self) -> None:
        if self.calendar.bids.best is None and self.calendar.asks.best is None:
            for month in (self.near, self.far):
                month.triangles = [each for each in month.triangles if each is not self]


def better_implied(
    instrument: Instrument, side: BookSide, price: Price | None
) -> tuple[Price | None, Triangle | None]:
    """The best implied price on a side and its triangle, if it beats `price`, which else stands."""
    found = None
    for triangle in instrument.triangles:
        first, second, sign = triangle.sources[side]
        if first.best is not None and second.best is not None:
            implied = first.best.price + sign * second.best.price
            if (
                (price is None or side.sign * implied > side.sign * price)
                and triangle.calendar.phase is Phase.OPEN
                and instrument.bounds.lower <= implied <= instrument.bounds.upper
            ):
                price, found = Price(implied), triangle
    return price, found


def best_price(instrument: Instrument, side: BookSide) -> Price | None:
    """Real or implied."""
    real = None if side.best is None else side.best.price
    return better_implied(instrument, side, real)[0] if instrument.triangles else real


def implied_levels(instrument: Instrument, side: BookSide) -> Iterator[tuple[Price, int]]:
    """Each implied price, best first, and its quantity from what the sources display."""

    def displayed(source: BookSide) -> Iterator[Part]:
        return ((level.price, level.shown, ()) for level in source.levels())

    ladders = implied_parts(instrument, side, displayed)
    best_first = merge(*ladders, key=lambda part: -side.sign * part[0])
    for price, parts in groupby(best_first, key=lambda part: part[0]):
        yield Price(price), sum(lots for _, lots, _ in parts)


def implied_parts(
    instrument: Instrument, side: BookSide, parts_of: PartsOf
) -> list[Iterator[Part]]:
    """A ladder for each triangle. No two triangles of one contract share a source."""
    return [
        _ladder(instrument, triangle, side, parts_of)
        for triangle in instrument.triangles
        if triangle.calendar.phase is Phase.OPEN
    ]


def _ladder(
    instrument: Instrument, triangle: Triangle, side: BookSide, parts_of: PartsOf
) -> Iterator[Part]:
    """Walk down both sources together, using each lot once."""
    first, second, sign = triangle.sources[side]
    seconds = parts_of(second)
    other_price, other_lots = 0, 0
    other_owners: tuple[str, ...] = ()
    for price, lots, owners in parts_of(first):
        while lots:
            if not other_lots:
                if (following := next(seconds, None)) is None:
                    return
                other_price, other_lots, other_owners = following
            implied, taken = price + sign * other_price, min(lots, other_lots)
            if not instrument.bounds.lower <= implied <= instrument.bounds.upper:
                return
            # An outright order meets only the calendar's order; a calendar order meets both.
            if instrument is triangle.calendar:
                yield implied, taken, owners + other_owners
            else:
                yield implied, taken, owners if instrument is triangle.near else other_owners
            lots, other_lots = lots - taken, other_lots - taken
