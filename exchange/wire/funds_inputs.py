"""What programs and the terminal send about costs, exercise and delivery."""

from decimal import Decimal

from engine.commands import InstructExercise, Tender
from engine.terms import Side
from engine.times import Time
from exchange.refusals import invalid
from exchange.wire.inputs import (
    AccountName,
    Input,
    Lots,
    Name,
    lots_from,
    optional_price,
    symbol_from,
)


class CostedOrder(Input, frozen=True):
    """An order that is not sent. With no `price` it is costed as a market order."""

    symbol: Name
    side: Side
    quantity: Lots
    price: Decimal | None = None
    account: AccountName | None = None


class NewInstruction(Input, frozen=True):
    """To exercise so many lots today, or with `exercise` false to let them lapse at expiry.

    It replaces the last instruction in that option, and a `quantity` of 0 withdraws it.
    """

    symbol: Name
    quantity: Lots
    exercise: bool = True
    account: AccountName | None = None
    client_id: Name | None = None

    def command(self, time: Time, account: str) -> InstructExercise:
        lots = lots_from(self.quantity)
        return InstructExercise(time, account, symbol_from(self.symbol), lots, self.exercise)


class NewTender(Input, frozen=True):
    """Storage receipts for so many lots, or for all, each weighing `tonnes` or the standard.

    With a `symbol`, they are for a short position in its delivery month, at today's settlement.
    That replaces the day's last tender, and a `quantity` of 0 withdraws it.
    """

    quantity: Lots | None = None
    tonnes: Decimal | None = None
    account: AccountName | None = None
    client_id: Name | None = None
    symbol: Name | None = None

    def command(self, time: Time, account: str, delivery_id: int) -> Tender:
        lots = None if self.quantity is None else lots_from(self.quantity)
        if delivery_id and self.symbol is not None:
            raise invalid("A tender is for a delivery's number or for a `symbol`, not for both.")
        symbol = "" if self.symbol is None else symbol_from(self.symbol)
        tonnes = optional_price(self.tonnes, "tonnes")
        return Tender(time, account, delivery_id, lots, tonnes, symbol)
