"""A stock's phase, which follows from the timetable and whatever has stopped it."""

from engine.book.order import Order
from engine.instrument import Instrument, Limits
from engine.matching.auction import Opening, hold_auction
from engine.operations.interventions.in_force import held_phase
from engine.products.product import Product
from engine.products.stocks import ODD_LOT
from engine.state import MarketState
from engine.stock_state import StockState
from engine.terms import CALL_PHASES, CONTINUOUS_PHASES, CancelReason, Phase, Validity
from engine.times import MINUTE, Time
from engine.values import is_priced
from engine.venues.common import scheduled_phase
from engine.venues.moving_limits import set_limits
from engine.venues.securities import first_hour
from engine.venues.securities.opening import opening
from engine.venues.securities.short_selling import enforce_volume_limit

RESERVE = 3 * MINUTE
LAST_OF_A_HALT = 5 * MINUTE
PRE_CLOSE = 15 * MINUTE  # before the afternoon's end, as is the next
AT_LAST = 10 * MINUTE


def timetable(product: Product) -> tuple[tuple[int, Phase], ...]:
    hours = product.hours
    return (
        (hours.morning_pre_open, Phase.PRE_OPEN),
        (hours.morning_open, Phase.OPEN),
        (hours.morning_end, Phase.CLOSED),
        (hours.afternoon_pre_open, Phase.PRE_OPEN),
        (hours.afternoon_open, Phase.OPEN),
        (hours.afternoon_end - PRE_CLOSE, Phase.PRE_CLOSE),
        (hours.afternoon_end - AT_LAST, Phase.AT_LAST),
        (hours.afternoon_end, Phase.CLOSED),
    )


def wanted_phase(market: MarketState, instrument: Instrument, scheduled: Phase) -> Phase:
    assert instrument.stock is not None
    announced, breaker = instrument.stock.announced, market.breaker
    news = announced if announced is not None and announced.holds(market.time) else None
    if any(halt is not None and halt.phase is Phase.FORBIDDEN for halt in (news, breaker)):
        return Phase.FORBIDDEN
    if scheduled is Phase.CLOSED:
        return scheduled
    if breaker is not None or market.instruments[instrument.stock.terms.symbol].today.halted:
        return Phase.HALTED
    if news is not None:
        return Phase.HALTED if market.time < news.until - LAST_OF_A_HALT else Phase.RESERVED
    return scheduled


def follow(market: MarketState, instrument: Instrument, scheduled: Phase | None = None) -> None:
    """Go into the phase that is due. Trading starts with an auction, which a reserve may delay."""
    today = instrument.today
    scheduled = scheduled or scheduled_phase(market, timetable(market.board))
    phase = held_phase(market, instrument, wanted_phase(market, instrument, scheduled))
    if today.close_set and phase in CALL_PHASES:
        phase = Phase.FORBIDDEN  # no second auction may move the closing price
    if phase not in CONTINUOUS_PHASES or instrument.phase in CONTINUOUS_PHASES or today.close_set:
        today.reserved_until = None
    else:
        found = opening(market, instrument)
        if today.reserved_until is None and _needs_reserve(instrument, found):
            today.reserved_until = Time(market.time + RESERVE)
        if today.reserved_until is not None and market.time < today.reserved_until:
            phase = Phase.RESERVED
        else:
            today.reserved_until = None
            _auction(market, instrument, found)
    today.close_set |= phase is Phase.AT_LAST
    if phase is not instrument.phase:
        market.set_phase(instrument, phase)
    first_hour.observe(market, instrument)
    assert instrument.stock is not None
    due = _next_change(market, instrument.stock, today.reserved_until)
    if due != market.timers.get(instrument.symbol):
        market.set_timer(instrument.symbol, due, instrument.product.venue)


def _needs_reserve(instrument: Instrument, found: Opening | None) -> bool:
    """The price is outside the limits, or a market order would be left unfilled."""
    if found is not None and instrument.bounds.clamp(found.price) != found.price:
        return True
    volume = 0 if found is None else found.volume
    best = (instrument.bids.best, instrument.asks.best)
    return any(each and not is_priced(each.price) and each.total > volume for each in best)


def _auction(market: MarketState, instrument: Instrument, found: Opening | None) -> None:
    if found is not None:
        bounds = instrument.bounds
        if bounds.clamp(found.price) != found.price:
            wider = Limits(min(bounds.lower, found.price), max(bounds.upper, found.price))
            symbol = instrument.positions.symbol
            for board in filter(None, map(market.instruments.get, (symbol, symbol + ODD_LOT))):
                set_limits(market, board, wider)
        hold_auction(market, instrument, found)
        enforce_volume_limit(market, instrument, None)
    for order in _killed_after_auction(instrument):
        detail = f"Fill and kill: {order.filled} of {order.quantity} traded in the auction."
        market.cancel(order, CancelReason.FAK, detail)


def _killed_after_auction(instrument: Instrument) -> list[Order]:
    sides = (instrument.bids, instrument.asks)
    return [order for side in sides for order in side.orders() if order.validity is Validity.FAK]


def _next_change(market: MarketState, stock: StockState, reserved: Time | None) -> Time | None:
    halt = stock.announced
    times = () if halt is None else (halt.start, Time(halt.until - LAST_OF_A_HALT), halt.until)
    return min(
        (at for at in (*times, reserved) if at is not None and at > market.time), default=None
    )
