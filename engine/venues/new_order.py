"""The order that a request becomes, on the venues where an order may have no price."""

from engine.book.order import Order
from engine.commands import PlaceOrder
from engine.instrument import Instrument
from engine.state import MarketState
from engine.values import ANY_PRICE, OrderId, Price, Quantity


def new_order(
    market: MarketState,
    instrument: Instrument,
    asked: PlaceOrder,
    price: Price | None,
    quantity: Quantity,
) -> Order:
    """The price and the quantity are those that passed the venue's checks."""
    return Order(
        OrderId(market.last_order_id + 1),
        asked.account,
        instrument.symbol,
        asked.side,
        ANY_PRICE[asked.side] if price is None else price,
        quantity,
        quantity,
        asked.type,
        asked.validity,
        expires_on=asked.expires_on,
    )
