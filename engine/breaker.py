"""The index, and its circuit breaker, which stops the stocks and whatever follows them."""

from engine.clearing.observing import sample_index
from engine.commands import SetIndex
from engine.events import IndexSet
from engine.instrument import Instrument
from engine.products.product import Hours
from engine.products.stocks import INDEX, STOCKS
from engine.rejection import Rejection
from engine.state import MarketState
from engine.stock_state import Halt, IndexState
from engine.terms import Kind, NoticeKind, Phase, RejectCode
from engine.times import DAY, HOUR, Time, on, time_of_day
from engine.values import MAX_PRICE, PRICE_SCALE, Price, Unfit, divide, format_price
from engine.venues.common import clock

FALLS = (10, 15, 20)  # per cent


def _halves(hours: Hours) -> tuple[tuple[int, int, int], ...]:
    """Each half of the day: when it starts, from when a halt lasts to its end, and that end."""
    return (
        (hours.morning_open, time_of_day(11, 15), hours.morning_end),
        (hours.afternoon_open, time_of_day(15, 30), hours.afternoon_end),
    )


def levels(index: IndexState) -> list[Price]:
    """Rounded to whole points."""
    points = (divide(index.previous * (100 - fall), 100 * PRICE_SCALE) for fall in FALLS)
    return [Price(each * PRICE_SCALE) for each in points]


def check_index_value(value: Price | Unfit) -> Price:
    if isinstance(value, str) or not PRICE_SCALE <= value <= MAX_PRICE:
        detail = f"{INDEX} is from 1 to {format_price(MAX_PRICE)}, not {format_price(value)}."
        raise Rejection(RejectCode.SETTING, detail)
    return value


def start_day(market: MarketState) -> None:
    """Once the stocks have their reference prices."""
    previous = market.index.value if market.index else market.config.index
    if previous is not None:
        stocks = (each.stock for each in market.stocks.values() if each.stock)
        worth = sum((e.terms.issued or 0) * e.counted for e in stocks if e.terms.in_index)
        market.index = IndexState(previous, previous, worth, worth)


def set_index(market: MarketState, command: SetIndex) -> None:
    index = market.index
    if index is None or index.start:
        why = "is worked out from this session's stocks" if index else "has no previous close here"
        raise Rejection(RejectCode.SETTING, f"{INDEX} {why}, so it can't be given a value.")
    value = check_index_value(command.value)
    sample_index(market)
    index.value, index.supplied = value, True
    market.events.append(IndexSet(market.time, index.value))
    check(market)


def count_in_index(market: MarketState, instrument: Instrument) -> bool:
    """Whether its last trade moved the index."""
    stock, price = instrument.stock, instrument.last_or_reference
    if stock is None or instrument.kind is not Kind.STOCK or price == stock.counted:
        return False
    change, stock.counted = price - stock.counted, price
    if market.index is None or not stock.terms.in_index:
        return False
    sample_index(market)
    market.index.move(change * (stock.terms.issued or 0))
    return True


def check(market: MarketState) -> None:
    """Each level fires once a day, and only while stocks trade. The deepest uses up the others."""
    index, midnight, hours = market.index, on(market.day), market.board.hours
    half = next(
        (each for each in _halves(hours) if each[0] <= market.time - midnight < each[2]), None
    )
    if index is None or half is None or not market.calendar.is_business_day(market.day):
        return
    reached = sum(index.value <= level for level in levels(index))
    if reached <= index.levels_used:
        return
    index.levels_used = reached
    _, late, end = half
    phase, until = Phase.HALTED, Time(midnight + end)
    if reached == len(FALLS):
        phase, until = Phase.FORBIDDEN, Time(midnight + hours.afternoon_end)
    hourly = phase is Phase.HALTED and market.time - midnight < late
    index.breaker = Halt(phase, market.time, Time(market.time + HOUR) if hourly else until)
    market.set_timer(INDEX, index.breaker.until if hourly else None, STOCKS.venue)
    market.notify(
        NoticeKind.CIRCUIT_BREAKER,
        INDEX,
        f"{INDEX} is at {format_price(index.value, 2)}, {FALLS[reached - 1]}% or more below its "
        f"previous close. Stocks are {phase} until {clock(index.breaker.until % DAY)}, and equity "
        "derivatives stop with them.",
    )
    _tell_venues(market)


def resume(market: MarketState) -> None:
    """After a halt of an hour. A longer one gives way to each venue's timetable."""
    _tell_venues(market)


def _tell_venues(market: MarketState) -> None:
    for product in market.timetabled:
        market.venues[product.venue].follow_breaker(market, product)
