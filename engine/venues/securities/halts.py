"""What stops one stock: its company's announcement, or the operator."""

from collections.abc import Sequence

from msgspec.structs import replace

from engine.commands import Announce, FreezePrice
from engine.instrument import Instrument, Limits
from engine.operations.interventions.in_force import operators_limits
from engine.products.product import Hours
from engine.products.stocks import ODD_LOT
from engine.rejection import Rejection
from engine.state import MarketState
from engine.stock_state import FirstHour, Halt
from engine.terms import CancelReason, NoticeKind, Phase, RejectCode
from engine.times import HOUR, MINUTE, Time, on, time_of_day
from engine.values import is_priced
from engine.venues.common import clock
from engine.venues.moving_limits import clear_outside, set_limits
from engine.venues.securities.day import after_matching, follow_all
from engine.venues.securities.limits import daily_limits
from engine.venues.securities.phases import follow

LIMIT_DAYS_TO_FREEZE = 2
MAX_HEADLINE = 200
LEAST_TRADING_LEFT = 30 * MINUTE


def halt_for_announcement(hours: Hours, now: int) -> tuple[Phase, int, int] | None:
    """The phase, and the times of day that it lasts from and until."""
    if now < hours.morning_open:
        return Phase.HALTED, now, time_of_day(10)
    if now <= time_of_day(11) or hours.afternoon_open < now <= time_of_day(15, 30):
        return Phase.HALTED, now, now + HOUR
    if now < hours.morning_end:
        return Phase.FORBIDDEN, now, hours.morning_end
    if time_of_day(13, 30) < now <= hours.afternoon_open:
        return Phase.HALTED, hours.afternoon_open, time_of_day(15, 30)
    if time_of_day(15, 30) < now < hours.afternoon_end:
        return Phase.FORBIDDEN, now, hours.afternoon_end
    return None


def announce(market: MarketState, stock: Instrument, command: Announce) -> None:
    if len(command.headline) > MAX_HEADLINE or not command.headline.isprintable():
        detail = f"A headline is at most {MAX_HEADLINE} characters, on one line."
        raise Rejection(RejectCode.SETTING, detail)
    assert stock.stock is not None
    midnight, effect = on(market.day), "Trading is not affected."
    trading_today = market.calendar.is_business_day(market.day)
    if trading_today and (
        found := halt_for_announcement(market.board.hours, market.time - midnight)
    ):
        phase, start, until = found
        stock.stock.announced = Halt(phase, Time(midnight + start), Time(midnight + until))
        effect = f"It is {phase} from {clock(start)} until {clock(until)}."
    stock.stock.first_hour = FirstHour()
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


def too_late_to_resume(market: MarketState, opens: Time) -> Time | None:
    """Trading is counted to the end of the morning, or to the end of trading at last."""
    midnight, hours = on(market.day), market.board.hours
    for start, end in (
        (hours.morning_open, hours.morning_end),
        (hours.afternoon_open, hours.afternoon_end),
    ):
        late = start <= market.time - midnight < end < opens - midnight + LEAST_TRADING_LEFT
        if late and market.calendar.is_business_day(market.day):
            return Time(midnight + end)
    return None


def follow_limits(market: MarketState, instruments: Sequence[Instrument]) -> None:
    for stock in instruments:
        for board in _boards(market, stock):
            set_limits(market, board, operators_limits(market, stock) or daily_limits(stock))
            clear_outside(market, board)
        after_matching(market, stock)  # a new reference price moves the index


def follow_hours(market: MarketState, code: str, longer: int) -> None:
    """A halt for the rest of the day lasts to the new end."""
    end = on(market.day, market.board.hours.afternoon_end)

    def stretched(halt: Halt | None) -> Halt | None:
        return replace(halt, until=end) if halt and halt.until == end - longer else halt

    if market.index is not None:
        market.index.breaker = stretched(market.index.breaker)
    for stock in filter(None, (each.stock for each in market.stocks.values())):
        stock.announced = stretched(stock.announced)
    follow_all(market, market.board)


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
