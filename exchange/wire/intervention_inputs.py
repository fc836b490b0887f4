"""What the operator sends to intervene. The market checks the values."""

from datetime import date
from decimal import Decimal
from typing import Annotated, Literal

from msgspec import Meta

from engine.operations.interventions import records
from engine.operations.reasons import LONGEST_REASON
from engine.terms import Phase
from engine.values import OrderId
from engine.venues.registry import VENUES
from exchange.wire.inputs import (
    PRINTABLE,
    AccountName,
    Count,
    Input,
    Name,
    OrderNumber,
    optional_price,
    price_from,
    symbol_from,
)

ScopeName = Annotated[
    Name, Meta(description="A venue in lower case, a product, an option month or a contract.")
]


def _scope(text: str) -> str:
    return text if text in VENUES else symbol_from(text)


class _Action(Input, frozen=True, tag_field="action"):
    pass


class StopAction(_Action, frozen=True, tag="stop"):
    scope: ScopeName
    phase: Literal["halted", "forbidden", "reserved"]

    def measure(self) -> records.Measure:
        return records.StopTrading(_scope(self.scope), Phase(self.phase))


class ReopenAction(_Action, frozen=True, tag="reopen"):
    """`minutes` is the pre-open's length, if not the venue's usual one."""

    scope: ScopeName
    minutes: Count | None = None

    def measure(self) -> records.Measure:
        return records.ResumeTrading(_scope(self.scope), self.minutes)


class LimitsAction(_Action, frozen=True, tag="limits"):
    """Two prices, or a percentage of the reference price, or with neither the usual limits."""

    scope: ScopeName
    lower: Decimal | None = None
    upper: Decimal | None = None
    percent: Count | None = None

    def measure(self) -> records.Measure:
        lower, upper = optional_price(self.lower, "lower"), optional_price(self.upper, "upper")
        return records.ChangeLimits(_scope(self.scope), lower, upper, self.percent)


class BandAction(_Action, frozen=True, tag="band"):
    """So many `times` its usual width. 1 is the usual band, and 0 suspends it."""

    scope: ScopeName
    times: Count

    def measure(self) -> records.Measure:
        return records.ChangeBand(_scope(self.scope), self.times)


class FixAction(_Action, frozen=True, tag="fix"):
    symbol: Name
    price: Decimal
    of: Literal["settlement", "reference"] = "settlement"

    def measure(self) -> records.Measure:
        price = price_from(self.price, "price")
        return records.FixPrice(symbol_from(self.symbol), price, self.of == "reference")


class CancelAction(_Action, frozen=True, tag="cancel"):
    """One of `order_id`, `account` and `broker`, and perhaps only in a `symbol`."""

    order_id: OrderNumber | None = None
    account: AccountName | None = None
    broker: Name | None = None
    symbol: Name | None = None

    def measure(self) -> records.Measure:
        number = None if self.order_id is None else OrderId(self.order_id)
        symbol = self.symbol and symbol_from(self.symbol)
        return records.CancelOrders(number, self.account, self.broker, symbol)


class ExtendAction(_Action, frozen=True, tag="extend"):
    scope: ScopeName
    minutes: Count

    def measure(self) -> records.Measure:
        return records.ExtendHours(_scope(self.scope), self.minutes)


class HolidayAction(_Action, frozen=True, tag="holiday"):
    """`values` has a price for each future that was to expire that day, or whose options were."""

    day: date
    values: dict[Name, Decimal] = {}

    def measure(self) -> records.Measure:
        values = ((symbol_from(e), price_from(at, "values")) for e, at in self.values.items())
        return records.DeclareHoliday(self.day, tuple(values))


class NewIntervention(Input, frozen=True):
    """The `reason` is announced to the whole market."""

    measure: (
        StopAction
        | ReopenAction
        | LimitsAction
        | BandAction
        | FixAction
        | CancelAction
        | ExtendAction
        | HolidayAction
    )
    reason: Annotated[str, Meta(min_length=1, max_length=LONGEST_REASON, pattern=PRINTABLE)]
    client_id: Annotated[str, Meta(min_length=1, max_length=48, pattern=PRINTABLE)] | None = None
