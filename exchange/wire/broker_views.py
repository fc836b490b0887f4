"""The orders that the broker holds, and orders' places in their queues, as their owner sees."""

from enum import StrEnum

from msgspec import Struct

from engine.broker.records import BrokerKind
from engine.terms import OrderStatus, Side, Validity


class BranchState(StrEnum):
    PENDING = "pending"  # on a bracket's entry, or on a phase that takes it
    HELD = "held"
    RESTING = "resting"
    FIRED = "fired"
    DROPPED = "dropped"


class BrokerBranch(Struct):
    """One way to fill. `fired_by` is the trade's price, and `orders` are live on the exchange."""

    side: Side
    price: str | None
    trigger: str | None
    trail: str | None
    fired_by: str | None
    orders: list[int]
    state: BranchState


class BrokerOrder(Struct):
    """An order that the broker holds, which the exchange knows nothing of.

    Its branches share `armed` lots, which for a bracket are what its entry has filled, and have
    `filled` some. `stalled` is why the broker can't yet do what is due. `reason` is why it ended,
    or lost a branch.
    """

    id: int
    account: str
    symbol: str
    kind: BrokerKind
    validity: Validity
    quantity: int
    armed: int
    filled: int
    entry_order: int | None
    branches: list[BrokerBranch]
    status: OrderStatus
    stalled: str | None
    reason: str | None
    placed_at: str
    updated_at: str


class Sweep(Struct):
    """What a cancel-all did. Orders have `stayed` only if their phase takes no cancellations."""

    orders: int = 0
    broker_orders: int = 0
    stayed: int = 0


class QueuePlace(Struct):
    """The displayed lots, and the orders, that are ahead of a resting order at its price."""

    order_id: int
    side: Side
    price: str | None
    lots_ahead: int
    orders_ahead: int


class QueuePlaces(Struct):
    """A `queue:SYMBOL/ACCOUNT` stream, oldest order first."""

    symbol: str
    account: str
    places: list[QueuePlace]
