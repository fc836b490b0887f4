"""What programs and the terminal send to the broker. The market checks the values."""

from decimal import Decimal
from typing import Annotated

from django.utils.translation import gettext as _
from msgspec import Meta

from engine.commands import AmendBrokerOrder, AskedBranch, CancelAll, Flatten, PlaceBrokerOrder
from engine.terms import OrderType, Side, Validity
from engine.times import Time
from exchange.refusals import invalid
from exchange.wire.inputs import (
    AccountName,
    Input,
    Lots,
    Name,
    NewOrder,
    lots_from,
    optional_price,
    symbol_from,
)


class NewBranch(Input, frozen=True):
    """A `price` alone rests on the exchange. A `trigger`, or a `trail`, is held by the broker."""

    side: Side
    price: Decimal | None = None
    trigger: Decimal | None = None
    trail: Decimal | None = None

    def asked(self) -> AskedBranch:
        return AskedBranch(
            self.side,
            optional_price(self.price, "price"),
            optional_price(self.trigger, "trigger"),
            optional_price(self.trail, "trail"),
        )


class BracketEntry(Input, frozen=True):
    """With no `type`, it is a limit order, or a stop if it has a `trigger`."""

    side: Side
    price: Decimal | None = None
    type: OrderType | None = None
    trigger: Decimal | None = None


class NewBrokerOrder(Input, frozen=True):
    """Two branches cancel each other. With an `entry` they are its exits, which makes a bracket."""

    symbol: Name
    quantity: Lots
    branches: Annotated[list[NewBranch], Meta(min_length=1, max_length=2)]
    entry: BracketEntry | None = None
    validity: Validity = Validity.DAY
    account: AccountName | None = None
    client_id: Name | None = None

    def command(self, time: Time, account: str) -> PlaceBrokerOrder:
        first = None
        if (entry := self.entry) is not None:
            about = (self.symbol, entry.side, self.quantity)
            first = NewOrder(*about, entry.price, entry.type, trigger=entry.trigger)
        return PlaceBrokerOrder(
            time,
            account,
            symbol_from(self.symbol),
            lots_from(self.quantity),
            tuple(each.asked() for each in self.branches),
            None if first is None else first.command(time, account),
            self.validity,
        )


class BranchChanges(Input, frozen=True):
    """An amendment of one branch, before any stop has fired. They count from 0."""

    branch: Annotated[int, Meta(ge=0, le=1)] = 0
    price: Decimal | None = None
    trigger: Decimal | None = None

    def command(self, time: Time, account: str, number: int) -> AmendBrokerOrder:
        if self.price is None and self.trigger is None:
            raise invalid(_("An amendment of a branch needs a price or a trigger."))
        price = optional_price(self.price, "price")
        trigger = optional_price(self.trigger, "trigger")
        return AmendBrokerOrder(time, account, number, self.branch, price, trigger)


class OrdersToCancel(Input, frozen=True):
    """All of one account's orders and broker orders, or those in one contract or on one side."""

    account: AccountName | None = None
    symbol: Name | None = None
    side: Side | None = None
    client_id: Name | None = None

    def command(self, time: Time, account: str) -> CancelAll:
        symbol = None if self.symbol is None else symbol_from(self.symbol)
        return CancelAll(time, account, symbol, self.side)


class PositionToClose(Input, frozen=True):
    symbol: Name
    account: AccountName | None = None
    client_id: Name | None = None

    def command(self, time: Time, account: str, reverse: bool) -> Flatten:
        return Flatten(time, account, symbol_from(self.symbol), reverse)
