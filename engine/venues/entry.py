"""What a contract takes in its present phase, so that a ticket offers no more than that."""

from msgspec import Struct

from engine.terms import OrderType, Validity


class Taken(Struct, frozen=True):
    """One type of order: its validities, and those of them that go with a minimum or a display."""

    type: OrderType
    validities: tuple[Validity, ...]
    with_minimum: tuple[Validity, ...] = ()
    with_display: tuple[Validity, ...] = ()


class Entry(Struct, frozen=True):
    """`amend` names what an amendment may do: `lower` the quantity, `raise` it, or change the
    `price`, `trigger`, `account` or `validity`.
    """

    orders: tuple[Taken, ...] = ()
    amend: tuple[str, ...] = ()
    cancel: bool = False
    deactivate: bool = False
