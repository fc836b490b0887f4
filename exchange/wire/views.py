"""What programs and the terminal are shown, over the API and the socket alike.

Prices and money are decimal strings. Times are the market clock's, in ISO 8601 at +08:00.
"""

from datetime import date

from msgspec import Struct

from engine.clearing.records import MoveReason
from engine.products.stocks import StockKind
from engine.terms import (
    FillRole,
    Kind,
    LedgerKind,
    OrderStatus,
    OrderType,
    Phase,
    Right,
    SessionStatus,
    Side,
    TradeKind,
    TradeStatus,
    Validity,
)
from engine.venues.entry import Entry
from exchange.wire.broker_views import BrokerOrder


class Clock(Struct):
    """A session's clock. It stands still unless `status` is running and `held` is false."""

    status: SessionStatus
    time: str
    speed: int
    held: bool
    next_phase: Phase | None
    next_phase_at: str | None
    next_phase_of: list[str]
    notice: str | None


class Session(Struct):
    """A session, and the caller's accounts in it. The first account is the default.

    The instructor `operates`, as does a student with that role. `risk_for` are the brokers whose
    risk officer a student is.
    """

    slug: str
    name: str
    depth: int
    accounts: list[str]
    clock: Clock
    operates: bool = False
    risk_for: list[str] = []


class OptionTerms(Struct):
    """`chain` is the option's month, such as OKLIM2, and `future` what it is valued on."""

    chain: str
    future: str
    right: Right
    strike: str


class Leg(Struct):
    """From the side of the spread's buyer."""

    symbol: str
    side: Side
    ratio: int


class Cover(Struct):
    """A covered spread's futures leg. `delta` is its lots for each spread."""

    symbol: str
    side: Side
    delta: str
    price: str


class SpreadTerms(Struct):
    """`strategy` is the exchange's code, such as VT, and `name` what that stands for."""

    strategy: str
    name: str
    legs: list[Leg]
    cover: Cover | None


class Valuation(Struct):
    """Black-76, in price for one lot bought. `volatility` is the model's, in per cent.

    Vega is for one point of volatility, theta for one day, and rho for one point of the rate.
    """

    fair_value: str
    volatility: float | None
    delta: float
    gamma: float
    vega: float
    theta: float
    rho: float


class TickBand(Struct):
    """The tick from `start` upward."""

    start: str
    tick: str


class StockTerms(Struct):
    """`normal` and `odd_lot` are the symbols of its two boards. Holdings are under the first."""

    kind: StockKind
    normal: str
    odd_lot: str
    first_day: bool
    shortable: bool
    short_suspended_until: date | None
    issued: int | None
    in_index: bool


class Instrument(Struct):
    """A contract's terms and its day so far. `reference` is the previous settlement price.

    `bid` and `ask` are real orders alone. An option's `mark` is its fair value until it settles.
    `tick` is the one at the last price, and a quantity is a multiple of `lot`. `entry` is what it
    takes in its present phase, and is null in the `instruments` stream. A stock has no expiry.
    """

    symbol: str
    product: str
    kind: Kind
    name: str
    venue: str
    currency: str
    month: str | None
    last_day: date | None
    expires_at: str | None
    tick: str
    ticks: list[TickBand]
    lot: int
    decimals: int
    point_value: str
    max_quantity: int
    order_types: list[OrderType]
    entry: Entry | None
    phase: Phase
    stopped_until: str | None
    reference: str
    lower_limit: str | None
    upper_limit: str | None
    band_low: str | None
    band_high: str | None
    no_cancellation_range: str | None
    bid: str | None
    bid_quantity: int
    ask: str | None
    ask_quantity: int
    implied_bid: str | None
    implied_bid_quantity: int
    implied_ask: str | None
    implied_ask_quantity: int
    last: str | None
    last_quantity: int
    change: str | None
    open: str | None
    high: str | None
    low: str | None
    volume: int
    vwap: str | None
    open_interest: int
    fixed_settlement: str | None
    settlement: str | None
    mark: str
    indicative_price: str | None
    indicative_volume: int
    stock: StockTerms | None
    option: OptionTerms | None
    spread: SpreadTerms | None
    valuation: Valuation | None


class Level(Struct):
    """The displayed quantity at one price, and how many orders make it up."""

    price: str
    quantity: int
    orders: int


class ImpliedLevel(Struct):
    price: str
    quantity: int


class Unpriced(Struct):
    """Market or auction orders, which come before every level."""

    type: OrderType
    quantity: int
    orders: int


class Book(Struct):
    """The public book, best price first, with implied and unpriced quantity apart."""

    symbol: str
    sequence: int
    bids: list[Level]
    asks: list[Level]
    implied_bids: list[ImpliedLevel]
    implied_asks: list[ImpliedLevel]
    unpriced_bids: Unpriced | None
    unpriced_asks: Unpriced | None


class Order(Struct):
    """One of the caller's orders. `reason` says why it is cancelled, expired or inactive.

    A stock's market order and an auction order have no `price`. `entered_by` is the user who sent
    it, the exchange's operator ID. `broker_order` is the broker order that sent it, if one did.
    """

    id: int
    client_order_id: str | None
    label: str | None
    account: str
    symbol: str
    side: Side
    type: OrderType
    validity: Validity
    expires_on: date | None
    quantity: int
    filled: int
    remaining: int
    price: str | None
    trigger: str | None
    minimum_quantity: int | None
    display_quantity: int | None
    average_price: str | None
    status: OrderStatus
    reason: str | None
    placed_at: str
    updated_at: str
    quote: bool
    entered_by: str
    broker_order: int | None


class QuoteOrders(Struct):
    orders: list[Order]


class Trade(Struct):
    """A trade as the whole market sees it. An auction's has no aggressor.

    A `large-trade`, a `related-position` and `direct-business` are reported apart: they are in no
    price or volume of the contract. A `married-trade` is in all but the VWAP.

    One whose `status` is not standing counts for nothing. If it was entered again, at another price
    or for less, `replaced_by` and `replaces` join the two.
    """

    id: int
    symbol: str
    price: str
    quantity: int
    aggressor: Side | None
    time: str
    kind: TradeKind
    status: TradeStatus = TradeStatus.STANDING
    replaces: int | None = None
    replaced_by: int | None = None


class FillLeg(Struct):
    symbol: str
    side: Side
    price: str
    quantity: int


class Fill(Struct):
    """The caller's side of a trade. A spread's has the `legs` that its positions came from.

    A trade off the market has the `role` of `booked`, and an `order_id` of 0.

    `status`, `replaces` and `replaced_by` are its trade's, unless it was moved to another account.
    """

    trade_id: int
    order_id: int
    account: str
    symbol: str
    side: Side
    price: str
    quantity: int
    role: FillRole
    time: str
    legs: list[FillLeg]
    kind: TradeKind
    status: TradeStatus = TradeStatus.STANDING
    replaces: int | None = None
    replaced_by: int | None = None


class LedgerEntry(Struct):
    """Money received, or if negative paid."""

    account: str
    kind: LedgerKind
    currency: str
    amount: str
    symbol: str | None
    trade_id: int | None
    time: str
    note: str | None


class Position(Struct):
    """An account's net lots. Open profit is `quantity` × `mark` × point value − `cost`."""

    account: str
    symbol: str
    currency: str
    point_value: str
    quantity: int
    bought: int
    sold: int
    average_price: str | None
    cost: str
    mark: str | None
    realised_profit: str
    open_profit: str


class PositionMove(Struct):
    """Something other than a trade that befell a position, and a sentence that tells it.

    Only an opening position and a tender have a `time`.
    """

    reason: MoveReason
    symbol: str
    lots: int
    text: str
    time: str | None = None


class Settlement(Struct):
    """A contract's settlement price for one day, and the rule that chose it."""

    symbol: str
    day: date
    price: str
    method: str


class Refusal(Struct):
    """Why a request was refused: a stable code and a sentence."""

    code: str
    detail: str


class InstrumentChanges(Struct):
    """The `instruments` stream."""

    instruments: list[Instrument]
    removed: list[str]


class TradeChanges(Struct):
    """The `trades` stream, oldest first. `corrected` are earlier trades, whose status changed."""

    trades: list[Trade]
    corrected: list[Trade] = []


class AccountChanges(Struct):
    """An `account:NAME` stream, oldest first. Only a settlement's update has `moves`.

    `corrected` are earlier fills whose status changed, each known by its `trade_id` and `side`.
    """

    orders: list[Order]
    fills: list[Fill]
    positions: list[Position]
    moves: list[PositionMove] = []
    broker_orders: list[BrokerOrder] = []
    corrected: list[Fill] = []
