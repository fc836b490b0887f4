"""What programs and the terminal are shown of products, option chains and spreads."""

from datetime import date

from msgspec import Struct

from engine.products.product import Combination, Group, Settles, Style
from engine.terms import Kind, LimitStage, Phase, Right, Side
from exchange.wire.funds_views import ClearingTerms
from exchange.wire.views import SpreadTerms, Valuation


class Hours(Struct):
    """Times of day, as HH:MM."""

    morning_pre_open: str
    morning_open: str
    morning_end: str
    afternoon_pre_open: str
    afternoon_open: str
    afternoon_end: str
    closed: str


class ListedMonth(Struct):
    """A future, or an option month with its strikes as they are written in symbols."""

    symbol: str
    month: str
    last_day: date
    strikes: list[str]


class Product(Struct):
    """A product's specification. Fields that end in `_rule` are sentences. Ranges are in ticks."""

    code: str
    name: str
    kind: Kind
    underlying: str | None
    venue: str
    group: Group
    size: str
    currency: str
    point_value: str
    tick: str
    tick_value: str
    decimals: int
    max_quantity: int
    settles: Settles
    hours: Hours
    months_rule: str
    last_day_rule: str
    limits_rule: str
    strikes_rule: str | None
    band: int
    protection: int
    spike: int
    no_cancellation: int
    prevent_self_match: bool
    style: Style | None
    volatility: str | None
    skew: str | None
    interest_rate: str | None
    limit_stage: LimitStage
    limit_stage_until: str | None
    months: list[ListedMonth]
    strips: list[str]
    combinations: list[Combination]
    has_duty: bool
    unusual: bool
    clearing: ClearingTerms | None


class Products(Struct):
    """The `products` stream."""

    products: list[Product]


class Top(Struct):
    """A contract's best prices, real and implied, and its day so far."""

    symbol: str
    phase: Phase
    bid: str | None
    bid_quantity: int
    ask: str | None
    ask_quantity: int
    implied_bid: str | None
    implied_bid_quantity: int
    implied_ask: str | None
    implied_ask_quantity: int
    last: str | None
    volume: int
    open_interest: int


class ChainSeries(Struct):
    """Implied volatilities are in per cent, and null where no volatility gives the price."""

    top: Top
    valuation: Valuation
    bid_volatility: float | None
    ask_volatility: float | None
    implied_volatility: float | None


class ChainRow(Struct):
    strike: str
    call: ChainSeries
    put: ChainSeries


class Chain(Struct):
    """An option month, lowest strike first. `future_price` is what its values are worked from."""

    symbol: str
    product: str
    phase: Phase
    future: str
    future_price: str
    expires_at: str
    days_left: float
    rows: list[ChainRow]


class MatrixCell(Struct):
    near: str
    far: str
    top: Top


class Matrix(Struct):
    """A future's months, the calendar between every pair of them, and its strips."""

    product: str
    months: list[Top]
    calendars: list[MatrixCell]
    strips: list[Top]


class ListedSpread(Struct):
    product: str
    kind: Kind
    terms: SpreadTerms
    top: Top


class Spreads(Struct):
    """The `spreads` stream: those that dealers have made, oldest first."""

    spreads: list[ListedSpread]


class QuoteRequest(Struct):
    """Somebody would like a quote. It never says who."""

    symbol: str
    quantity: int | None
    side: Side | None
    time: str


class QuoteRequests(Struct):
    """The `requests` stream: today's last 50, oldest first."""

    requests: list[QuoteRequest]


class Marks(Struct):
    """The `marks` stream: by symbol, the mark of each option that anybody holds."""

    marks: dict[str, str]


class PatternLeg(Struct):
    """`strike` and `month` are ranks among the strategy's own, the lowest and nearest being 0."""

    side: Side
    ratio: int
    right: Right
    strike: int
    month: int


class Strategy(Struct):
    """A strategy that the exchange names, and each way to build it."""

    code: str
    name: str
    equal_gaps: bool
    consecutive_quarterlies: bool
    patterns: list[list[PatternLeg]]


class PayoffPoint(Struct):
    """What one spread would be worth, in price, with the first leg's future at `future`."""

    future: str
    now: str
    at_expiry: str


class Preview(Struct):
    """A spread as the exchange would list it. `symbol` is null until somebody has listed it.

    `payoff` is for a picture, and `tails` has a few points far beyond it on each side.
    """

    symbol: str | None
    product: str
    kind: Kind
    terms: SpreadTerms
    valuation: Valuation
    leg_values: list[str]
    future: str
    future_price: str
    expires_at: str
    payoff: list[PayoffPoint]
    tails: list[PayoffPoint]
