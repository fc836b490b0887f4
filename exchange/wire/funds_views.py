"""What programs and the terminal are shown of clearing, between statements."""

from datetime import date

from msgspec import Struct

from engine.account_terms import AccountClass
from engine.products.product import Settles, Style
from engine.terms import LedgerKind, Side
from exchange.wire.views import PositionMove, Refusal


class CashBalance(Struct):
    """`rate` is the ringgit that one unit counts as."""

    currency: str
    amount: str
    rate: str


class AccountLimits(Struct):
    """The broker's own, in lots (board lots of a stock) and ringgit. Null is no limit."""

    order_size: int | None
    order_value: str | None
    net_position: int | None
    day_loss: str | None


class LiveCall(Struct):
    """A margin call. `amount` was called, and `shortfall` is what is missing at present marks.

    With `close_out`, positions are closed in the market once the deadline has passed.
    """

    amount: str
    shortfall: str
    made_at: str
    deadline: str
    overdue: bool
    close_out: bool


class MoneyDue(Struct):
    """Ringgit that the account gets on a day, or if negative pays. An exercise has `shares` too."""

    day: date
    symbol: str
    amount: str
    shares: int


class TenderablePosition(Struct):
    """A short position in its delivery month. `tendered` lots are to be delivered tonight, each
    weighing `tonnes`, which until then is the standard.
    """

    symbol: str
    short: int
    tendered: int
    tonnes: str


class DeliveryNotice(Struct):
    """`lots` are still to be delivered, and each holds `margin` on both sides until it is.

    A lot is tendered at a weight from `least_tonnes` to `most_tonnes`, and a difference from
    `tonnes` is paid at `average`. Where there is no weight, there is nothing to tender.
    """

    id: int
    symbol: str
    currency: str
    buyer: str
    seller: str
    lots: int
    price: str
    value: str
    margin: str
    due: date
    tonnes: int | None
    least_tonnes: str | None
    most_tonnes: str | None
    average: str | None


class Funds(Struct):
    """An account's money in ringgit, at present marks. Only a `checked` one is held to it.

    `equity` is `cash`, `variation` not yet paid, and share money `unsettled`. `free` is equity
    less `margin` on positions and what is held `for_orders`. `worth` is equity and `holdings`:
    options, shares and goods delivered. `day_profit` is since the last settlement, after fees.
    """

    account: str
    account_class: AccountClass
    broker: str
    checked: bool
    stopped: bool
    limits: AccountLimits
    balances: list[CashBalance]
    cash: str
    variation: str
    unsettled: str
    equity: str
    margin: str
    for_orders: str
    free: str
    holdings: str
    worth: str
    day_profit: str
    call: LiveCall | None
    dues: list[MoneyDue]
    deliveries: list[DeliveryNotice]
    tenderable: list[TenderablePosition]


class RiskScenario(Struct):
    """The price moves by `thirds` of the scan range, which is `price_move`, and volatility by
    `volatility_move` points. `loss` is the `percent` of the loss that counts. A gain is negative.
    """

    number: int
    text: str
    thirds: int
    price_move: str
    volatility_move: str
    percent: int
    loss: str
    worst: bool


class LimitUse(Struct):
    """`net` is in lots, options by their delta, across all the owner's accounts."""

    covers: str
    net: float
    limit: int


class Risk(Struct):
    """The margin on a future and its options, on short shares or on a delivery, in `currency`.

    `margin` is `scan_risk` and the two charges, or `short_minimum` if that is more, less
    `option_value`. It is never below zero, and is zero for long options alone. `delta` is lots of
    the future and `gamma` its gain per point; `vega` is money per point of volatility and `theta`
    per day. Shares and deliveries have no scenarios.
    """

    account: str
    product: str
    currency: str
    margin: str
    scan_risk: str
    spread_charge: str
    spot_charge: str
    short_minimum: str
    option_value: str
    scan_range: str
    delta: float
    gamma: float
    vega: str
    theta: str
    limits: list[LimitUse]
    scenarios: list[RiskScenario]


class LongOption(Struct):
    """An option that is held, with the lots that are to be exercised today or left to lapse.

    `intrinsic` is what it is in the money by, in price. `barred` says why it can't be exercised
    today, if it can't.
    """

    account: str
    symbol: str
    lots: int
    style: Style
    settles: Settles
    last_day: date
    intrinsic: str
    barred: str | None
    exercise: int
    abandon: int


class AccountClearing(Struct):
    """A `funds:NAME` stream. A session that is not being cleared has no `funds`.

    `moves` are those since the last statement.
    """

    account: str
    funds: Funds | None
    risk: list[Risk]
    options: list[LongOption]
    moves: list[PositionMove]


class Incentive(Struct):
    """The net trading fee of a lot and side after the rebate, for accounts of these classes."""

    name: str
    classes: list[AccountClass]
    scratch: str
    day: str
    outright: str


class ClearingTerms(Struct):
    """A product's fees, margin and position limits. Money is per lot, in its currency.

    The scan range is `scan_range`, or else `scan_percent` of a lot's value, and with no
    `spread_charge` that is a fifth of it. An option has its future's margin, and unless
    `own_limit` counts toward its future's limits. `incentives` are those that run today.
    `exercise_limit` is lots in five business days, and `free_float` the shares whose tenth the
    market's uncovered options may not pass.
    """

    trading_fee: str
    clearing_fee: str
    maker_fee: str | None
    exercise_fee: str | None
    settlement_fee: str | None
    scan_range: str | None
    scan_percent: str | None
    spread_charge: str | None
    spot_charge: str
    limit: int | None
    month_limit: int | None
    spot_limit: int | None
    own_limit: bool
    incentives: list[Incentive]
    exercise_limit: int | None
    free_float: int | None
    closing_only: bool


class Fee(Struct):
    kind: LedgerKind
    amount: str


class OrderCost(Struct):
    """An order as if it filled whole. Fees and `pays` are in `currency`, the rest in ringgit.

    `pays` is a premium or the price of shares, negative if received. `margin_after` is on the
    positions that it would leave, and `free_after` is as the credit check counts while it rests.
    `refusal` is what the account's checks would say. The venue's checks are not tried.
    """

    account: str
    symbol: str
    side: Side
    quantity: int
    checked: bool
    currency: str
    fees: list[Fee]
    total_fees: str
    pays: str
    margin_before: str
    margin_after: str
    free_before: str
    free_after: str
    reduces: bool
    refusal: Refusal | None


class FixingValue(Struct):
    """A figure from outside the market, which can be set above 0 and up to `most`.

    `day` is when it was last set. An exchange rate that never was has its usual `value`.
    """

    name: str
    meaning: str
    value: str | None
    day: date | None
    most: int


class ComingAction(Struct):
    """`old` shares become `new`, each added one costing `rights_price`. `dividend` is per old."""

    symbol: str
    ex_date: date
    old: int
    new: int
    rights_price: str
    dividend: str
    text: str


class Clearing(Struct):
    """The `clearing` stream. Corporate actions are soonest first."""

    fixings: list[FixingValue]
    actions: list[ComingAction]


class ClearingHouse(Clearing):
    """With every account's open deliveries, so not for a dealer's eyes."""

    deliveries: list[DeliveryNotice]
