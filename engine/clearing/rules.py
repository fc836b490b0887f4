"""How a market is cleared, as data. It is journalled, and can change while a session runs."""

from datetime import date
from enum import StrEnum

from msgspec import Struct

from engine.account_terms import DEFAULT_BROKER, AccountClass
from engine.values import PERCENT, Money, Percent, Price

HOME_CURRENCY = "MYR"


class _Rules(Struct, frozen=True, forbid_unknown_fields=True):
    pass


class FinalValue(StrEnum):
    """Where a contract's final settlement value comes from."""

    DAILY = "daily"
    INDEX = "index"
    STOCK_VWAP = "stock-vwap"
    STOCK_CLOSE = "stock-close"
    IN_DOLLARS = "in-dollars"
    GOLD = "gold"
    KLIBOR = "klibor"
    BOND = "bond"


ON_A_STOCK = (FinalValue.STOCK_VWAP, FinalValue.STOCK_CLOSE)


class FeeTier(_Rules, frozen=True):
    """The trading fee while the underlying's previous close is `below` a price."""

    below: Price
    fee: Money


class ProductRules(_Rules, frozen=True):
    """Money is per lot, in the product's currency. `maker_fee` is for one that met its duty.

    An option is margined with its future, on the future's terms. The scan range is `scan_range`,
    or if that is None `scan_percent` of a lot's value. With no `spread_charge`, that is a fifth of
    the range.

    An option counts toward its future's limits by delta, unless it has a `limit` of its own.

    `underlying` is a stock's symbol, or the code of the future that is converted to dollars.
    `years` is a notional bond's term, and `tonnes` the weight of a lot that is delivered. A
    difference in weight is paid at the month's average, with the last day if `averages_last_day`.
    With `eligible_only`, a basket's bonds must mature near that term.

    With `limit_exercise`, an option's own `limit` also holds for five days' exercises, and with
    `bar_exercise` it is exercised only at expiry. `free_float` is its stock's, in shares, which
    limits the market's uncovered options. With `closing_only`, no order may open a position.
    """

    trading_fee: Money
    clearing_fee: Money
    fee_tiers: tuple[FeeTier, ...] = ()
    maker_fee: Money | None = None
    exercise_fee: Money = Money(1_00)
    settlement_fee: Money = Money(1_00)
    scan_range: Money | None = None
    scan_percent: Percent = Percent(15 * PERCENT)
    spread_charge: Money | None = None
    spot_charge: Money = Money(0)
    limit: int | None = None
    month_limit: int | None = None
    spot_limit: int | None = None
    final_value: FinalValue = FinalValue.DAILY
    underlying: str = ""
    years: int = 0
    tonnes: int = 0
    averages_last_day: bool = True
    eligible_only: bool = False
    limit_exercise: bool = False
    bar_exercise: bool = False
    free_float: int | None = None
    closing_only: bool = False

    @property
    def restricted(self) -> bool:
        """Whether an order can be refused however small the owner's position."""
        return self.closing_only or self.free_float is not None


class Scheme(_Rules, frozen=True):
    """A fee incentive. Each rate is the net trading fee of a lot and side, after the rebate."""

    name: str
    product: str
    classes: tuple[AccountClass, ...]
    scratch: Money
    day: Money
    outright: Money
    first_day: date | None = None
    last_day: date | None = None

    def runs_on(self, day: date) -> bool:
        return (self.first_day or day) <= day <= (self.last_day or day)


class Broker(_Rules, frozen=True):
    """Its charge on each order's share trades of a day."""

    name: str = DEFAULT_BROKER
    brokerage: Percent = Percent(PERCENT // 10)
    least_brokerage: Money = Money(8_00)


class ClearingRules(_Rules, frozen=True):
    """A broker that is not among `brokers` has the usual rates. Of two schemes, the first applies.

    A margin call is due `call_minutes` after the next opening. `stamp_duty` is per RM1,000 or part
    of it. `fine` is per lot over a position limit, each day, and double for a later breach.
    With `short_accounts_apart`, every sale from a short-selling account is a short sale.
    `least_direct_fee` is direct business's least clearing fee. Only with `buying_in` does a failed
    delivery begin one.
    """

    products: dict[str, ProductRules] = {}
    schemes: tuple[Scheme, ...] = ()
    brokers: tuple[Broker, ...] = ()
    fine_excess: bool = False
    fine: Money = Money(100_00)
    close_out: bool = False
    call_minutes: int = 60
    volatility_range: Percent = Percent(4 * PERCENT)
    short_option_minimum: Percent = Percent(5 * PERCENT)
    short_share_margin: Percent = Percent(15 * PERCENT)
    share_days: int = 2
    share_clearing_fee: Percent = Percent(3 * PERCENT // 100)
    most_share_clearing_fee: Money = Money(1000_00)
    stamp_duty: Money = Money(1_00)
    most_stamp_duty: Money = Money(1000_00)
    short_accounts_apart: bool = False
    least_direct_fee: Money = Money(10_00)
    buying_in: bool = False

    def broker(self, name: str) -> Broker:
        return next((each for each in self.brokers if each.name == name), None) or Broker(name)
