"""Stop orders, left where a move will set them off."""

from collections.abc import Iterator

from engine.bots.cast import Stops
from engine.bots.desk import Desk, quantity_of
from engine.commands import PlaceOrder
from engine.instrument import Instrument
from engine.terms import OPEN, OrderType, Side
from engine.values import Price


def leave_row(desk: Desk, bot: Stops) -> Iterator[PlaceOrder]:
    """Once a day, until any of them has traded."""
    for contract in desk.contracts[:1]:
        position = contract.positions.of(desk.account)
        if contract.symbol not in desk.orders and not position.bought + position.sold:
            for number in range(bot.orders):
                distance = bot.distance + number * bot.step
                yield from stop_order(desk, contract, bot.side, bot.size, distance)


def stop_order(
    desk: Desk, contract: Instrument, side: Side, lots: int, distance: int
) -> Iterator[PlaceOrder]:
    """So many ticks from the last trade, if the contract takes stops and its limits allow."""
    trigger = Price(contract.last_or_reference + side.sign * distance * contract.product.tick)
    takes = contract.phase is OPEN and OrderType.STOP in contract.venue.order_types(contract)
    if takes and contract.bounds.clamp(trigger) == trigger:
        size = quantity_of(contract, lots)
        yield PlaceOrder(
            desk.time,
            desk.account,
            contract.symbol,
            side,
            size,
            None,
            OrderType.STOP,
            trigger=trigger,
        )
