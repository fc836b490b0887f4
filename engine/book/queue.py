"""Where an order stands in its queue. Only displayed lots count, so nothing hidden shows."""

from collections.abc import Iterator

from msgspec import Struct

from engine.book.levels import Level
from engine.values import OrderId


class Place(Struct, frozen=True, array_like=True, gc=False):
    """The lots and the orders that are ahead of it, at its price."""

    order_id: OrderId
    lots: int
    orders: int


def walk(level: Level, wanted: set[OrderId]) -> Iterator[Place]:
    """From both ends at once, so that an order near either costs nothing in a long queue."""
    queue, before, up_to = level.queue.values(), 0, level.shown
    for steps, (front, back) in enumerate(zip(queue, reversed(queue), strict=True)):
        up_to -= back.shown
        if front.id in wanted:
            wanted.remove(front.id)
            yield Place(front.id, before, steps)
        if back.id in wanted:
            wanted.remove(back.id)
            yield Place(back.id, up_to, len(queue) - 1 - steps)
        if not wanted:
            return
        before += front.shown
