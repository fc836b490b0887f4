"""Pausing, resuming, speeding up and ending a session."""

from engine.commands import EndSession, PauseSession, ResumeSession, SetSpeed
from engine.events import SessionChanged
from engine.rejection import Rejection
from engine.state import MarketState
from engine.terms import CancelReason, Phase, RejectCode, SessionStatus

MAX_SPEED = 600

_STATES = {
    SessionStatus.DRAFT: "has not started",
    SessionStatus.RUNNING: "is running",
    SessionStatus.PAUSED: "is paused",
    SessionStatus.ENDED: "has ended",
}


def not_now(market: MarketState, consequence: str) -> Rejection:
    return Rejection(
        RejectCode.SESSION, f"The session {_STATES[market.status]}, so it {consequence}."
    )


def check_running(market: MarketState, consequence: str) -> None:
    if market.status is not SessionStatus.RUNNING:
        raise not_now(market, consequence)


def check_under_way(market: MarketState, consequence: str) -> None:
    if market.status not in (SessionStatus.RUNNING, SessionStatus.PAUSED):
        raise not_now(market, consequence)


def check_speed(speed: int) -> None:
    if not 1 <= speed <= MAX_SPEED:
        detail = f"A speed of {speed} is not from 1 to {MAX_SPEED} times real time."
        raise Rejection(RejectCode.SETTING, detail)


def change_session(market: MarketState, status: SessionStatus, speed: int) -> None:
    market.status, market.speed = status, speed
    market.events.append(SessionChanged(market.time, status, speed))


def pause_session(market: MarketState, command: PauseSession) -> None:
    check_running(market, "can't be paused")
    change_session(market, SessionStatus.PAUSED, market.speed)


def resume_session(market: MarketState, command: ResumeSession) -> None:
    if market.status is not SessionStatus.PAUSED:
        raise not_now(market, "can't be resumed")
    change_session(market, SessionStatus.RUNNING, market.speed)


def set_speed(market: MarketState, command: SetSpeed) -> None:
    check_under_way(market, "has no speed to change")
    check_speed(command.speed)
    change_session(market, market.status, command.speed)


def end_session(market: MarketState, command: EndSession) -> None:
    """Every order is cancelled. Positions stay, at their last marks."""
    check_under_way(market, "can't be ended")
    for instrument in market.instruments.values():
        for order in instrument.orders():
            market.cancel(order, CancelReason.SESSION_ENDED, "The session ended.")
        if instrument.phase is not Phase.CLOSED:
            instrument.spike = None
            market.set_phase(instrument, Phase.CLOSED)
    for chain in market.chains.values():
        chain.phase, chain.stopped = Phase.CLOSED, False
    market.timers.clear()
    market.timer_venues.clear()
    market.steps.clear()
    market.reschedule()
    change_session(market, SessionStatus.ENDED, market.speed)
