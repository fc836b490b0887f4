"""The parts of a day that several venues have."""

from collections.abc import Sequence

from engine.instrument import Instrument
from engine.spreads.spread import phase_of_legs
from engine.state import MarketState
from engine.terms import CancelReason, Phase, SessionStatus, Validity
from engine.times import DAY, MINUTE, SECOND, Time, on

CLOSING_PERIOD = 60 * SECOND


def clock(time: int) -> str:
    return "{:02d}:{:02d}".format(*divmod(time % DAY // MINUTE, 60))


def scheduled_phase(market: MarketState, timetable: Sequence[tuple[int, Phase]]) -> Phase:
    if market.status is SessionStatus.ENDED or not market.calendar.is_business_day(market.day):
        return Phase.CLOSED
    now = market.time - on(market.day)
    return next((phase for start, phase in reversed(timetable) if start <= now), Phase.CLOSED)


def follow_legs(market: MarketState) -> None:
    for spread in market.instruments.values():
        if spread.legs and (phase := phase_of_legs(spread)) is not spread.phase:
            spread.venue.begin_phase(market, spread, phase)


def set_closing_period(market: MarketState, future: Instrument) -> None:
    end = on(market.day, future.product.hours.afternoon_end)
    future.closing_from = Time(min(end, future.ends_at) - CLOSING_PERIOD)


def end_trading(market: MarketState, instrument: Instrument, for_the_day: bool) -> None:
    """The day's orders expire, and if the contract has stopped for good the rest are cancelled."""
    today = instrument.today
    today.stopped = market.time >= instrument.ends_at
    today.closing_bid, today.closing_ask = instrument.bids.best_limit, instrument.asks.best_limit
    for order in instrument.orders():
        lasting = order.validity in (Validity.GTC, Validity.GTD) and order.expires_on != market.day
        if for_the_day and not lasting:
            market.expire(order)
        elif today.stopped:
            detail = f"{instrument.symbol} stopped trading on {instrument.last_day}."
            market.cancel(order, CancelReason.CONTRACT_EXPIRED, detail)


def expire_overnight(market: MarketState, instrument: Instrument) -> None:
    """What the afternoon's end didn't reach, such as a GTD order whose date was no business day."""
    for order in instrument.orders():
        past = order.expires_on is not None and order.expires_on < market.day
        if past or order.validity is Validity.DAY or instrument.last_day < market.day:
            market.expire(order)
