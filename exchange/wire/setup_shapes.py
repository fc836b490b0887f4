"""What an instructor reads and sends about clearing. A change leaves alone what it leaves out."""

from datetime import date, datetime
from decimal import Decimal
from typing import Annotated, Literal

from msgspec import UNSET, Meta, Struct, UnsetType

from engine.account_terms import AccountClass, DutyKind, ShortSelling
from engine.clearing.rules import FinalValue
from engine.products.stocks import MOST_SHARES
from exchange.clearing.corporate import ActionKind
from exchange.wire.funds_views import ComingAction, Funds
from exchange.wire.inputs import PRINTABLE, AccountName, Count, Input, Name

Title = Annotated[str, Meta(min_length=1, max_length=80, pattern=PRINTABLE)]


class ClearingSettings(Input, frozen=True):
    """`fine` is per lot over a position limit, charged only with `fine_excess`.

    A margin call is due `call_minutes` after the next opening. `volatility_range`,
    `short_option_minimum`, `short_share_margin` and `share_clearing_fee` are per cent, and
    `stamp_duty` is per RM1,000 or part of it.
    """

    fine_excess: bool | UnsetType = UNSET
    fine: Decimal | UnsetType = UNSET
    close_out: bool | UnsetType = UNSET
    call_minutes: Count | UnsetType = UNSET
    volatility_range: Decimal | UnsetType = UNSET
    short_option_minimum: Decimal | UnsetType = UNSET
    short_share_margin: Decimal | UnsetType = UNSET
    share_days: Count | UnsetType = UNSET
    share_clearing_fee: Decimal | UnsetType = UNSET
    most_share_clearing_fee: Decimal | UnsetType = UNSET
    stamp_duty: Decimal | UnsetType = UNSET
    most_stamp_duty: Decimal | UnsetType = UNSET
    short_accounts_apart: bool | UnsetType = UNSET
    least_direct_fee: Decimal | UnsetType = UNSET
    buying_in: bool | UnsetType = UNSET


class FeeStep(Input, frozen=True):
    """The trading fee while the stock's previous close is `below` a price."""

    below: Decimal
    fee: Decimal


class ProductTerms(Input, frozen=True):
    """Money is per lot, in the product's currency. A product has only the terms that affect it.

    With no `scan_range`, it is `scan_percent` of a lot's value. With no `spread_charge`, that is a
    fifth of the range. A limit of null is none. `free_float` is in shares.
    """

    trading_fee: Decimal | UnsetType = UNSET
    clearing_fee: Decimal | UnsetType = UNSET
    fee_tiers: list[FeeStep] | UnsetType = UNSET
    maker_fee: Decimal | UnsetType | None = UNSET
    exercise_fee: Decimal | UnsetType = UNSET
    settlement_fee: Decimal | UnsetType = UNSET
    scan_range: Decimal | UnsetType | None = UNSET
    scan_percent: Decimal | UnsetType = UNSET
    spread_charge: Decimal | UnsetType | None = UNSET
    spot_charge: Decimal | UnsetType = UNSET
    limit: Count | UnsetType | None = UNSET
    month_limit: Count | UnsetType | None = UNSET
    spot_limit: Count | UnsetType | None = UNSET
    final_value: FinalValue | UnsetType = UNSET
    underlying: Annotated[str, Meta(max_length=16, pattern=PRINTABLE)] | UnsetType = UNSET
    years: Count | UnsetType = UNSET
    tonnes: Count | UnsetType = UNSET
    eligible_only: bool | UnsetType = UNSET
    limit_exercise: bool | UnsetType = UNSET
    bar_exercise: bool | UnsetType = UNSET
    free_float: Annotated[int, Meta(ge=0, le=MOST_SHARES)] | UnsetType | None = UNSET
    closing_only: bool | UnsetType = UNSET


class ClearedProduct(Struct):
    """`changed` is whether its terms differ from the rulebook's."""

    code: str
    currency: str
    changed: bool
    terms: ProductTerms


class IncentiveScheme(Input, frozen=True):
    """Each rate is the net trading fee of a lot and side, after the rebate."""

    name: Title
    product: Name
    classes: list[AccountClass]
    scratch: Decimal
    day: Decimal
    outright: Decimal
    first_day: date | None = None
    last_day: date | None = None


class BrokerRates(Input, frozen=True):
    """`brokerage` is per cent of an order's share trades of a day."""

    brokerage: Decimal | UnsetType = UNSET
    least_brokerage: Decimal | UnsetType = UNSET


class NamedBroker(BrokerRates, frozen=True, kw_only=True):
    name: Title


class AccountChanges(Input, frozen=True):
    """`cash` is the starting ringgit, and null for no credit check. A change is paid in or out.

    The broker's limits are `order_size` and `net_position` in lots, and `order_value` and
    `day_loss` in ringgit. `exemptions` are the lots allowed beyond each product's position limits.
    """

    account_class: AccountClass | UnsetType = UNSET
    short: ShortSelling | UnsetType | None = UNSET
    duties: dict[Name, DutyKind] | UnsetType = UNSET
    broker: Title | UnsetType = UNSET
    cash: Decimal | UnsetType | None = UNSET
    order_size: Count | UnsetType | None = UNSET
    order_value: Decimal | UnsetType | None = UNSET
    net_position: Count | UnsetType | None = UNSET
    day_loss: Decimal | UnsetType | None = UNSET
    exemptions: dict[Name, Count] | UnsetType = UNSET
    stopped: bool | UnsetType = UNSET


class ManyAccountChanges(AccountChanges, frozen=True, kw_only=True):
    """The same changes to each of `accounts`, or to none if any is refused."""

    accounts: Annotated[list[AccountName], Meta(min_length=1)] | Literal["all"]


class NewAccount(Input, frozen=True):
    """Another account for a dealer who is in the session."""

    dealer: AccountName
    name: AccountName


class ManagedAccount(Struct):
    """`funds` is null in a session that is not being cleared, such as before its start."""

    name: str
    dealer: str
    active: bool
    terms: AccountChanges
    funds: Funds | None


class ManagedAccounts(Struct):
    accounts: list[ManagedAccount]


class BasketBond(Input, frozen=True):
    """`coupon` is per cent, and `mids` are the dealers' mid prices."""

    coupon: Decimal
    matures: date
    mids: list[Decimal]
    new: bool = False


class NewAction(Input, frozen=True):
    """A bonus or rights issue adds `shares` for every `held`. The other two swap them for those.

    `price` is that of each share of a rights issue. A `dividend` can go with any kind.
    """

    symbol: Name
    ex_date: date
    kind: ActionKind
    shares: Count | None = None
    held: Count | None = None
    price: Decimal | None = None
    dividend: Decimal | None = None


class ActionEffect(Struct):
    """`ratio` is R and `reference` the ex-date's price, if the stock closes at its `last` price."""

    action: ComingAction
    last: str
    ratio: str
    reference: str


class Run(Struct):
    """One day's task. `error` is its last, even if a later attempt worked. Times are real."""

    id: int
    day: date
    task: Literal["incentive", "settlement"]
    status: Literal["queued", "running", "failed", "done"]
    attempts: int
    percent: int
    stage: str
    result: str
    error: str
    started_at: datetime | None
    finished_at: datetime | None
