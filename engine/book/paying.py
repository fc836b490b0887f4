"""A side of a book whose orders pay when they fill: options, their spreads, and shares."""

from collections import Counter

from engine.book.levels import BookSide
from engine.book.order import Order
from engine.terms import Side
from engine.values import is_priced


class PayingSide(BookSide):
    """It keeps each account's total, so that a check costs the same however many orders it has."""

    __slots__ = ("_unpriced", "_value")

    def __init__(self, side: Side) -> None:
        super().__init__(side)
        self._value: Counter[str] = Counter()
        self._unpriced: Counter[str] = Counter()

    def to_pay(self, account: str, highest: int) -> int:
        """The sum of price × lots, with a buy that has no price at the highest."""
        return self._value[account] + self._unpriced[account] * highest

    def add(self, order: Order, shown: int) -> None:
        self._count(order, order.remaining)
        super().add(order, shown)

    def remove(self, order: Order) -> None:
        self._count(order, -order.remaining)
        super().remove(order)

    def resize(self, order: Order, remaining: int, shown: int) -> None:
        if remaining:  # or else it is removed, and counted there
            self._count(order, remaining - order.remaining)
        super().resize(order, remaining, shown)

    def _count(self, order: Order, lots: int) -> None:
        """The seller of a spread at a negative price pays too."""
        if not is_priced(order.price):
            self._unpriced[order.account] += lots * (self.sign > 0)
        elif (price := self.sign * order.price) > 0:
            self._value[order.account] += lots * price
