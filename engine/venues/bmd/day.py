"""What BMD does to a product as a day starts, and at each step of its timetable."""

from engine.instrument import Instrument
from engine.products.product import Product
from engine.state import MarketState
from engine.terms import Phase, Validity
from engine.times import SECOND, Time, on
from engine.venues.bmd import widening
from engine.venues.bmd.limits import move_limits
from engine.venues.bmd.phases import timetable
from engine.venues.bmd.transitions import change_phases

CLOSING_PERIOD = 60 * SECOND


def expire_overnight(market: MarketState, instrument: Instrument) -> None:
    """What the afternoon's end didn't reach, such as a GTD order whose date was no business day."""
    for order in instrument.orders():
        past = order.expires_on is not None and order.expires_on < market.day
        if past or order.validity is Validity.DAY or instrument.last_day < market.day:
            market.expire(order)


def start_day(market: MarketState, product: Product) -> None:
    end = on(market.day, product.hours.afternoon_end)
    for future in market.months_of(product.code):
        future.closing_from = Time(min(end, future.ends_at) - CLOSING_PERIOD)
    widening.start_day(market, product)
    move_limits(market, product)


def run_timetable(market: MarketState, product: Product) -> None:
    """A month that stops before the afternoon's end is closed from then on."""
    midnight = on(market.day)
    phase = dict(timetable(product)).get(market.time - midnight)
    end = midnight + product.hours.afternoon_end

    def stopped(ends_at: Time) -> bool:
        return ends_at <= market.time and ends_at < end

    for chain in market.chains_of(product.code):
        if stopped(chain.ends_at) or phase is not None:
            chain.phase = Phase.CLOSED if phase is None or stopped(chain.ends_at) else phase
            chain.stopped = False
    outrights = market.outrights_of(product.code)
    if ending := [each for each in outrights if each.ends_at == market.time < end]:
        change_phases(market, ending, Phase.CLOSED)
    if phase is not None:
        change_phases(market, [each for each in outrights if not stopped(each.ends_at)], phase)
    if phase is Phase.PRE_OPEN:
        widening.start_afternoon(market, product)
        move_limits(market, product)
