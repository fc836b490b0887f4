"""Which connection an order came through, if that asked for cancel on disconnect."""

from collections.abc import Collection
from typing import TypeVar

from msgspec import Struct

from engine.values import OrderId

Number = TypeVar("Number", bound=int)

_SLACK = 100


class Ties(Struct, omit_defaults=True):
    """It is told of no fill or cancellation, to cost those nothing, and so forgets in batches."""

    orders: dict[OrderId, str] = {}
    held: dict[int, str] = {}  # broker orders

    def tie(self, order: OrderId, connection: str, live: Collection[OrderId]) -> None:
        self.orders[order] = connection
        self.orders = _pruned(self.orders, live)

    def tie_held(self, number: int, connection: str, live: Collection[int]) -> None:
        self.held[number] = connection
        self.held = _pruned(self.held, live)

    def release(self, connection: str) -> tuple[list[OrderId], list[int]]:
        """Its orders and its broker orders, oldest first. Some may have finished."""
        return _take(self.orders, connection), _take(self.held, connection)


def _pruned(ties: dict[Number, str], live: Collection[Number]) -> dict[Number, str]:
    if len(ties) <= 2 * len(live) + _SLACK:
        return ties
    return {number: connection for number, connection in ties.items() if number in live}


def _take(ties: dict[Number, str], connection: str) -> list[Number]:
    numbers = sorted(number for number, each in ties.items() if each == connection)
    for number in numbers:
        del ties[number]
    return numbers
