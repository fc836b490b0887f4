"""A market's whole state as plain data. Field names are the snapshot's stored format."""

from datetime import date

from msgspec import Struct, field

from engine.account_terms import AccountTerms
from engine.book.order import Order
from engine.broker.records import BrokerOrder, BrokerOrders
from engine.clearing.exposure import index_exposures
from engine.clearing.positions import Position, Positions
from engine.clearing.records import House
from engine.config import MarketConfig
from engine.duties.records import MakerRecord
from engine.events import ListedCover, ListedLeg, Noticed, QuoteRequested
from engine.instrument import Bait, Cover, Instrument, Leg, Limits, Spike
from engine.lesson.records import Lesson
from engine.listing import make_future
from engine.lookup import find, make_board
from engine.market import Market
from engine.operations.interventions.records import Interventions
from engine.operations.records import Operations
from engine.operations.ties import Ties
from engine.options.chain import Chain
from engine.products.months import Month
from engine.spreads.spread import make_spread
from engine.statistics import DayStatistics
from engine.steps import Step
from engine.stock_state import IndexState, StockState
from engine.terms import SIDE_BOARDS, Kind, LedgerKind, LimitStage, Phase, SessionStatus
from engine.times import Time
from engine.values import OrderId, Price


class SpreadSnapshot(Struct, frozen=True):
    strategy: str
    legs: tuple[ListedLeg, ...]
    cover: ListedCover | None
    user_defined: bool


class InstrumentSnapshot(Struct, frozen=True, omit_defaults=True):
    """`resting` is in order of priority, and `stops` in order of arrival."""

    symbol: str
    kind: Kind
    product: str
    month: Month
    last_day: date
    reference: Price
    phase: Phase
    limits: Limits | None
    spike: Spike | None
    today: DayStatistics
    closing_from: Time
    resting: tuple[Order, ...]
    stops: tuple[Order, ...]
    positions: tuple[Position, ...]
    spread: SpreadSnapshot | None = None
    stock: StockState | None = None
    inactive: tuple[Order, ...] = ()
    baits: tuple[tuple[OrderId, Bait], ...] = ()


class ChainSnapshot(Struct, frozen=True):
    product: str
    future: str
    last_day: date
    strikes: tuple[Price, ...]
    phase: Phase
    stopped: bool


class MarketSnapshot(Struct, frozen=True):
    config: MarketConfig
    status: SessionStatus
    speed: int
    time: Time
    day: date
    reference_time: Time
    settled_at: Time
    steps: tuple[Step, ...]
    timers: tuple[tuple[str, Time, str], ...]  # each with its venue
    last_order_id: int
    last_trade_id: int
    last_spread_id: int
    instruments: tuple[InstrumentSnapshot, ...]
    chains: tuple[ChainSnapshot, ...]
    limit_stages: dict[str, LimitStage]
    limit_steps: dict[str, int]
    requests: tuple[QuoteRequested, ...]
    balances: tuple[tuple[tuple[str, str, LedgerKind], int], ...]
    last_stamp: int
    index: IndexState | None
    accounts: dict[str, AccountTerms]
    makers: list[MakerRecord]
    suspended: dict[str, None]
    unusual: list[str]
    spreads_made: tuple[tuple[tuple[str, str], int], ...]
    notices: tuple[Noticed, ...]
    house: House | None = None
    broker_orders: tuple[BrokerOrder, ...] = ()
    last_broker_order: int = 0
    lesson: Lesson = field(default_factory=Lesson)
    operations: Operations = field(default_factory=Operations)
    interventions: Interventions = field(default_factory=Interventions)
    ties: Ties = field(default_factory=Ties)


_AS_THEY_ARE = (
    *("status", "speed", "time", "day", "reference_time", "settled_at"),
    *("interventions", "ties"),
    *("last_order_id", "last_trade_id", "last_spread_id", "last_stamp"),
    *("index", "accounts", "makers", "suspended", "unusual", "house", "lesson", "operations"),
)


def take_snapshot(market: Market) -> MarketSnapshot:
    """It shares its orders and more with the market, so encode it before the next command."""
    return MarketSnapshot(
        config=market.config,
        steps=tuple(market.steps),
        timers=tuple((name, at, market.timer_venues[name]) for name, at in market.timers.items()),
        spreads_made=tuple(market.spreads_made.items()),
        notices=tuple(market.notices),
        instruments=tuple(map(_instrument_snapshot, market.instruments.values())),
        chains=tuple(map(_chain_snapshot, market.chains.values())),
        limit_stages=dict(market.limit_stages),
        limit_steps=dict(market.limit_steps),
        requests=tuple(market.requests),
        broker_orders=tuple(market.broker.live.values()),
        last_broker_order=market.broker.last_id,
        balances=tuple(market.balances.items()),
        **{name: getattr(market, name) for name in _AS_THEY_ARE},
    )


def restore(snapshot: MarketSnapshot) -> Market:
    """The market takes over the snapshot's orders, so restore a decoded snapshot once."""
    market = Market()
    market.configure(snapshot.config)
    for name in _AS_THEY_ARE:
        setattr(market, name, getattr(snapshot, name))
    market.steps, market.spreads_made = list(snapshot.steps), dict(snapshot.spreads_made)
    market.timers = {name: at for name, at, _ in snapshot.timers}
    market.timer_venues = {name: venue for name, _, venue in snapshot.timers}
    market.notices.extend(snapshot.notices)
    market.limit_stages, market.limit_steps = snapshot.limit_stages, snapshot.limit_steps
    market.requests.extend(snapshot.requests)
    market.broker = BrokerOrders(snapshot.broker_orders, snapshot.last_broker_order)
    market.balances.update(snapshot.balances)
    for (account, currency, _), amount in snapshot.balances:
        market.cash[account][currency] += amount
    for saved in snapshot.instruments:
        if saved.kind is Kind.FUTURE:
            market.futures.setdefault(saved.product, []).append(_restore(market, saved))
        elif saved.kind is Kind.STOCK:
            market.stocks[saved.symbol] = _restore(market, saved)
    for each in snapshot.chains:
        chain = Chain(market.products[each.product], market.instruments[each.future], each.last_day)
        chain.strikes, chain.phase, chain.stopped = list(each.strikes), each.phase, each.stopped
        market.chains[chain.symbol] = chain
    for saved in snapshot.instruments:
        if saved.symbol not in market.instruments:
            _restore(market, saved)
    market.refresh_products()  # not before: a contract's last moment goes by the usual hours
    index_exposures(market)
    market.reschedule()
    return market


def _chain_snapshot(chain: Chain) -> ChainSnapshot:
    code, future, strikes = chain.product.code, chain.future.symbol, tuple(chain.strikes)
    return ChainSnapshot(code, future, chain.last_day, strikes, chain.phase, chain.stopped)


def _instrument_snapshot(instrument: Instrument) -> InstrumentSnapshot:
    spread, shared = None, instrument.kind in SIDE_BOARDS
    if instrument.strategy is not None:
        legs, cover = instrument.listed_legs, instrument.listed_cover
        spread = SpreadSnapshot(instrument.strategy, legs, cover, instrument.user_defined)
    return InstrumentSnapshot(
        symbol=instrument.symbol,
        kind=instrument.kind,
        product=instrument.product.code,
        month=instrument.month,
        last_day=instrument.last_day,
        reference=instrument.reference,
        phase=instrument.phase,
        limits=instrument.limits,
        spike=instrument.spike,
        today=instrument.today,
        closing_from=instrument.closing_from,
        resting=(*instrument.bids.orders(), *instrument.asks.orders()),
        stops=tuple(instrument.stops.orders()),
        positions=() if shared else tuple(instrument.positions.by_account.values()),
        stock=None if shared else instrument.stock,
        inactive=tuple(instrument.inactive.values()),
        baits=tuple(instrument.baits.items()),
        spread=spread,
    )


def _remake(market: Market, saved: InstrumentSnapshot) -> Instrument:
    if saved.kind is Kind.FUTURE:
        product = market.products[saved.product]
        return make_future(market, product, saved.month, saved.last_day, saved.reference)
    if saved.stock is not None:
        return make_board(market, saved.stock, saved.kind, saved.reference)
    if saved.spread is None:
        return find(market, saved.symbol)
    legs = [Leg(market.instruments[leg.symbol], leg.ratio) for leg in saved.spread.legs]
    cover = None
    if (listed := saved.spread.cover) is not None:
        cover = Cover(market.instruments[listed.symbol], listed.price, listed.delta)
    spread = make_spread(saved.symbol, saved.kind, saved.spread.strategy, legs, cover)
    spread.user_defined = saved.spread.user_defined
    return spread


def _restore(market: Market, saved: InstrumentSnapshot) -> Instrument:
    instrument = market.instruments[saved.symbol] = _remake(market, saved)
    instrument.active, instrument.reference = True, saved.reference
    instrument.phase, instrument.spike = saved.phase, saved.spike
    instrument.today, instrument.closing_from = saved.today, saved.closing_from
    instrument.inactive, instrument.baits = (
        {each.id: each for each in saved.inactive},
        dict(saved.baits),
    )
    if saved.spread is None:
        instrument.set_limits(saved.limits)
    if saved.positions:
        instrument.positions = Positions(
            saved.symbol, instrument.product.point_value, saved.positions
        )
    for order in saved.resting:
        instrument.sides[order.side].add(order, order.shown)
        if order.quote:
            instrument.quotes[order.account, order.side] = order.id
    for order in saved.stops:
        instrument.stops.add(order)
    if saved.kind is Kind.CALENDAR and saved.resting:
        instrument.triangles[0].link()
    market.orders |= {order.id: order for order in (*saved.resting, *saved.stops, *saved.inactive)}
    return instrument
