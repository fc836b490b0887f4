"""A measure that has passed its checks, so that the operator can see it before it is taken."""

from collections.abc import Callable

from msgspec import Struct

from engine.rejection import Rejection
from engine.terms import RejectCode


class Plan(Struct, frozen=True):
    """`text` is the announcement, and `orders` counts those that `carry_out` will cancel."""

    subject: str
    text: str
    carry_out: Callable[[], None]
    orders: int = 0


def counted(number: int, thing: str) -> str:
    return f"{number:,} {thing}{'s' * (number != 1)}"


def unfit(detail: str) -> Rejection:
    return Rejection(RejectCode.SETTING, detail)


def untimely(detail: str) -> Rejection:
    return Rejection(RejectCode.PHASE, detail)
