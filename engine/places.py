"""Orders' places in their queues."""

from collections import defaultdict
from collections.abc import Iterable

from engine.book.levels import Level
from engine.book.order import Order
from engine.book.queue import Place, walk
from engine.events import Event, OrderActivated, OrderAmended, OrderPlaced, StopElected
from engine.instrument import Instrument
from engine.state import MarketState
from engine.values import OrderId


def place_of(market: MarketState, number: OrderId) -> Place | None:
    """None unless it is resting."""
    if (order := market.orders.get(number)) is None:
        return None
    level = market.instruments[order.symbol].sides[order.side].level_at(order.price)
    return next(walk(level, {number})) if level is not None and number in level.queue else None


def places_of(contract: Instrument, orders: Iterable[Order]) -> dict[OrderId, Place]:
    """Of those that are resting. Each queue is walked once, however many of them are in it."""
    wanted = defaultdict[Level, set[OrderId]](set)
    for order in orders:
        level = contract.sides[order.side].level_at(order.price)
        if level is not None and order.id in level.queue:
            wanted[level].add(order.id)
    return {each.order_id: each for level, ids in wanted.items() for each in walk(level, ids)}


def places_taken(market: MarketState, events: Iterable[Event]) -> tuple[Place, ...]:
    """Of the orders that joined a queue in the command that has just run, and are still in it."""
    joined = {
        each.order_id: None
        for each in events
        if isinstance(each, OrderPlaced | OrderActivated | StopElected)
        or (isinstance(each, OrderAmended) and not each.kept_place)
    }
    return tuple(place for number in joined if (place := place_of(market, number)))
