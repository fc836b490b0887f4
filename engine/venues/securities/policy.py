from engine.venues.resumption import Resumption
from engine.venues.securities import admission, day, halts, limits, opening, phases, short_selling
from engine.venues.venue import Venue


class Securities(Venue):
    """Which rule answers each question asked of a `Venue`."""

    name = "Bursa Malaysia Securities"
    resumption = Resumption(usual_pre_open=10, least_pre_open=10)
    order_types = staticmethod(admission.order_types)
    entry = staticmethod(admission.entry)
    admit_order = staticmethod(admission.admit_order)
    admit_amendment = staticmethod(admission.admit_amendment)
    forbidden = staticmethod(admission.forbidden)
    admit_cancellation = staticmethod(admission.admit_cancellation)
    opening_price = staticmethod(opening.theoretical_price)
    opening = staticmethod(opening.opening)
    unpriced_trade_price = staticmethod(admission.market_order_price)
    sold_short = staticmethod(short_selling.enforce_volume_limit)
    after_matching = staticmethod(day.after_matching)
    timetable = staticmethod(phases.timetable)
    start_day = staticmethod(day.start_day)
    run_timetable = staticmethod(day.run_timetable)
    run_timer = staticmethod(day.run_timer)
    halt = staticmethod(halts.halt)
    reopen = staticmethod(halts.reopen)
    follow_operator = staticmethod(day.follow_all)
    too_late_to_resume = staticmethod(halts.too_late_to_resume)
    usual_limits = staticmethod(limits.usual_limits)
    follow_limits = staticmethod(halts.follow_limits)
    follow_hours = staticmethod(halts.follow_hours)
    follow_breaker = staticmethod(day.follow_all)
