from engine.terms import Phase
from engine.venues.hkats import admission, bait, combinations, day, interruptions, opening
from engine.venues.resumption import Resumption
from engine.venues.venue import Venue


class Hkats(Venue):
    """Which rule answers each question asked of a `Venue`."""

    name = "HKATS"
    halted_phase = Phase.SUSPENDED
    resumption = Resumption(usual_pre_open=10, least_pre_open=10)
    order_types = staticmethod(admission.order_types)
    entry = staticmethod(admission.entry)
    admit_order = staticmethod(admission.admit_order)
    admit_amendment = staticmethod(admission.admit_amendment)
    forbidden = staticmethod(admission.forbidden)
    admit_cancellation = staticmethod(admission.admit_cancellation)
    admit_deactivation = staticmethod(admission.admit_cancellation)
    spread_of_futures = staticmethod(combinations.tailor_made)
    admit_spread = staticmethod(combinations.admit_tailor_made)
    opening_price = staticmethod(opening.calculated_opening_price)
    opening = staticmethod(opening.opening)
    better_implied = staticmethod(bait.better_or_earlier_bait)
    sources_changed = staticmethod(bait.sources_changed)
    timetable = staticmethod(day.timetable)
    start_day = staticmethod(day.start_day)
    run_timetable = staticmethod(day.run_timetable)
    in_special_session = staticmethod(interruptions.in_special_session)
    begin_phase = staticmethod(day.begin_phase)
    run_timer = staticmethod(interruptions.run_timer)
    follow_operator = staticmethod(interruptions.follow)
    halt = staticmethod(interruptions.suspend)
    reopen = staticmethod(interruptions.give_notice_of_resumption)
