"""A buying-in. Field names are part of the stored formats."""

from datetime import date
from enum import StrEnum

from msgspec import Struct

from engine.times import Time
from engine.values import OrderId, Price

# The account of the exchange's bids. What they buy goes to each defaulter.
BIDDER = "house:buying-in"


class BuyingInState(StrEnum):
    """It is `covered` when the defaulter has bought the shares itself."""

    OPEN = "open"
    FILLED = "filled"
    COVERED = "covered"
    WITHDRAWN = "withdrawn"


class BuyingIn(Struct, frozen=True, omit_defaults=True):
    """Of its `shares`, the exchange has `bought` some, for a `value` of price × shares, and still
    wants those that are `left`.

    It has no `price` until its board first opens, and `priced_on` is the last day that it was bid.
    """

    id: int
    symbol: str
    account: str
    shares: int
    left: int
    started_at: Time
    state: BuyingInState = BuyingInState.OPEN
    by_hand: bool = False
    capped: bool = False
    bought: int = 0
    value: int = 0
    price: Price | None = None
    priced_on: date | None = None
    order_id: OrderId | None = None
