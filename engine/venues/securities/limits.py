"""A stock's daily limits, and its reference price for the next day."""

from engine.instrument import Instrument, Limits
from engine.products.stocks import LOWEST_PRICE, SEN
from engine.state import MarketState
from engine.terms import Side
from engine.values import MAX_PRICE, PRICE_SCALE, Price

PERCENT = 30
LEAST_WIDTH = 30 * SEN
FIRST_DAY_MULTIPLE = 5


def daily_limits(instrument: Instrument, reference: Price | None = None) -> Limits:
    """The upper limit rounds down, and the lower one up, to the tick that applies there."""
    assert instrument.stock is not None
    reference, ticks = reference or instrument.reference, instrument.ticks
    width = reference * PERCENT // 100 if reference >= PRICE_SCALE else LEAST_WIDTH
    upper = reference + width
    if instrument.stock.first_day:
        upper = max(reference * FIRST_DAY_MULTIPLE, reference + LEAST_WIDTH)
    return Limits(ticks.up(max(reference - width, LOWEST_PRICE)), ticks.down(min(upper, MAX_PRICE)))


def usual_limits(
    market: MarketState, instrument: Instrument, reference: Price | None = None
) -> Limits:
    return daily_limits(instrument, reference)


def end_morning(instrument: Instrument) -> None:
    assert instrument.stock is not None
    instrument.stock.pinned = _standing_at_limit(instrument)
    instrument.stock.morning_last = instrument.today.last


def end_afternoon(instrument: Instrument) -> None:
    """After a day with no trade, a limit that was bid or offered all day becomes the reference."""
    stock, last, limits = instrument.stock, instrument.today.last, instrument.bounds
    assert stock is not None
    pinned = (
        stock.pinned if last is None and stock.pinned is _standing_at_limit(instrument) else None
    )
    if pinned is not None:
        last = limits.upper if pinned is Side.BUY else limits.lower
        stock.next_reference = stock.next_reference or last
    if limits.lower < limits.upper:  # a frozen day leaves the count as it is
        up, down = max(stock.limit_days, 0) + 1, min(stock.limit_days, 0) - 1
        usual = daily_limits(instrument)  # a reserve may have widened today's
        close = None if last is None else usual.clamp(last)
        stock.limit_days = up if close == usual.upper else down if close == usual.lower else 0
    stock.first_day, stock.pinned = False, None
    stock.previous_vwap, stock.previous_bid = instrument.today.vwap, instrument.bids.best_limit


def _standing_at_limit(instrument: Instrument) -> Side | None:
    if instrument.bids.best_limit == instrument.bounds.upper:
        return Side.BUY
    return Side.SELL if instrument.asks.best_limit == instrument.bounds.lower else None
