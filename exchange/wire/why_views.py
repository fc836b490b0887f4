"""Why something happened to an order, in the caller's language."""

from enum import StrEnum

from msgspec import Struct

from exchange.wire.views import Fill, Order


class RuleLink(Struct):
    """A section of the rulebook. `url` is a path on this site."""

    page: str
    section: str
    url: str


class Explanation(Struct):
    """A sentence or two, and the rule behind it."""

    text: str
    rule: RuleLink


class OrderStepKind(StrEnum):
    PLACED = "placed"
    QUEUED = "queued"
    AMENDED = "amended"
    ELECTED = "elected"
    FILLED = "filled"
    DEACTIVATED = "deactivated"
    ACTIVATED = "activated"
    CANCELLED = "cancelled"
    EXPIRED = "expired"


class OrderStep(Struct):
    """One thing that befell an order. Only a fill has a `trade_id`."""

    kind: OrderStepKind
    time: str
    title: str
    why: list[Explanation]
    trade_id: int | None = None


class OrderHistory(Struct):
    """An order's latest steps, oldest first, and how many earlier ones are `left_out`.

    It is not `complete` if an earlier release, which kept only fills, took the order.
    """

    order: Order
    steps: list[OrderStep]
    left_out: int
    complete: bool


class FillExplanation(Struct):
    fill: Fill
    title: str
    why: list[Explanation]
