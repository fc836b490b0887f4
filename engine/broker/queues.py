"""Where one dealer's orders stand in their queues, worked out together."""

from collections import defaultdict
from collections.abc import Iterable, Iterator

from engine.book.levels import Level
from engine.book.order import Order
from engine.book.queue import Place
from engine.instrument import Instrument
from engine.values import OrderId


def places_of(contract: Instrument, orders: Iterable[Order]) -> dict[OrderId, Place]:
    """Of those that are resting. Each queue is walked once, however many of them are in it."""
    wanted = defaultdict[Level, set[OrderId]](set)
    for order in orders:
        level = contract.sides[order.side].level_at(order.price)
        if level is not None and order.id in level.queue:
            wanted[level].add(order.id)
    return {each.order_id: each for level, ids in wanted.items() for each in _walk(level, ids)}


def _walk(level: Level, wanted: set[OrderId]) -> Iterator[Place]:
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
