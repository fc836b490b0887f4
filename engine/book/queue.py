"""Where an order stands in its queue. Only displayed lots count, so nothing hidden shows."""

from msgspec import Struct

from engine.book.levels import Level
from engine.book.order import Order
from engine.values import OrderId


class Place(Struct, frozen=True, array_like=True, gc=False):
    """The lots and the orders that are ahead of it, at its price."""

    order_id: OrderId
    lots: int
    orders: int


def place_in(level: Level, order: Order) -> Place:
    """Counted from the back, so it costs nothing for an order that has just joined."""
    lots, orders = level.shown, len(level.queue)
    for each in reversed(level.queue.values()):
        lots, orders = lots - each.shown, orders - 1
        if each is order:
            break
    return Place(order.id, lots, orders)
