"""What an account is told of itself between statements."""

from msgspec import Struct

from engine.clearing.records import Delivery, Due, Instruction, Margin, MarginCall
from engine.rejection import Rejection
from engine.terms import LedgerKind
from engine.values import Money, Price


class Cash(Struct, frozen=True):
    """`rate` is the ringgit that one unit counts as."""

    currency: str
    amount: Money
    rate: Price


class Funds(Struct, frozen=True):
    """In ringgit. `equity` is `cash`, `variation` not yet paid, and share money `unsettled`.

    `margin` is on positions, and `for_orders` what resting orders add, with their premiums and
    purchases. `worth` adds the `holdings` to equity: options, shares and goods delivered.
    """

    balances: tuple[Cash, ...]
    cash: Money
    variation: Money
    unsettled: Money
    equity: Money
    margin: Money
    for_orders: Money
    free: Money
    holdings: Money
    worth: Money
    day_profit: Money
    call: MarginCall | None
    instructions: dict[str, Instruction]
    dues: tuple[Due, ...]
    deliveries: tuple[Delivery, ...]


class ProductRisk(Struct, frozen=True):
    """A future with its options. `delta` is lots of the future, and `gamma` its gain per point.

    `vega` is per point of volatility, and `theta` per day. `scan_points` is the scan range as a
    price. `net` is what counts against `limit`, across the owner's accounts.
    """

    margin: Margin
    scan_points: Price
    delta: float
    gamma: float
    vega: Money
    theta: Money
    net: float
    limit: int | None


class Charge(Struct, frozen=True):
    kind: LedgerKind
    amount: Money


class OrderCost(Struct, frozen=True):
    """An order as if it filled whole. `fees` and `pays` are in `currency`, the rest in ringgit.

    `pays` is a premium or the price of shares, negative if received. `margin_after` is on the
    positions that it would leave, and `free_after` is as the credit check counts, while it rests.
    `refusal` is what the account's checks would say, not the venue's.
    """

    currency: str
    fees: tuple[Charge, ...]
    pays: Money
    margin_before: Money
    margin_after: Money
    free_before: Money
    free_after: Money
    reduces: bool
    refusal: Rejection | None
