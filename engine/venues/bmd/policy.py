from engine.venues.bmd import admission, band, opening, phases, spike


class Bmd:
    """Bursa Malaysia Derivatives: which rule answers each question asked of a `Venue`."""

    timetable = staticmethod(phases.timetable)
    admit_order = staticmethod(admission.admit_order)
    admit_amendment = staticmethod(admission.admit_amendment)
    admit_cancellation = staticmethod(admission.admit_cancellation)
    band = staticmethod(band.band)
    indicative = staticmethod(opening.indicative)
    enter_elected_stops = staticmethod(spike.enter_elected_stops)
    start_day = staticmethod(phases.start_day)
    change_phase = staticmethod(phases.change_phase)
    run_timer = staticmethod(spike.check_reserve)
