"""Cancel on disconnect: the day orders entered through a connection go when it drops."""

from collections.abc import Callable
from typing import TypeVar

from engine.broker.changes import cancel_together
from engine.commands import ConnectionEnd, DefineSpread, EndConnection, MassQuote, PlaceBrokerOrder
from engine.events import OrderAmended, OrderPlaced
from engine.state import MarketState
from engine.terms import CancelReason, Validity

Tying = TypeVar("Tying", DefineSpread, MassQuote, PlaceBrokerOrder)

_DETAILS = {
    ConnectionEnd.DROPPED: "The connection that it was entered through dropped",
    ConnectionEnd.RESTARTED: "The server stopped, which dropped the connection it came through",
}


def tying(handler: Callable[[MarketState, Tying], None]) -> Callable[[MarketState, Tying], None]:
    """A quote belongs to the last connection that changed it."""

    def tied(market: MarketState, command: Tying) -> None:
        first, last_held = len(market.events), market.broker.last_id
        handler(market, command)
        if command.connection is None:
            return
        if market.broker.last_id != last_held:
            market.ties.tie_held(market.broker.last_id, command.connection, market.broker.live)
            return
        for event in market.events[first:]:
            if isinstance(event, OrderPlaced | OrderAmended) and event.account == command.account:
                market.ties.tie(event.order_id, command.connection, market.orders)

    return tied


def end_connection(market: MarketState, command: EndConnection) -> None:
    """In any phase. GTC and GTD orders stay."""
    numbers, held_numbers = market.ties.release(command.connection)
    if command.how is ConnectionEnd.RELEASED:
        return
    orders = filter(None, map(market.orders.get, numbers))
    held = filter(None, map(market.broker.live.get, held_numbers))
    cancel_together(
        market,
        [each for each in orders if each.validity not in (Validity.GTC, Validity.GTD)],
        [each for each in held if each.validity is Validity.DAY],
        CancelReason.DISCONNECT,
        f"{_DETAILS[command.how]}, and that had cancel on disconnect.",
    )


def tied_connections(market: MarketState) -> list[str]:
    return sorted({*market.ties.orders.values(), *market.ties.held.values()})
