"""What stops one stock: its company's announcement, or the operator."""

from engine.commands import Announce, FreezePrice
from engine.instrument import Instrument, Limits
from engine.products.stocks import ODD_LOT, STOCKS
from engine.rejection import Rejection
from engine.state import MarketState
from engine.stock_state import Halt
from engine.terms import CancelReason, NoticeKind, Phase, RejectCode
from engine.times import HOUR, Time, on, time_of_day
from engine.values import is_priced
from engine.venues.common import clock
from engine.venues.securities.day import after_matching
from engine.venues.securities.limits import set_limits
from engine.venues.securities.phases import follow

LIMIT_DAYS_TO_FREEZE = 2
MAX_HEADLINE = 200
_HOURS = STOCKS.hours


def halt_for_announcement(now: int) -> tuple[Phase, int, int] | None:
    """The phase, and the times of day that it lasts from and until."""
    if now < _HOURS.morning_open:
        return Phase.HALTED, now, time_of_day(10)
    if now <= time_of_day(11) or _HOURS.afternoon_open < now <= time_of_day(15, 30):
        return Phase.HALTED, now, now + HOUR
    if now < _HOURS.morning_end:
        return Phase.FORBIDDEN, now, _HOURS.morning_end
    if time_of_day(13, 30) < now <= _HOURS.afternoon_open:
        return Phase.HALTED, _HOURS.afternoon_open, time_of_day(15, 30)
    if time_of_day(15, 30) < now < _HOURS.afternoon_end:
        return Phase.FORBIDDEN, now, _HOURS.afternoon_end
    return None


def announce(market: MarketState, stock: Instrument, command: Announce) -> None:
    if len(command.headline) > MAX_HEADLINE or not command.headline.isprintable():
        detail = f"A headline is at most {MAX_HEADLINE} characters, on one line."
        raise Rejection(RejectCode.SETTING, detail)
    assert stock.stock is not None
    midnight, effect = on(market.day), "Trading is not affected."
    trading_today = market.calendar.is_business_day(market.day)
    if trading_today and (found := halt_for_announcement(market.time - midnight)):
        phase, start, until = found
        stock.stock.announced = Halt(phase, Time(midnight + start), Time(midnight + until))
        effect = f"It is {phase} from {clock(start)} until {clock(until)}."
    news = command.headline.strip().rstrip(".") or "The company has made an announcement"
    market.notify(NoticeKind.ANNOUNCEMENT, stock.symbol, f"{news}. {effect}")
    _follow_both_boards(market, stock)


def halt(market: MarketState, instrument: Instrument) -> None:
    """Both boards, until the operator reopens them or the morning or afternoon ends."""
    stock = _normal_board(market, instrument)
    if stock.today.halted or stock.phase in (Phase.CLOSED, Phase.FORBIDDEN):
        detail = f"{stock.symbol} is not trading: its phase is {stock.phase}."
        raise Rejection(RejectCode.PHASE, detail)
    stock.today.halted = True
    _follow_both_boards(market, stock)


def reopen(market: MarketState, instrument: Instrument) -> None:
    stock = _normal_board(market, instrument)
    if not stock.today.halted:
        detail = f"The operator has not halted {stock.symbol}: its phase is {stock.phase}."
        raise Rejection(RejectCode.PHASE, detail)
    stock.today.halted = False
    _follow_both_boards(market, stock)


def freeze(market: MarketState, stock: Instrument, command: FreezePrice) -> None:
    """For the rest of the day it trades only at its reference price."""
    assert stock.stock is not None
    days, price = abs(stock.stock.limit_days), stock.reference
    moved = any(board.last_or_reference != price for board in _boards(market, stock))
    if days < LIMIT_DAYS_TO_FREEZE or moved:
        raise Rejection(
            RejectCode.PHASE,
            f"A price is frozen after {LIMIT_DAYS_TO_FREEZE} days running at one limit, before it "
            f"trades at another price. {stock.symbol} has had {days}.",
        )
    detail = f"{stock.symbol}'s price is frozen at {stock.show(price)} for the rest of the day."
    market.notify(NoticeKind.FREEZE, stock.symbol, detail)
    for board in _boards(market, stock):
        set_limits(market, board, Limits(price, price))
        for order in board.orders():
            if is_priced(order.price) and order.price != price:
                market.cancel(order, CancelReason.PRICE_LIMIT, detail)


def _normal_board(market: MarketState, instrument: Instrument) -> Instrument:
    assert instrument.stock is not None
    return market.instruments[instrument.stock.terms.symbol]


def _boards(market: MarketState, stock: Instrument) -> list[Instrument]:
    return [stock, *filter(None, [market.instruments.get(stock.symbol + ODD_LOT)])]


def _follow_both_boards(market: MarketState, stock: Instrument) -> None:
    for board in _boards(market, stock):
        follow(market, board)
    after_matching(market, stock)
