"""What a stock's two boards share, and the index of the stocks."""

from datetime import date

from msgspec import Struct

from engine.products.stocks import Stock
from engine.terms import Phase, Side
from engine.times import Time
from engine.values import Price, divide

INDEX_STEP = 100  # an index has two decimals


class Halt(Struct, frozen=True):
    """`phase` is halted or forbidden. It lasts from `start` to just before `until`."""

    phase: Phase
    start: Time
    until: Time

    def holds(self, time: Time) -> bool:
        return self.start <= time < self.until


class FirstHour(Struct, omit_defaults=True):
    """The hour that direct business waits for. Its totals are shares, and price × shares."""

    start: Time | None = None
    before: tuple[int, int] = (0, 0)
    after: tuple[int, int] = (0, 0)

    @property
    def vwap(self) -> Price | None:
        shares, value = self.after[0] - self.before[0], self.after[1] - self.before[1]
        return Price(divide(value, shares)) if shares > 0 and value > 0 else None


class StockState(Struct, omit_defaults=True):
    terms: Stock
    counted: Price  # the price at which the index has it
    first_day: bool = False
    announced: Halt | None = None
    short_volume: int = 0  # today's regulated short sales
    short_from: date | None = None  # short selling is suspended until this day
    pinned: Side | None = None  # who stood at a limit, untraded, as the morning ended
    next_reference: Price | None = None
    limit_days: int = 0  # days running that it has closed limit-up, or if negative limit-down
    morning_last: Price | None = None  # as the last morning ended
    previous_vwap: Price | None = None  # as the last afternoon ended, as is the next
    previous_bid: Price | None = None
    first_hour: FirstHour | None = None


class IndexState(Struct, omit_defaults=True):
    """With index stocks, `value` follows their worth, `now` against that at the day's `start`."""

    previous: Price
    value: Price
    start: int = 0
    now: int = 0
    supplied: bool = False  # today
    levels_used: int = 0
    breaker: Halt | None = None

    def move(self, worth: int) -> None:
        self.now += worth
        self.value = Price(divide(self.previous * self.now, self.start * INDEX_STEP) * INDEX_STEP)
