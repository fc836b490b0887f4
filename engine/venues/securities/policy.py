from engine.venues.securities import admission, day, halts, opening, phases, short_selling
from engine.venues.venue import Venue


class Securities(Venue):
    """Which rule answers each question asked of a `Venue`."""

    name = "Bursa Malaysia Securities"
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
    follow_breaker = staticmethod(day.follow_all)
