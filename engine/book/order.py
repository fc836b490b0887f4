from datetime import date

from msgspec import Struct

from engine.terms import OrderType, Side, Validity
from engine.values import OrderId, Price, Quantity


# Untracked by the garbage collector, so that a deep book costs no more per command.
class Order(Struct, gc=False, omit_defaults=True):
    """A live order. `shown` is the displayed part of `remaining` while it rests."""

    id: OrderId
    account: str
    symbol: str
    side: Side
    price: Price
    quantity: Quantity
    remaining: int
    type: OrderType = OrderType.LIMIT
    validity: Validity = Validity.DAY
    trigger: Price | None = None
    expires_on: date | None = None
    display: Quantity | None = None
    shown: int = 0
    quote: bool = False
    short: bool = False  # a regulated short sale
    broker_order: int | None = None  # the one that sent it
    stamp: int = 0  # rises with the time at which it last joined a queue

    @property
    def filled(self) -> int:
        return self.quantity - self.remaining

    @property
    def full_part(self) -> int:
        """What the order shows when it joins a queue."""
        return self.remaining if self.display is None else min(self.display, self.remaining)
