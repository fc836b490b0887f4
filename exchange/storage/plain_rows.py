"""The rows that every order or trade makes, as structs with their models' columns.

A model takes thirty times as long to build, and these are only inserted and shown.
"""

from datetime import date, datetime
from typing import Any, ClassVar

from django.db.models import Model
from msgspec import Struct

from exchange import models


class PlainRow(Struct):
    table: ClassVar[type[Model]]

    session_id: int


class CommitRow(PlainRow):
    table = models.Commit

    sequence: int
    version: int
    data: bytes
    written_at: datetime


class _ContractRow(PlainRow):
    symbol: str
    decimals: int


class OrderRow(_ContractRow):
    table = models.Order

    number: int
    account: str
    side: str
    type: str
    validity: str
    quantity: int
    price: int
    trigger: int | None
    expires_on: date | None
    minimum: int | None
    display: int | None
    label: str
    status: str
    placed_at: int
    updated_at: int
    sender: str
    client_id: str
    filled: int
    value: int
    reason: str
    quote: bool
    broker_order: int | None


class _TradedRow(_ContractRow, kw_only=True):
    number: int
    sequence: int
    time: int
    price: int
    quantity: int
    kind: str
    status: str = "standing"
    struck_at: int | None = None
    replaces: int | None = None
    replaced_by: int | None = None


class TradeRow(_TradedRow, kw_only=True):
    table = models.Trade

    buy_order: int
    sell_order: int
    buyer: str
    seller: str
    aggressor: str
    self_trade: bool
    origin: int | None = None
    at_fault: str = ""
    calendar: str = ""
    calendar_price: int | None = None


class FillRow(_TradedRow, kw_only=True):
    table = models.Fill

    trade_number: int
    order_number: int
    account: str
    side: str
    role: str
    legs: list[list[Any]]


class PositionRow(_ContractRow):
    table = models.Position

    account: str
    last_day: date
    currency: str
    point_value: int
    quantity: int
    cost: int
    realised: int
    bought: int
    sold: int


class ReceiptRow(PlainRow):
    """It ends with the fields of an `Answer`, in their order."""

    table = models.Receipt

    sender: str
    client_id: str
    action: str
    order_number: int | None
    symbol: str
    code: str
    detail: str
    broker_order: int | None
    request_number: int | None
