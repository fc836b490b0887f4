"""BMD's day: when each phase starts, and what it allows."""

from engine.instrument import Instrument
from engine.products.product import Product
from engine.rejection import Rejection
from engine.terms import CALL_PHASES, Phase, RejectCode
from engine.times import SECOND
from engine.venues.common import clock

NO_CANCEL_PERIOD = 30 * SECOND

TAKES_ORDERS = CALL_PHASES | {Phase.OPEN}
TAKES_AMENDMENTS = TAKES_ORDERS - {Phase.NO_CANCEL}
TAKES_CANCELLATIONS = TAKES_AMENDMENTS | {Phase.PAUSE, Phase.SURVEILLANCE}


def timetable(product: Product) -> list[tuple[int, Phase]]:
    hours = product.hours
    return [
        (hours.morning_pre_open, Phase.PRE_OPEN),
        (hours.morning_open - NO_CANCEL_PERIOD, Phase.NO_CANCEL),
        (hours.morning_open, Phase.OPEN),
        (hours.morning_end, Phase.PAUSE),
        (hours.afternoon_pre_open, Phase.PRE_OPEN),
        (hours.afternoon_open - NO_CANCEL_PERIOD, Phase.NO_CANCEL),
        (hours.afternoon_open, Phase.OPEN),
        (hours.afternoon_end, Phase.SURVEILLANCE),
        (hours.closed, Phase.CLOSED),
    ]


def forbidden(instrument: Instrument, what: str) -> Rejection:
    """The rejection of something that the instrument's phase doesn't take."""
    hours = instrument.product.hours
    morning, afternoon = clock(hours.morning_pre_open), clock(hours.afternoon_pre_open)
    explanation = {
        Phase.NO_CANCEL: f"It lasts for the {NO_CANCEL_PERIOD // SECOND} seconds before the open.",
        Phase.PAUSE: f"It is lunch: the afternoon's pre-open is at {afternoon}.",
        Phase.FORBIDDEN: "The operator has forbidden it until further notice.",
        Phase.SURVEILLANCE: f"Trading ended at {clock(hours.afternoon_end)}.",
    }.get(instrument.phase, f"Its next pre-open is at {morning} on a business day.")
    series = (each.series for each in (instrument, *instrument.parts))
    if instrument.phase is Phase.PAUSE and any(each and each.chain.stopped for each in series):
        explanation = f"A stop spike has reserved the spot {instrument.product.family}."
    elif instrument.today.stopped:
        explanation = f"It stopped trading on {instrument.last_day}."
    return Rejection(
        RejectCode.PHASE,
        f"{instrument.symbol} takes no {what} in its {instrument.phase} phase. {explanation}",
    )
