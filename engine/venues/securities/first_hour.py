"""The hour of trading that direct business waits for, after a listing, an action or a halt."""

from engine.instrument import Instrument
from engine.state import MarketState
from engine.stock_state import FirstHour, StockState
from engine.terms import Kind, Phase
from engine.times import HOUR, on


def start_day(stock: StockState) -> None:
    """An hour that has been had holds only for its own day."""
    if stock.first_day:
        stock.first_hour = FirstHour()
    elif stock.first_hour is not None and stock.first_hour.start is not None:
        stock.first_hour = None


def observe(market: MarketState, board: Instrument) -> None:
    """Told after each change of phase and each order, so that the hour needs no timer."""
    stock, today = board.stock, board.today
    if stock is None or board.kind is not Kind.STOCK:
        return
    if board.phase in (Phase.HALTED, Phase.FORBIDDEN):
        stock.first_hour = FirstHour()
    if (hour := stock.first_hour) is None:
        return
    totals = (today.volume - today.married_volume, today.value)
    if hour.start is None and board.phase is Phase.OPEN and _an_hour_is_left(market):
        hour.start = market.time  # with the auction that has just been held
    if hour.start is None:
        hour.before = hour.after = totals
    elif market.time < hour.start + HOUR:
        hour.after = totals


def _an_hour_is_left(market: MarketState) -> bool:
    """Of the morning or the afternoon."""
    now, hours = market.time - on(market.day), market.board.hours
    return now + HOUR <= (hours.morning_end if now < hours.morning_end else hours.afternoon_end)
