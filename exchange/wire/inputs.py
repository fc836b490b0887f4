"""What programs and the terminal send about orders. The market checks the values."""

from datetime import date
from decimal import Decimal
from typing import Annotated

from msgspec import Meta, Struct

from engine.commands import AmendOrder, PlaceOrder
from engine.products.stocks import as_listed
from engine.terms import OrderType, Side, Validity
from engine.times import Time
from engine.values import OrderId, Price, Quantity, Unfit, parse_price, parse_quantity
from exchange.refusals import invalid

PRINTABLE = r"^[^\x00-\x1f\x7f]*$(?!\n)"

Name = Annotated[str, Meta(min_length=1, max_length=64, pattern=PRINTABLE)]
AccountName = Annotated[str, Meta(min_length=1, max_length=160, pattern=PRINTABLE)]
OrderNumber = Annotated[int, Meta(ge=0, le=2**53)]
Count = Annotated[int, Meta(ge=0, lt=2**31)]
# A fraction is let in so that the market refuses it, in its turn and with its own code.
Lots = Annotated[int | float, Meta(description="A whole number of lots, or of shares.")]

_MOST_DIGITS = 30


class Input(Struct, frozen=True, forbid_unknown_fields=True):
    pass


class NewOrder(Input, frozen=True):
    """A new order. With no `type`, it is a limit order, or a stop if it has a `trigger`."""

    symbol: Name
    side: Side
    quantity: Lots
    price: Decimal | None = None
    type: OrderType | None = None
    validity: Validity = Validity.DAY
    trigger: Decimal | None = None
    expires_on: date | None = None
    minimum_quantity: Lots | None = None
    display_quantity: Lots | None = None
    account: AccountName | None = None
    label: Name | None = None
    client_order_id: Name | None = None

    def command(self, time: Time, account: str) -> PlaceOrder:
        stop = OrderType.STOP if self.price is None else OrderType.STOP_LIMIT
        return PlaceOrder(
            time,
            account,
            symbol_from(self.symbol),
            self.side,
            lots_from(self.quantity),
            price=optional_price(self.price, "price"),
            type=self.type or (OrderType.LIMIT if self.trigger is None else stop),
            validity=self.validity,
            trigger=optional_price(self.trigger, "trigger"),
            expires_on=self.expires_on,
            minimum=None if self.minimum_quantity is None else lots_from(self.minimum_quantity),
            display=None if self.display_quantity is None else lots_from(self.display_quantity),
            label=self.label,
        )


class OrderChanges(Input, frozen=True):
    """An amendment. `quantity` is the new total, fills included."""

    quantity: Lots | None = None
    price: Decimal | None = None
    trigger: Decimal | None = None
    account: AccountName | None = None
    validity: Validity | None = None
    expires_on: date | None = None

    def command(self, time: Time, account: str, order_id: OrderId) -> AmendOrder:
        if self == OrderChanges():
            raise invalid("An amendment needs a quantity, price, trigger, account or validity.")
        return AmendOrder(
            time,
            account,
            order_id,
            quantity=None if self.quantity is None else lots_from(self.quantity),
            price=optional_price(self.price, "price"),
            trigger=optional_price(self.trigger, "trigger"),
            new_account=self.account,
            validity=self.validity,
            expires_on=self.expires_on,
        )


def symbol_from(text: str) -> str:
    symbol = text.replace("_", " ").strip().upper()
    return as_listed(symbol)


def price_from(number: Decimal, field: str) -> Price | Unfit:
    if not number.is_finite():
        raise invalid(f'`{field}` must be a finite number, such as "1600.5".')
    if abs(number.adjusted()) > _MOST_DIGITS:
        return Unfit(f"{number:.3e}")
    return parse_price(f"{number:f}")


def optional_price(number: Decimal | None, field: str) -> Price | Unfit | None:
    return None if number is None else price_from(number, field)


def lots_from(number: float) -> Quantity | Unfit:
    return parse_quantity(f"{Decimal(str(number)):f}")
