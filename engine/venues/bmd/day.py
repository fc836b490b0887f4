"""What BMD does to a product as a day starts, and at each step of its timetable."""

from engine.products.product import Product
from engine.state import MarketState
from engine.terms import Phase
from engine.times import Time, on
from engine.venues.bmd import widening
from engine.venues.bmd.halts import STOPPED_BY_BREAKER, breaker_holds
from engine.venues.bmd.limits import move_limits
from engine.venues.bmd.phases import timetable
from engine.venues.bmd.transitions import change_phases
from engine.venues.common import set_closing_period


def start_day(market: MarketState, product: Product) -> None:
    for future in market.months_of(product.code):
        set_closing_period(market, future)
    widening.start_day(market, product)
    move_limits(market, product)


def run_timetable(market: MarketState, product: Product) -> None:
    """A month that stops before the afternoon's end is closed from then on."""
    midnight = on(market.day)
    phase = dict(timetable(product)).get(market.time - midnight)
    if phase in STOPPED_BY_BREAKER and breaker_holds(market, product):
        phase = Phase.HALTED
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
        for each in outrights:
            each.today.halted = False
        change_phases(market, [each for each in outrights if not stopped(each.ends_at)], phase)
    if phase is Phase.PRE_OPEN:
        widening.start_afternoon(market, product)
        move_limits(market, product)
