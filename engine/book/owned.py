"""A side of a book that also knows how much of it is each account's."""

from collections import Counter

from engine.book.levels import BookSide
from engine.book.order import Order
from engine.terms import Side


class OwnedSide(BookSide):
    """So that checking a sale costs the same however many offers its account has."""

    __slots__ = ("by_account",)

    def __init__(self, side: Side) -> None:
        super().__init__(side)
        self.by_account: Counter[str] = Counter()

    def add(self, order: Order, shown: int) -> None:
        self.by_account[order.account] += order.remaining
        super().add(order, shown)

    def remove(self, order: Order) -> None:
        self.by_account[order.account] -= order.remaining
        super().remove(order)

    def resize(self, order: Order, remaining: int, shown: int) -> None:
        self.by_account[order.account] += remaining - order.remaining
        super().resize(order, remaining, shown)
