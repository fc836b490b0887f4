from engine.venues.bmd import (
    admission,
    band,
    day,
    entry,
    halts,
    limits,
    opening,
    phases,
    spike,
    strips,
    timers,
    transitions,
    widening,
)
from engine.venues.venue import Venue


class Bmd(Venue):
    """Which rule answers each question asked of a `Venue`."""

    name = "Bursa Malaysia Derivatives"
    has_bands = True
    order_types = staticmethod(entry.order_types)
    entry = staticmethod(entry.entry)
    admit_order = staticmethod(admission.admit_order)
    admit_amendment = staticmethod(admission.admit_amendment)
    forbidden = staticmethod(phases.forbidden)
    admit_cancellation = staticmethod(admission.admit_cancellation)
    admit_cover = staticmethod(admission.admit_cover)
    spread_of_futures = staticmethod(strips.strip_of)
    band_reference = staticmethod(band.reference_price)
    no_cancellation_range = staticmethod(band.no_cancellation_range)
    band = staticmethod(band.band)
    opening_price = staticmethod(opening.opening_price)
    opening = staticmethod(opening.opening)
    traded_at_limit = staticmethod(widening.traded_at_limit)
    after_matching = staticmethod(spike.enter_elected_stops)
    timetable = staticmethod(phases.timetable)
    start_day = staticmethod(day.start_day)
    run_timetable = staticmethod(day.run_timetable)
    end_day = staticmethod(widening.step_limits)
    begin_phase = staticmethod(transitions.begin_phase)
    run_timer = staticmethod(timers.run_timer)
    halt = staticmethod(halts.halt)
    reopen = staticmethod(halts.reopen)
    follow_operator = staticmethod(halts.follow_operator)
    usual_limits = staticmethod(limits.daily_limits)
    follow_breaker = staticmethod(halts.follow_breaker)
