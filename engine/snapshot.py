"""A market's whole state as plain data. Field names are the snapshot's stored format."""

from datetime import date

from msgspec import Struct

from engine.book.order import Order
from engine.clearing.positions import Position, Positions
from engine.config import MarketConfig
from engine.instrument import Instrument, Limits, Spike
from engine.market import Market
from engine.products.calendar import Calendar
from engine.products.months import Month
from engine.statistics import DayStatistics
from engine.steps import Step
from engine.terms import Phase, SessionStatus
from engine.times import Time
from engine.values import Price
from engine.venues.registry import VENUES


class InstrumentSnapshot(Struct, frozen=True):
    """`resting` is in order of priority, and `stops` in order of arrival."""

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


class MarketSnapshot(Struct, frozen=True):
    config: MarketConfig
    status: SessionStatus
    speed: int
    time: Time
    day: date
    steps: tuple[Step, ...]
    timers: tuple[tuple[str, Time], ...]
    last_order_id: int
    last_trade_id: int
    instruments: tuple[InstrumentSnapshot, ...]


def take_snapshot(market: Market) -> MarketSnapshot:
    """It shares its orders with the market, so encode it before the next command."""
    return MarketSnapshot(
        config=market.config,
        status=market.status,
        speed=market.speed,
        time=market.time,
        day=market.day,
        steps=tuple(market.steps),
        timers=tuple(market.timers.items()),
        last_order_id=market.last_order_id,
        last_trade_id=market.last_trade_id,
        instruments=tuple(map(_instrument_snapshot, market.instruments.values())),
    )


def restore(snapshot: MarketSnapshot) -> Market:
    """The market takes over the snapshot's orders, so restore a decoded snapshot once."""
    market = Market()
    market.config, market.calendar = snapshot.config, Calendar(snapshot.config.holidays)
    market.status, market.speed = snapshot.status, snapshot.speed
    market.time, market.day = snapshot.time, snapshot.day
    market.steps, market.timers = list(snapshot.steps), dict(snapshot.timers)
    market.last_order_id, market.last_trade_id = snapshot.last_order_id, snapshot.last_trade_id
    for saved in snapshot.instruments:
        instrument = _restore_instrument(snapshot.config, saved)
        market.instruments[instrument.symbol] = instrument
        market.orders |= {order.id: order for order in (*saved.resting, *saved.stops)}
    market.reschedule()
    return market


def _instrument_snapshot(instrument: Instrument) -> InstrumentSnapshot:
    return InstrumentSnapshot(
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
        positions=tuple(instrument.positions.by_account.values()),
    )


def _restore_instrument(config: MarketConfig, saved: InstrumentSnapshot) -> Instrument:
    product = next(product for product in config.products if product.code == saved.product)
    instrument = Instrument(
        product, VENUES[product.venue], saved.month, saved.last_day, saved.reference
    )
    instrument.phase, instrument.limits, instrument.spike = saved.phase, saved.limits, saved.spike
    instrument.today, instrument.closing_from = saved.today, saved.closing_from
    instrument.positions = Positions(instrument.symbol, product.point_value, saved.positions)
    for order in saved.resting:
        instrument.sides[order.side].add(order, order.shown)
    for order in saved.stops:
        instrument.stops.add(order)
    return instrument
