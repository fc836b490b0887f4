"""A product's terms, as data. Each rule is tagged, so that other kinds can stand beside it."""

from msgspec import Struct

from engine.values import Money, Price, decimals_of


class Hours(Struct, frozen=True):
    """Milliseconds after midnight."""

    morning_pre_open: int
    morning_open: int
    morning_end: int
    afternoon_pre_open: int
    afternoon_open: int
    afternoon_end: int
    closed: int


class SerialThenCycle(Struct, frozen=True, tag=True):
    """`serial` months in a row from the spot month, then the next `cycled` of the cycle."""

    serial: int
    cycle: tuple[int, ...]
    cycled: int


class LastBusinessDay(Struct, frozen=True, tag=True):
    """Trading ends with the afternoon of the month's last business day."""


class IndexLimits(Struct, frozen=True, tag=True):
    """A percentage of the previous settlement, and in the afternoon of the morning's last trade.

    The spot month has none, nor has the second month on the spot month's last `free_days`.
    """

    percent: int
    free_days: int


class Product(Struct, frozen=True):
    """`band`, `protection` and `spike` are in ticks. `point_value` is what 1.00 is worth."""

    code: str
    name: str
    venue: str
    currency: str
    point_value: Money
    tick: Price
    max_quantity: int
    hours: Hours
    months: SerialThenCycle
    last_day: LastBusinessDay
    limits: IndexLimits | None
    band: int
    protection: int
    spike: int
    prevent_self_match: bool = False

    @property
    def decimals(self) -> int:
        return decimals_of(self.tick)
