"""A product's terms, as data. Each rule is tagged, so that other kinds can stand beside it."""

from enum import StrEnum

from msgspec import Struct
from msgspec.structs import replace

from engine.times import MINUTE, SECOND
from engine.values import MAX_PRICE, Money, Percent, Price, decimals_of


class Group(StrEnum):
    EQUITY = "equity"
    RATES = "rates"
    COMMODITIES = "commodities"


class Settles(StrEnum):
    CASH = "cash"
    DELIVERY = "delivery"
    FUTURE = "future"
    SHARES = "shares"


class Style(StrEnum):
    EUROPEAN = "european"
    AMERICAN = "american"


class Terms(Struct, frozen=True, forbid_unknown_fields=True):
    pass


class Rule(Terms, frozen=True, tag=True, tag_field="rule"):
    pass


class Hours(Terms, frozen=True):
    """Milliseconds after midnight."""

    morning_pre_open: int
    morning_open: int
    morning_end: int
    afternoon_pre_open: int
    afternoon_open: int
    afternoon_end: int
    closed: int


class SerialThenCycle(Rule, frozen=True):
    """`serial` months in a row from the spot month, then the next `cycled` of the cycle."""

    serial: int
    cycle: tuple[int, ...]
    cycled: int


class SerialThenWithin(Rule, frozen=True):
    """`serial` months in a row, then the cycle's up to `within` months after the spot month."""

    serial: int
    cycle: tuple[int, ...]
    within: int


class CycleAndOthers(Rule, frozen=True):
    """The nearest `cycled` months of the cycle, and the nearest `others` outside it."""

    cycle: tuple[int, ...]
    cycled: int
    others: int


class AsUnderlying(Rule, frozen=True):
    """An option's months: those of its future whose option has not expired."""


class LastBusinessDay(Rule, frozen=True):
    """The month's last business day, which with `london` must also be one in London."""

    london: bool = False


class DayOfMonth(Rule, frozen=True):
    """That day, `months_before` the contract's month, or the business day before it."""

    day: int
    months_before: int = 0


class NthWeekday(Rule, frozen=True):
    """That weekday of the month, Monday being 0, or the business day after it.

    With `days_before`, it is that many business days before that weekday.
    """

    nth: int
    weekday: int
    days_before: int = 0


class IndexLimits(Rule, frozen=True):
    """A percentage of the previous settlement, and in the afternoon of the morning's last trade.

    The spot month has none, nor has the second month on the spot month's last `free_days`.
    """

    percent: int
    free_days: int


class WideningLimits(Rule, frozen=True):
    """A percentage that becomes `wider` after a cooling-off and a reserve, unless it is `late`.

    With `months`, that many other months trigger it, and the spot month has no limits. With none,
    the spot month triggers it, and has limits until its last day.
    """

    percent: int
    wider: int
    months: int
    cooling_off: int = 10 * MINUTE
    reserve: int = 5 * MINUTE
    late: int = 30 * MINUTE


class SteppedLimits(Rule, frozen=True):
    """A sum that goes a step up after each day on which the first `months` others settle at it.

    The spot month has none.
    """

    steps: tuple[Price, ...]
    months: int


class StrikeGap(Terms, frozen=True):
    """Strikes from `start` upward are `gap` apart."""

    start: Price
    gap: Price


class StrikeLadder(Terms, frozen=True):
    each_side: int
    gaps: tuple[StrikeGap, ...]


class OptionTerms(Terms, frozen=True):
    """The first `near_months` use `strikes`, and later ones `far_strikes` if there are any.

    `skew` is what the volatility gains for each 10% that a strike is below the future.
    """

    underlying: str
    volatility: Percent
    strikes: StrikeLadder
    far_strikes: StrikeLadder | None = None
    near_months: int = 2
    skew: Percent = Percent(0)
    style: Style = Style.EUROPEAN
    cabinet_at_zero: bool = False


class Combination(StrEnum):
    BUTTERFLY = "butterfly"
    CONDOR = "condor"
    STRIP = "strip"


class HkatsTerms(Terms, frozen=True):
    """The tailor-made `combinations` allowed, and how many an account may make in a day."""

    pre_market: bool = True
    combinations: tuple[Combination, ...] = tuple(Combination)
    per_dealer: int = 5


class Widest(Terms, frozen=True):
    """The widest quote whose bid is `up_to` a price, or any."""

    width: Price
    up_to: Price | None = None


class DutyTerms(Terms, frozen=True):
    """What a market maker owes in the first `months`: `percent` of requests, or of the time.

    Their calendar counts in the spot month's last `calendar_days`. Nothing is owed at the times
    of day in `free`.
    """

    months: int
    request_lots: int
    continuous_lots: int
    widest: tuple[Widest, ...]
    widest_calendar: Price = Price(0)
    calendar_days: int = 0
    percent: int = 70
    answer_within: int = 30 * SECOND
    stand: int = 15 * SECOND
    free: tuple[tuple[int, int], ...] = ()


MonthsRule = SerialThenCycle | SerialThenWithin | CycleAndOthers | AsUnderlying
LastDayRule = LastBusinessDay | DayOfMonth | NthWeekday
LimitsRule = IndexLimits | WideningLimits | SteppedLimits


class Product(Terms, frozen=True):
    """`point_value` is what 1.00 in price is worth.

    `band`, `protection`, `spike` and `no_cancellation` are in ticks. An option's `band` is the
    least that its band can be. With no `last_time`, the last day runs to the afternoon's end.

    A future's band is `reserve_band` times as wide in a reserve that no stop spike caused. With
    `settlement_band`, its band in the afternoon's pre-open is not around the morning's last trade.
    """

    code: str
    name: str
    venue: str
    currency: str
    point_value: Money
    tick: Price
    max_quantity: int
    hours: Hours
    months: MonthsRule
    last_day: LastDayRule
    limits: LimitsRule | None
    band: int
    protection: int
    spike: int
    no_cancellation: int = 100
    prevent_self_match: bool = False
    group: Group = Group.EQUITY
    settles: Settles = Settles.CASH
    size: str = ""
    last_time: int | None = None
    strips: bool = False
    option: OptionTerms | None = None
    hkats: HkatsTerms | None = None
    duty: DutyTerms | None = None
    reserve_band: int = 1
    settlement_band: bool = False

    def extended(self, minutes: int) -> "Product":
        """With an afternoon that ends so much later."""
        if not minutes:
            return self
        hours, longer = self.hours, minutes * MINUTE
        end, closed = hours.afternoon_end + longer, hours.closed + longer
        return replace(self, hours=replace(hours, afternoon_end=end, closed=closed))

    @property
    def decimals(self) -> int:
        return decimals_of(self.tick)

    @property
    def highest_price(self) -> Price:
        return Price(MAX_PRICE - MAX_PRICE % self.tick)

    @property
    def family(self) -> str:
        """The code of the future that it is, or is an option on."""
        return self.code if self.option is None else self.option.underlying
