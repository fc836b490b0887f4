"""HKATS's day: the pre-market, and what happens as each phase begins."""

from collections.abc import Sequence

from engine.instrument import Instrument
from engine.matching.triangles import uncross
from engine.operations.interventions.in_force import held_phase, operators_limits
from engine.products.product import HkatsTerms, Product
from engine.state import MarketState
from engine.terms import CancelReason, Phase
from engine.times import MINUTE, on
from engine.venues.common import end_trading, follow_legs, scheduled_phase, set_closing_period
from engine.venues.hkats import bait
from engine.venues.hkats.opening import allocate
from engine.venues.moving_limits import move_months

PRE_ALLOCATION = 4 * MINUTE  # before the open, as are the next two
ALLOCATION = 2 * MINUTE
PRE_TRADING = 30 * MINUTE


def terms_of(product: Product) -> HkatsTerms:
    return product.hkats or HkatsTerms()


def timetable(product: Product) -> list[tuple[int, Phase]]:
    hours, changes = product.hours, []
    for pre_open, start, end in (
        (hours.morning_pre_open, hours.morning_open, hours.morning_end),
        (hours.afternoon_pre_open, hours.afternoon_open, hours.afternoon_end),
    ):
        if terms_of(product).pre_market:
            changes += [(pre_open, Phase.PRE_OPEN), (start - PRE_ALLOCATION, Phase.PRE_ALLOCATION)]
            changes += [(start - ALLOCATION, Phase.ALLOCATION)]
        else:
            changes += [(max(start - PRE_TRADING, pre_open), Phase.PRE_TRADING)]
        changes += [(start, Phase.OPEN), (end, Phase.CLOSED)]
    return changes


def start_day(market: MarketState, product: Product) -> None:
    for future in market.months_of(product.code):
        set_closing_period(market, future)
    if any(each.limits for each in market.months_of(product.code)):  # the operator's, of yesterday
        move_months(market, product, operators_limits)


def run_timetable(market: MarketState, product: Product) -> None:
    now, months = market.time - on(market.day), market.months_of(product.code)
    if now in dict(timetable(product)) or any(each.ends_at == market.time for each in months):
        follow(market, months)
        for each in [
            each for each in market.instruments.values() if each.product.code == product.code
        ]:
            closing = now == product.hours.afternoon_end
            if (closing or each.ends_at == market.time) and not each.today.stopped:
                end_trading(market, each, for_the_day=closing)
        bait.refresh_all(market, months)


def follow(market: MarketState, months: Sequence[Instrument], special: bool = False) -> None:
    """Put each month in the phase that is due, and its combinations after it."""
    for future in months:
        phase = Phase.OPEN if special else scheduled_phase(market, timetable(future.product))
        if market.time >= future.ends_at:
            phase = Phase.CLOSED
        elif future.symbol in market.suspended:
            phase = Phase.SUSPENDED
        phase = held_phase(market, future, phase)
        if phase is not future.phase:
            begin_phase(market, future, phase)
    follow_legs(market)
    triangles = {each.months: each for future in months for each in future.triangles}
    uncross(market, (triangles[pair] for pair in sorted(triangles)))
    bait.refresh_all(market, months)


def begin_phase(market: MarketState, instrument: Instrument, phase: Phase) -> None:
    """A combination whose leg was suspended through the allocation has its auction on opening."""
    if phase in (Phase.ALLOCATION, Phase.OPEN):
        allocate(market, instrument)
    market.set_phase(instrument, phase)
    if phase is Phase.SUSPENDED:
        for order in (*instrument.bids.orders(), *instrument.asks.orders()):
            market.cancel(order, CancelReason.SUSPENDED, f"{instrument.symbol} was suspended.")
