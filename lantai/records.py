"""What the server tells of. `/api/docs/` describes each field, and has some that these omit."""

from datetime import date, datetime
from decimal import Decimal
from typing import Literal

from msgspec import Struct

Side = Literal["buy", "sell"]


class Record(Struct, frozen=True):
    pass


class Session(Record, frozen=True):
    slug: str
    name: str
    accounts: list[str]


class Instrument(Record, frozen=True):
    symbol: str
    product: str
    kind: str
    name: str
    phase: str
    tick: Decimal
    lot: int
    point_value: Decimal
    last_day: date | None
    reference: Decimal
    lower_limit: Decimal | None
    upper_limit: Decimal | None
    bid: Decimal | None
    ask: Decimal | None
    last: Decimal | None
    mark: Decimal
    volume: int


class Level(Record, frozen=True):
    """An implied level has no `orders`."""

    price: Decimal
    quantity: int
    orders: int = 0


class Book(Record, frozen=True):
    """Best price first."""

    symbol: str
    sequence: int
    bids: list[Level]
    asks: list[Level]
    implied_bids: list[Level]
    implied_asks: list[Level]


class Order(Record, frozen=True):
    id: int
    client_order_id: str | None
    label: str | None
    account: str
    symbol: str
    side: Side
    type: str
    validity: str
    quantity: int
    filled: int
    remaining: int
    price: Decimal | None
    trigger: Decimal | None
    average_price: Decimal | None
    status: str
    reason: str | None
    placed_at: datetime


class Fill(Record, frozen=True):
    """It is known by its `trade_id` and `side`, and counts only while its `status` is standing."""

    trade_id: int
    order_id: int
    account: str
    symbol: str
    side: Side
    price: Decimal
    quantity: int
    role: str
    time: datetime
    kind: str
    status: str
    replaces: int | None


class Position(Record, frozen=True):
    account: str
    symbol: str
    currency: str
    quantity: int
    average_price: Decimal | None
    mark: Decimal | None
    realised_profit: Decimal
    open_profit: Decimal


class Candle(Record, frozen=True):
    time: datetime
    open: Decimal
    high: Decimal
    low: Decimal
    close: Decimal
    volume: int
    vwap: Decimal


class Sweep(Record, frozen=True):
    """What a cancel-all did. Orders have `stayed` if their phase takes no cancellations."""

    orders: int
    broker_orders: int
    stayed: int
