"""What happens to the stocks as a day starts, at each step, and after a trade."""

from engine import breaker
from engine.instrument import Instrument
from engine.products.product import Product
from engine.products.stocks import INDEX
from engine.state import MarketState
from engine.terms import Kind, Phase
from engine.times import on
from engine.venues.common import end_trading, scheduled_phase
from engine.venues.moving_limits import set_limits
from engine.venues.securities import first_hour, limits
from engine.venues.securities.phases import follow, timetable


def start_day(market: MarketState, product: Product) -> None:
    for instrument in market.outrights_of(product.code):  # an odd lot comes after its stock
        stock = instrument.stock
        assert stock is not None
        if instrument.kind is Kind.STOCK:
            instrument.reference = stock.next_reference or instrument.reference
            stock.next_reference, stock.announced, stock.short_volume = None, None, 0
            stock.counted = instrument.reference
            first_hour.start_day(stock)
        instrument.reference = market.instruments[stock.terms.symbol].reference
        set_limits(market, instrument, limits.daily_limits(instrument))


def run_timetable(market: MarketState, product: Product) -> None:
    now = market.time - on(market.day)
    if (phase := dict(timetable(product)).get(now)) is None:
        return
    for instrument in market.outrights_of(product.code) if phase is Phase.CLOSED else ():
        _end_half(market, instrument, afternoon=now == product.hours.afternoon_end)
    follow_all(market, product)


def follow_all(market: MarketState, product: Product) -> None:
    """The index moves only when every auction is done."""
    boards = market.outrights_of(product.code)
    scheduled = scheduled_phase(market, timetable(market.board))
    for instrument in boards:
        follow(market, instrument, scheduled)
    for instrument in boards:
        breaker.count_in_index(market, instrument)
    breaker.check(market)


def run_timer(market: MarketState, name: str) -> None:
    if name == INDEX:
        breaker.resume(market)
    else:
        follow(market, market.instruments[name])
        after_matching(market, market.instruments[name])


def after_matching(market: MarketState, instrument: Instrument) -> None:
    if instrument.stock is not None and instrument.stock.first_hour is not None:
        first_hour.observe(market, instrument)
    if breaker.count_in_index(market, instrument):
        breaker.check(market)


def _end_half(market: MarketState, instrument: Instrument, afternoon: bool) -> None:
    instrument.today.halted = False
    if instrument.kind is Kind.STOCK:
        (limits.end_afternoon if afternoon else limits.end_morning)(instrument)
    if afternoon:
        end_trading(market, instrument, for_the_day=True)
