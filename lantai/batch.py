"""Requests about orders. Each has a client id from when it is made, so it counts only once."""

from datetime import date
from decimal import Decimal
from typing import Any, TypedDict, Unpack
from uuid import uuid4

from lantai.errors import Refused
from lantai.records import Order, Record, Side

Price = Decimal | str | int | float


class Terms(TypedDict, total=False):
    type: str
    validity: str
    trigger: Price
    expires_on: date
    minimum_quantity: int
    display_quantity: int
    account: str
    label: str
    client_id: str


class Changes(TypedDict, total=False):
    quantity: int
    price: Price
    trigger: Price
    account: str
    validity: str
    expires_on: date
    client_id: str


def new_id() -> str:
    return uuid4().hex


class Request:
    def __init__(self, client_id: str | None, **body: Any) -> None:
        self.client_id = client_id or new_id()
        self.body = {**body, "id": self.client_id}

    def __repr__(self) -> str:
        return f"{type(self).__name__}({self.body})"


class Place(Request):
    def __init__(
        self,
        symbol: str,
        side: Side,
        quantity: int,
        price: Price | None = None,
        **terms: Unpack[Terms],
    ) -> None:
        client_id = terms.pop("client_id", None)
        order = {"symbol": symbol, "side": side, "quantity": quantity, "price": price, **terms}
        super().__init__(client_id, type="place", order=order)


class Amend(Request):
    """`quantity` is the new total, fills included."""

    def __init__(self, order: Order | int, **changes: Unpack[Changes]) -> None:
        client_id = changes.pop("client_id", None)
        super().__init__(client_id, type="amend", order_id=id_of(order), changes=changes)


class Cancel(Request):
    def __init__(self, order: Order | int, client_id: str | None = None) -> None:
        super().__init__(client_id, type="cancel", order_id=id_of(order))


class Answer(Record, frozen=True):
    """The `order` if it is `ok`, and otherwise a `code` and a `detail`."""

    id: str
    ok: bool
    repeated: bool
    order: Order | None
    code: str | None
    detail: str | None

    def result(self) -> Order:
        if self.order is None:
            raise Refused(self.code or "", self.detail or "")
        return self.order


def id_of(order: Order | int) -> int:
    return order.id if isinstance(order, Order) else order
