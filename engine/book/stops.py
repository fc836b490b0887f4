"""Stop orders that wait, unseen, for a trade to elect them."""

from collections.abc import Mapping
from heapq import merge

from sortedcontainers import SortedDict

from engine.book.levels import BookSide
from engine.book.order import Order
from engine.terms import Side
from engine.values import OrderId, Price

Rank = tuple[int, int]  # the trigger, negated for a sell, then the order of arrival


class StopBook:
    def __init__(self, book: Mapping[Side, BookSide]) -> None:
        self._book = book
        self.waiting: dict[OrderId, Rank] = {}
        self.changes = 0
        self._sides: dict[Side, SortedDict[Rank, Order]] = {side: SortedDict() for side in Side}

    def orders(self) -> list[Order]:
        """In order of arrival."""
        ranked = [item for side in self._sides.values() for item in side.items()]
        return [order for _, order in sorted(ranked, key=_arrival)]

    def add(self, order: Order) -> None:
        assert order.trigger is not None
        self.changes += 1
        rank = self.waiting[order.id] = (_signed(order.side, order.trigger), self.changes)
        self._sides[order.side][rank] = order
        self._book[order.side].owned[order.account] += order.remaining

    def remove(self, order: Order) -> None:
        self.changes += 1
        del self._sides[order.side][self.waiting.pop(order.id)]
        self._book[order.side].owned[order.account] -= order.remaining

    def resize(self, order: Order, remaining: int) -> None:
        self.changes += 1
        self._book[order.side].owned[order.account] += remaining - order.remaining
        order.remaining = remaining

    def elected_by(self, price: Price) -> list[Order]:
        """The stops that a trade at this price elects, in the order that they enter.

        The lowest buy trigger or highest sell trigger goes first, then the earliest.
        """
        sides = [
            [
                (rank, stops[rank])
                for rank in stops.irange(maximum=(_signed(side, price), self.changes))
            ]
            for side, stops in self._sides.items()
        ]
        return [order for _, order in merge(*sides, key=_arrival)]


def _signed(side: Side, price: Price) -> int:
    return price if side is Side.BUY else -price


def _arrival(item: tuple[Rank, Order]) -> int:
    return item[0][1]
