"""What the operator can do to a market, and what of it is in force. These are stored formats.

A `scope` is a venue in lower case, a product's code, an option month or a contract's symbol.
"""

from datetime import date

from msgspec import Struct

from engine.terms import Phase
from engine.times import Time
from engine.values import OrderId, Price, Unfit

SUSPENDED_BAND = 0


class _Measure(Struct, frozen=True, tag=True, tag_field="measure", omit_defaults=True):
    pass


class StopTrading(_Measure, frozen=True):
    """`phase` is halted, forbidden or reserved."""

    scope: str
    phase: Phase


class ResumeTrading(_Measure, frozen=True):
    """`minutes` is the pre-open's length, if not the venue's usual one."""

    scope: str
    minutes: int | None = None


class ChangeLimits(_Measure, frozen=True):
    """Two prices, or a percentage of each reference price, or with neither the usual limits."""

    scope: str
    lower: Price | Unfit | None = None
    upper: Price | Unfit | None = None
    percent: int | None = None


class ChangeBand(_Measure, frozen=True):
    """To so many `times` its usual width, or to `SUSPENDED_BAND`."""

    scope: str
    times: int


class FixPrice(_Measure, frozen=True):
    """Today's settlement price, or today's reference price."""

    symbol: str
    price: Price | Unfit
    reference: bool = False


class CancelOrders(_Measure, frozen=True):
    """One order, or an account's or a broker's: in one instrument, or in all."""

    order_id: OrderId | None = None
    account: str | None = None
    broker: str | None = None
    symbol: str | None = None


class ExtendHours(_Measure, frozen=True):
    scope: str
    minutes: int


class DeclareHoliday(_Measure, frozen=True):
    """`values` has a price for each future that was to expire that day, or whose options were."""

    day: date
    values: tuple[tuple[str, Price | Unfit], ...] = ()


Measure = (
    StopTrading
    | ResumeTrading
    | ChangeLimits
    | ChangeBand
    | FixPrice
    | CancelOrders
    | ExtendHours
    | DeclareHoliday
)


class Stoppage(Struct, frozen=True, omit_defaults=True):
    """It holds its scope in `phase`, overnight too, until the operator has set when it ends."""

    phase: Phase
    since: Time
    reason: str = ""
    until: Time | None = None


class Interventions(Struct, omit_defaults=True):
    """`stoppages` and `bands` are by scope, `limits` by symbol, and `extended` minutes by product.

    The last three are for today only.
    """

    stoppages: dict[str, Stoppage] = {}
    bands: dict[str, int] = {}
    limits: dict[str, tuple[Price, Price]] = {}
    extended: dict[str, int] = {}
    holidays: dict[date, dict[str, Price]] = {}
