from engine.venues.bmd import (
    admission,
    band,
    checks,
    day,
    opening,
    phases,
    spike,
    timers,
    transitions,
    widening,
)


class Bmd:
    """Bursa Malaysia Derivatives: which rule answers each question asked of a `Venue`."""

    timetable = staticmethod(phases.timetable)
    order_types = staticmethod(checks.order_types)
    admit_order = staticmethod(admission.admit_order)
    admit_amendment = staticmethod(admission.admit_amendment)
    admit_cancellation = staticmethod(admission.admit_cancellation)
    admit_request = staticmethod(admission.admit_request)
    admit_cover = staticmethod(admission.admit_cover)
    band_reference = staticmethod(band.reference_price)
    no_cancellation_range = staticmethod(band.no_cancellation_range)
    band = staticmethod(band.band)
    indicative = staticmethod(opening.indicative)
    enter_elected_stops = staticmethod(spike.enter_elected_stops)
    traded_at_limit = staticmethod(widening.traded_at_limit)
    expire_overnight = staticmethod(day.expire_overnight)
    start_day = staticmethod(day.start_day)
    run_timetable = staticmethod(day.run_timetable)
    end_day = staticmethod(widening.step_limits)
    change_phases = staticmethod(transitions.change_phases)
    run_timer = staticmethod(timers.run_timer)
