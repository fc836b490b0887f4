"""Orders that the broker holds, and the exchange knows nothing of. They are stored formats."""

from collections.abc import Hashable
from enum import StrEnum

from msgspec import Struct

from engine.terms import OrderStatus, Side, Validity
from engine.times import Time
from engine.values import OrderId, Price

# In an amendment, in place of a branch's index: its only stop, or its only limit order.
STOP_BRANCH, LIMIT_BRANCH = -1, -2


class BrokerKind(StrEnum):
    OCO = "oco"
    BRACKET = "bracket"
    STOP = "stop"
    TRAILING_STOP = "trailing-stop"
    FLATTEN = "flatten"
    REVERSE = "reverse"


CLOSING = (BrokerKind.FLATTEN, BrokerKind.REVERSE)


class Branch(Struct, frozen=True, omit_defaults=True):
    """One way for a broker order to fill. With only a `price`, it rests on the exchange.

    With a `trigger`, or a `trail` that moves one, it is held until a trade reaches that. It then
    goes in at its `price`, or at the market. `orders` are its live ones on the exchange.
    """

    side: Side
    price: Price | None = None
    trigger: Price | None = None
    trail: Price | None = None
    fired_by: Price | None = None
    orders: tuple[OrderId, ...] = ()
    dropped: bool = False

    @property
    def is_held(self) -> bool:
        return self.trigger is not None or self.trail is not None


class BrokerOrder(Struct, frozen=True, omit_defaults=True):
    """Its branches share `armed` lots: a bracket's are what its entry has filled.

    `entry` is that order while it is live. `stalled` is why the broker can't yet do what is due.
    """

    id: int
    account: str
    symbol: str
    kind: BrokerKind
    quantity: int
    armed: int
    branches: tuple[Branch, ...]
    validity: Validity
    placed_at: Time
    entry: OrderId | None = None
    filled: int = 0
    status: OrderStatus = OrderStatus.WORKING
    stalled: str | None = None
    reason: str | None = None

    @property
    def exchange_orders(self) -> list[OrderId]:
        sent = [number for branch in self.branches for number in branch.orders]
        return sent if self.entry is None else [self.entry, *sent]

    @property
    def obstacle(self) -> Hashable:
        """Stalled orders with the same one can go on together, or not at all."""
        if self.kind in CLOSING or self.exchange_orders:
            return self.id
        ways = tuple((e.side, e.price, e.fired_by, e.is_held, e.dropped) for e in self.branches)
        return self.symbol, ways


class BrokerOrders:
    """The live ones, and ways to find those that an event bears on."""

    def __init__(self, orders: tuple[BrokerOrder, ...] = (), last_id: int = 0) -> None:
        self.last_id = last_id
        self.live: dict[int, BrokerOrder] = {}
        self.by_symbol: dict[str, set[int]] = {}
        self.by_order: dict[OrderId, int] = {}
        self.stalled: dict[Hashable, set[int]] = {}
        for order in orders:
            self.keep(order)

    def keep(self, order: BrokerOrder) -> None:
        """In place of what it was. One that has ended is forgotten."""
        old = self.live.get(order.id)
        for number in old.exchange_orders if old else ():
            del self.by_order[number]
        in_symbol = self.by_symbol.setdefault(order.symbol, set())
        if old and old.stalled:
            self.stalled[old.obstacle].remove(old.id)
            if not self.stalled[old.obstacle]:
                del self.stalled[old.obstacle]
        if order.status is not OrderStatus.WORKING:
            self.live.pop(order.id, None)
            in_symbol.discard(order.id)
            return
        self.live[order.id] = order
        in_symbol.add(order.id)
        self.by_order |= dict.fromkeys(order.exchange_orders, order.id)
        if order.stalled:
            self.stalled.setdefault(order.obstacle, set()).add(order.id)

    def of(self, account: str) -> list[BrokerOrder]:
        return [each for each in self.live.values() if each.account == account]
