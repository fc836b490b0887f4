"""BMD's day: when each phase starts, what it allows, and what happens as it begins."""

from engine.instrument import Instrument
from engine.matching.auction import hold_auction
from engine.products.product import Product
from engine.rejection import Rejection
from engine.state import MarketState
from engine.terms import CALL_PHASES, CancelReason, Phase, RejectCode, Validity
from engine.times import SECOND, on
from engine.venues.bmd.limits import move_limits
from engine.venues.bmd.opening import indicative

NO_CANCEL_PERIOD = 30 * SECOND
CLOSING_PERIOD = 60 * SECOND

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
    morning, afternoon = _clock(hours.morning_pre_open), _clock(hours.afternoon_pre_open)
    again = f"Its next pre-open is at {morning} on a business day."
    explanation = {
        Phase.NO_CANCEL: f"It lasts for the {NO_CANCEL_PERIOD // SECOND} seconds before the open.",
        Phase.PAUSE: f"The afternoon's pre-open is at {afternoon}.",
        Phase.SURVEILLANCE: f"Trading ended at {_clock(hours.afternoon_end)}.",
    }.get(instrument.phase, again)
    return Rejection(
        RejectCode.PHASE,
        f"{instrument.symbol} takes no {what} in its {instrument.phase} phase. {explanation}",
    )


def start_day(market: MarketState, instrument: Instrument) -> None:
    for order in instrument.orders():
        if order.expires_on is not None and order.expires_on < market.day:
            market.expire(order)  # its date was no business day
    end = instrument.product.hours.afternoon_end
    instrument.closing_from = on(market.day, end - CLOSING_PERIOD)
    move_limits(market, instrument)


def change_phase(market: MarketState, instrument: Instrument, phase: Phase) -> None:
    """Any change of phase ends a reserve, but only an opening holds an auction."""
    if instrument.spike is not None:
        instrument.spike = None
        market.set_timer(instrument, None)
    if phase is Phase.OPEN and (opening := indicative(instrument)) is not None:
        hold_auction(market, instrument, opening)
    market.set_phase(instrument, phase)
    if phase is Phase.PRE_OPEN:
        move_limits(market, instrument)
    elif phase is Phase.SURVEILLANCE:
        _end_afternoon(market, instrument)


def _end_afternoon(market: MarketState, instrument: Instrument) -> None:
    instrument.today.closing_bid = instrument.bids.best_price
    instrument.today.closing_ask = instrument.asks.best_price
    for order in instrument.orders():
        if order.validity is Validity.DAY or order.expires_on == market.day:
            market.expire(order)
        elif instrument.last_day == market.day:
            detail = f"{instrument.symbol} stopped trading on {instrument.last_day}."
            market.cancel(order, CancelReason.CONTRACT_EXPIRED, detail)


def _clock(since_midnight: int) -> str:
    hours, minutes = divmod(since_midnight // (60 * SECOND), 60)
    return f"{hours:02d}:{minutes:02d}"
