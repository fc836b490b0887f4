"""What the operator sees before and after an intervention."""

from datetime import date
from typing import Literal

from msgspec import Struct

from engine.terms import Phase


class OperatorStop(Struct, frozen=True):
    """`until` is null until the operator has reopened it."""

    phase: Phase
    since: str
    until: str | None
    reason: str


class ScopeState(Struct, frozen=True):
    """A venue, a group or a contract. `stop` and `band_times` are what was set for it by name.

    `band_times` is null where there are no bands, and 0 while the band is suspended.
    """

    name: str
    title: str
    kind: Literal["venue", "group", "contract"]
    venue: str
    phases: list[Phase]
    orders: int
    stop: OperatorStop | None
    band_times: int | None
    ends_at: str | None = None
    extended_minutes: int = 0
    reference: str | None = None
    last: str | None = None
    lower_limit: str | None = None
    upper_limit: str | None = None
    limits_changed: bool = False


class AccountOrders(Struct, frozen=True):
    """`orders` counts those that its broker holds too."""

    account: str
    broker: str
    orders: int


class ComingExpiry(Struct, frozen=True):
    """A future that needs a value if that day is made a holiday, and its present mark."""

    day: date
    symbol: str
    mark: str


class InterventionState(Struct, frozen=True):
    """`scopes` has option series only once they are in use, and `accounts` those with orders."""

    day: date
    scopes: list[ScopeState]
    accounts: list[AccountOrders]
    expiries: list[ComingExpiry]
    holidays: list[date]


class InterventionPlan(Struct, frozen=True):
    """What would be announced, and how many orders would be cancelled, as things stand."""

    announcement: str
    orders: int
