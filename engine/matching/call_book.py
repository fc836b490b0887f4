"""A book as an auction sees it: quantity at each price, with no owners and no queue."""

from collections import Counter
from collections.abc import Iterable, Sequence
from itertools import islice

from msgspec import Struct

from engine.book.levels import BookSide
from engine.book.order import Order
from engine.products.ticks import Ticks
from engine.terms import Side
from engine.values import Price, is_priced

SHOWN_BEYOND = 3  # levels on each side that nothing opposite reaches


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


class CallBook(Struct, frozen=True):
    """Each level is a price, the quantity bid and the quantity offered there, lowest first.

    Unpriced orders count at every price. `last` is the day's last trade.
    """

    levels: tuple[tuple[Price, int, int], ...]
    unpriced_bids: int
    unpriced_asks: int
    ticks: Ticks
    reference: Price
    last: Price | None
    afternoon: bool

    @property
    def prices(self) -> list[Price]:
        return [price for price, _, _ in self.levels]

    def candidates(self, others: Iterable[Price] = ()) -> list[Candidate]:
        """At each limit price and each of the others, lowest first."""
        levels = dict.fromkeys(others, (0, 0)) | {p: (b, a) for p, b, a in self.levels}
        demand, supply = self.unpriced_bids + sum(b for b, _ in levels.values()), self.unpriced_asks
        found = []
        for price in sorted(levels):
            bid, offered = levels[price]
            supply += offered
            found.append(Candidate(price, price, demand, supply))
            demand -= bid
        return found

    def every_tick(self) -> list[Candidate]:
        """The ticks between two orders' prices are one candidate, so a wide book costs no more."""
        found: list[Candidate] = []
        for candidate in self.candidates():
            if found and (low := self.ticks.step(found[-1].high, 1)) < candidate.low:
                high = self.ticks.step(candidate.low, -1)
                found.append(Candidate(low, high, candidate.demand, found[-1].supply))
            found.append(candidate)
        return found


class Working(Struct, frozen=True):
    """How a rule chose its price. Each step has its name and the candidates that it left."""

    price: Price | None
    volume: int
    candidates: Sequence[Candidate]
    steps: Sequence[tuple[str, Sequence[Candidate]]]


def levels_of(
    bids: BookSide, asks: BookSide, joining: Sequence[Order] = (), hidden: bool = True
) -> tuple[tuple[tuple[Price, int, int], ...], int, int]:
    """The levels that something opposite reaches and a few more, and each side's unpriced lots.

    Hidden quantity is counted only where it is reached, and only with `hidden`.
    """
    sides = {Side.BUY: bids, Side.SELL: asks}
    found: dict[Side, Counter[Price]] = {side: Counter() for side in sides}
    for order in joining:
        found[order.side][order.price] += order.remaining
    best = {
        side: max(
            (book.sign * p for p in (*found[side], book.best_price) if p is not None), default=None
        )
        for side, book in sides.items()
    }
    for side, book in sides.items():
        reach = best[side.other]  # signed for the other side, so its negative is signed for this
        reached = [] if reach is None else list(book.levels_to(-book.sign * reach))
        for level in reached:
            found[side][level.price] += level.total if hidden else level.shown
        for level in islice(book.levels(), len(reached), len(reached) + SHOWN_BEYOND):
            found[side][level.price] += level.shown
    bid, offered = found[Side.BUY], found[Side.SELL]
    levels = tuple(
        (p, bid[p], offered[p]) for p in sorted(bid.keys() | offered.keys()) if is_priced(p)
    )
    unpriced = (sum(n for p, n in each.items() if not is_priced(p)) for each in (bid, offered))
    return levels, next(unpriced), next(unpriced)
