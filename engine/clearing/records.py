"""What the clearing house keeps and reports. Field names are part of the stored formats."""

from datetime import date
from enum import StrEnum

from msgspec import Struct

from engine.account_terms import AccountClass
from engine.clearing.rules import ClearingRules
from engine.operations.buying_in.records import BuyingIn
from engine.terms import Kind, Side
from engine.times import Time
from engine.values import Money, OrderId, Percent, Price


class _Record(Struct, frozen=True, omit_defaults=True):
    pass


class Rebate(_Record, frozen=True):
    """One account's day in one contract. Lots count both sides; `fee` was paid on each."""

    account: str
    symbol: str
    currency: str
    scheme: str
    fee: Money
    scratch_lots: int
    day_lots: int
    outright_lots: int
    scratch_rebate: Money
    day_rebate: Money
    outright_rebate: Money

    @property
    def amount(self) -> Money:
        return Money(self.scratch_rebate + self.day_rebate + self.outright_rebate)


class ShareFees(_Record, frozen=True):
    """What one order traded in a day, and the ringgit that it was charged.

    For a trade off the market, `order_id` is minus the number of the fill.
    """

    order_id: OrderId
    symbol: str
    shares: int
    value: Money
    clearing_fee: Money
    stamp_duty: Money
    brokerage: Money


class MoveReason(StrEnum):
    EXERCISE = "exercise"
    ASSIGNMENT = "assignment"
    LAPSE = "lapse"
    CASH_SETTLEMENT = "cash-settlement"
    DELIVERY = "delivery"
    FAILED_DELIVERY = "failed-delivery"
    CORPORATE_ACTION = "corporate-action"
    OPENING = "opening"
    TENDER = "tender"
    CORRECTION = "correction"
    BUYING_IN = "buying-in"


class Move(_Record, frozen=True):
    """Something other than a trade that befell a position. `text` tells it in a sentence."""

    reason: MoveReason
    symbol: str
    lots: int
    text: str


class Instruction(_Record, frozen=True):
    """To exercise so many lots at the next settlement, or to let them lapse at expiry."""

    lots: int
    exercise: bool


class EarlyTender(_Record, frozen=True):
    """Lots to deliver at the next settlement. `tonnes` is each one's weight in ten-thousandths."""

    lots: int
    tonnes: int


class Exercised(_Record, frozen=True):
    """Lots that count toward an exercise limit."""

    day: date
    product: str
    lots: int


class Due(_Record, frozen=True):
    """Ringgit and shares that an account gets on a day, or if negative gives.

    A trade's shares moved when it was made, so only an exercise has `shares`, at `price`. `short`
    is how many of a day's sales the account did not have at that close.
    """

    day: date
    symbol: str
    amount: Money
    shares: int = 0
    price: Price = Price(0)
    short: int = 0


class Delivery(_Record, frozen=True):
    """A buyer and a seller of an expired contract. `lots` are those still to be tendered.

    A difference from `tonnes` a lot is paid at `average`. A lot with no weight has 0 tonnes.
    """

    id: int
    symbol: str
    currency: str
    buyer: str
    seller: str
    lots: int
    price: Price
    lot_value: Money
    margin: Money  # on each lot, for both sides
    due: date
    tonnes: int = 0
    average: Price = Price(0)


class MarginCall(_Record, frozen=True):
    """`amount` is the shortfall in ringgit when it was made."""

    amount: Money
    made_at: Time
    deadline: Time


class CorporateAction(_Record, frozen=True):
    """`old` shares become `new`, each added one costing `rights_price`. `dividend` is per old."""

    symbol: str
    ex_date: date
    old: int = 1
    new: int = 1
    rights_price: Price = Price(0)
    dividend: Price = Price(0)


class Bond(_Record, frozen=True):
    """One of a bond future's basket, with the dealers' mid prices."""

    coupon: Percent
    matures: date
    mids: tuple[Price, ...]
    new: bool = False


class Fixing(_Record, frozen=True):
    value: Price
    day: date


class Balance(_Record, frozen=True):
    """`rate` is the ringgit that one unit was counted as."""

    currency: str
    opening: Money
    closing: Money
    rate: Price


class Held(_Record, frozen=True):
    """A position after a settlement, or one that was closed since the last and had variation."""

    symbol: str
    kind: Kind
    currency: str
    decimals: int
    lots: int
    previous: Price
    settlement: Price
    variation: Money = Money(0)


class Margin(_Record, frozen=True):
    """SPAN for a future and its options, or the margin on short shares, in its `currency`.

    `losses` are those of the 16 scenarios, and `option_value` is negative for net short options.
    """

    product: str
    currency: str
    total: Money
    losses: tuple[Money, ...] = ()
    scan_risk: Money = Money(0)
    spread_charge: Money = Money(0)
    spot_charge: Money = Money(0)
    short_minimum: Money = Money(0)
    option_value: Money = Money(0)


class Statement(_Record, frozen=True):
    """An account after a day's settlement. `equity`, `margin` and `worth` are in ringgit."""

    account: str
    day: date
    broker: str
    account_class: AccountClass
    checked: bool
    balances: tuple[Balance, ...]
    equity: Money
    margin: Money
    worth: Money
    margins: tuple[Margin, ...] = ()
    positions: tuple[Held, ...] = ()
    share_fees: tuple[ShareFees, ...] = ()
    rebates: tuple[Rebate, ...] = ()
    moves: tuple[Move, ...] = ()
    dues: tuple[Due, ...] = ()
    deliveries: tuple[Delivery, ...] = ()
    call: MarginCall | None = None
    profit: Money | None = None  # the day's, in ringgit


class ContractDay(_Record, frozen=True):
    """A line of the exchange's report. `open_interest` is after any expiry."""

    symbol: str
    decimals: int
    previous: Price
    settlement: Price
    volume: int
    open_interest: int
    open: Price | None = None
    high: Price | None = None
    low: Price | None = None
    last: Price | None = None
    apart_volume: int = 0


class ShareOrder(Struct):
    """One order's fills today, or one side of a trade off the market."""

    symbol: str
    side: Side
    shares: int = 0
    value: int = 0
    direct: bool = False


class AccountRecord(Struct, omit_defaults=True):
    """`opening` is the cash on the last statement, and `base` the worth that today started with.

    `marked` is the profit in each future that has been paid as variation. `bought` and `sold` are
    today's lots, by symbol and price. `unsettled` is the sum of `dues` and `share_orders`.
    """

    opening: dict[str, int] = {}
    base: int = 0
    marked: dict[str, int] = {}
    bought: dict[str, dict[int, int]] = {}
    sold: dict[str, dict[int, int]] = {}
    share_orders: dict[OrderId, ShareOrder] = {}
    dues: list[Due] = []
    unsettled: int = 0
    instructions: dict[str, Instruction] = {}
    share_fees: list[ShareFees] = []
    rebates: list[Rebate] = []
    moves: list[Move] = []
    fees: dict[str, Money] = {}  # the lowest trading fee that it paid today, by symbol
    maker_lots: dict[str, tuple[int, int]] = {}  # this month's and their saving, by product
    exercised: list[Exercised] = []
    tenders: dict[str, EarlyTender] = {}


class ClosingTrades(Struct):
    """The prices of a stock's trades in the last half hour."""

    low: Price
    high: Price
    count: int = 0
    total: int = 0


class Observations(Struct, omit_defaults=True):
    """What final settlement values are worked out from.

    `index` has today's samples, None where it had no value. `month_prices` has a future's
    settlement prices in its own month, and `in_dollars` a product's last five, each with the rate.
    """

    fixings: dict[str, Fixing] = {}
    index: list[Price | None] = []
    vwaps: dict[str, Price] = {}
    closing_trades: dict[str, ClosingTrades] = {}
    month_prices: dict[str, list[Price]] = {}
    in_dollars: dict[str, list[tuple[Price, Price]]] = {}


class House(Struct, omit_defaults=True):
    """All that clearing adds to a market. `fined` has the year of each owner's last breach of a
    position limit, and `breaches` those that go on, by owner and family, each with its multiple.
    `overexercised` has the day and multiple of each owner's last fine for an exercise.
    """

    rules: ClearingRules
    observed: Observations
    accounts: dict[str, AccountRecord] = {}
    calls: dict[str, MarginCall] = {}
    deliveries: dict[int, Delivery] = {}
    last_delivery_id: int = 0
    actions: list[CorporateAction] = []
    fined: dict[str, int] = {}
    breaches: dict[str, dict[str, int]] = {}
    went_ex: dict[str, date] = {}  # each stock's last ex-date
    buying_in: dict[int, BuyingIn] = {}  # those that are open
    bought_in: list[BuyingIn] = []  # the last that have ended
    buying_in_boards: list[str] = []  # the stocks whose board may be open
    last_buying_in_id: int = 0
    overexercised: dict[str, tuple[date, int]] = {}

    def record(self, account: str) -> AccountRecord:
        """Made if it has none, so not for use before a command is accepted."""
        return self.accounts.get(account) or self.accounts.setdefault(account, AccountRecord())

    def peek(self, account: str) -> AccountRecord:
        return self.accounts.get(account) or AccountRecord()

    def deliveries_of(self, account: str) -> tuple[Delivery, ...]:
        return tuple(e for e in self.deliveries.values() if account in (e.buyer, e.seller))
