"""One side of a book: price levels, best first, each a queue in time order."""

from bisect import bisect_left, insort
from collections import OrderedDict, defaultdict
from collections.abc import Iterator

from engine.book.order import Order
from engine.terms import Side
from engine.values import OrderId, Price, is_priced


class Level:
    __slots__ = ("price", "queue", "shown", "total")

    def __init__(self, price: Price) -> None:
        self.price = price
        # An OrderedDict finds its head, and drops any member, at a cost that ignores its length.
        self.queue: OrderedDict[OrderId, Order] = OrderedDict()
        self.shown = 0
        self.total = 0

    def first(self) -> Order:
        return next(iter(self.queue.values()))


class BookSide:
    """`sign` × price is higher for a better price, so that bids and offers share their code.

    `changes` counts every change, so that what is worked out from the book can be cached. `owned`
    is each account's lots, with its waiting stops.
    """

    __slots__ = ("_levels", "_ranks", "best", "changes", "owned", "sign")

    def __init__(self, side: Side) -> None:
        self.sign = 1 if side is Side.BUY else -1
        self.best: Level | None = None
        self.changes = 0
        self.owned: defaultdict[str, int] = defaultdict(int)
        self._levels: dict[int, Level] = {}
        # Best last, where most levels come and go, so that a plain list moves few of them.
        self._ranks: list[int] = []

    @property
    def best_price(self) -> Price | None:
        return None if self.best is None else self.best.price

    @property
    def best_limit(self) -> Price | None:
        """The best price, leaving out orders that have none."""
        return next((level.price for level in self.levels() if is_priced(level.price)), None)

    def levels(self) -> Iterator[Level]:
        return (self._levels[self.sign * rank] for rank in reversed(self._ranks))

    def level_at(self, price: Price) -> Level | None:
        return self._levels.get(price)

    def levels_to(self, price: int) -> Iterator[Level]:
        """The levels at this price or better, best first."""
        ranks = self._ranks[bisect_left(self._ranks, self.sign * price) :]
        return (self._levels[self.sign * rank] for rank in reversed(ranks))

    def orders(self) -> Iterator[Order]:
        return (order for level in self.levels() for order in level.queue.values())

    def add(self, order: Order, shown: int) -> None:
        """Join the back of the queue at the order's price."""
        level = self._levels.get(order.price) or self._open_level(order.price)
        order.shown = shown
        level.queue[order.id] = order
        level.shown += shown
        level.total += order.remaining
        self.owned[order.account] += order.remaining
        self.changes += 1

    def remove(self, order: Order) -> None:
        level = self._levels[order.price]
        del level.queue[order.id]
        level.shown -= order.shown
        level.total -= order.remaining
        self.owned[order.account] -= order.remaining
        self.changes += 1
        if not level.queue:
            self._close_level(level)

    def resize(self, order: Order, remaining: int, shown: int) -> None:
        """Change what is left of an order, in its place. With nothing left, it leaves."""
        if remaining:
            level = self._levels[order.price]
            level.shown += shown - order.shown
            level.total += remaining - order.remaining
            self.owned[order.account] += remaining - order.remaining
            self.changes += 1
        else:
            self.remove(order)
        order.remaining, order.shown = remaining, shown

    def fill_shown(self, order: Order, quantity: int) -> None:
        """Fill from the shown part. When that is used up, the next joins the back of the queue."""
        self.resize(order, order.remaining - quantity, order.shown - quantity)
        if order.remaining and not order.shown:
            self.resize(order, order.remaining, order.full_part)
            self._levels[order.price].queue.move_to_end(order.id)

    def rank_by_entry(self, price: Price) -> None:
        level = self._levels[price]
        level.queue = OrderedDict(sorted(level.queue.items(), key=lambda item: item[1].stamp))

    def _open_level(self, price: Price) -> Level:
        level = self._levels[price] = Level(price)
        insort(self._ranks, self.sign * price)
        if self.best is None or self.sign * price > self.sign * self.best.price:
            self.best = level
        return level

    def _close_level(self, level: Level) -> None:
        del self._levels[level.price]
        del self._ranks[bisect_left(self._ranks, self.sign * level.price)]
        if level is self.best:
            self.best = self._levels[self.sign * self._ranks[-1]] if self._ranks else None
