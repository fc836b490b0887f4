"""Orders' places in their queues."""

from collections.abc import Iterable

from engine.book.queue import Place, place_in
from engine.events import Event, OrderActivated, OrderAmended, OrderPlaced, StopElected
from engine.state import MarketState
from engine.values import OrderId


def place_of(market: MarketState, number: OrderId) -> Place | None:
    """None unless it is resting."""
    if (order := market.orders.get(number)) is None:
        return None
    level = market.instruments[order.symbol].sides[order.side].level_at(order.price)
    return place_in(level, order) if level is not None and number in level.queue else None


def places_taken(market: MarketState, events: Iterable[Event]) -> tuple[Place, ...]:
    """Of the orders that joined a queue in the command that has just run, and are still in it."""
    joined = {
        each.order_id: None
        for each in events
        if isinstance(each, OrderPlaced | OrderActivated | StopElected)
        or (isinstance(each, OrderAmended) and not each.kept_place)
    }
    return tuple(place for number in joined if (place := place_of(market, number)))
