"""Moving a session's clock further than a phase, through every step on the way.

None waits longer than a skip does: the host carries on, and its clock is `held` until it is there.
"""

from datetime import datetime

from engine.terms import SessionStatus
from engine.times import DAY, MALAYSIA, SECOND, Time, on, time_of_day, to_datetime
from exchange import control, gateway
from exchange.clearing import runs
from exchange.host.messages import ReadSettlementTime, Skip
from exchange.models import Session, User
from exchange.refusals import Refused, invalid
from exchange.wire import views

MOST_DAYS_AHEAD = 62
SETTLING = "settling"


def settlement_due(session: Session) -> Time | None:
    """When today will be settled. None if it has been, or if it has no trading."""
    return gateway.wait(gateway.post(session.id, ReadSettlementTime()))


def settle_today(session: Session, user: User) -> bool:
    """Whether it is done already."""
    clock = _clock_under_way(session)
    due = settlement_due(session)
    if due is None:
        day = to_datetime(time_of(clock))
        raise Refused("done", f"{day:%a} {day.day} {day:%b %Y} has nothing left to settle.")
    return control.move_clock(session, user, Skip(until=due))


def go_to(session: Session, user: User, time: datetime) -> bool:
    """A time with no zone is the market's. Whether the clock is there already."""
    now, wanted = time_of(_clock_under_way(session)), _market_time(time)
    shown = f"{to_datetime(now):%Y-%m-%d %H:%M:%S}"
    if wanted <= now:
        raise invalid(f"The clock can't go back. Give a time after the market's, {shown}.")
    if wanted > now + MOST_DAYS_AHEAD * DAY:
        raise invalid(f"The clock goes at most {MOST_DAYS_AHEAD} days at once, from {shown}.")
    return control.move_clock(session, user, Skip(until=wanted))


def settle_and_end(session: Session, user: User) -> None:
    """It pauses first, so that no new day begins. While it is refused as `SETTLING`, repeat it."""
    if _clock_under_way(session).status is SessionStatus.RUNNING:
        control.pause(session, user)
    if due := settlement_due(session):
        control.move_clock(session, user, Skip(until=due))
    if settlement_due(session) is None:
        control.end(session, user)
    elif failed := runs.runs_of(session).filter(status=runs.Status.FAILED).first():
        detail = f"{failed} failed, so the session is paused and has not ended. {failed.error}"
        raise Refused("run_failed", detail)
    else:
        raise Refused(SETTLING, "Today is still being settled, so the session has not ended yet.")


def _clock_under_way(session: Session) -> views.Clock:
    clock = control.clock(session.id)
    if clock.status is SessionStatus.DRAFT:
        raise Refused("session", "The session has not started, so its clock can't move.")
    if clock.status is SessionStatus.ENDED:
        raise Refused("session", "The session has ended, so its clock can't move.")
    return clock


def time_of(clock: views.Clock) -> Time:
    return _market_time(datetime.fromisoformat(clock.time))


def _market_time(time: datetime) -> Time:
    """By sums, since converting the zone overflows in the years 1 and 9999."""
    wall = time_of_day(time.hour, time.minute, time.second) + time.microsecond // 1000
    offset = time.utcoffset()
    behind = 0 if offset is None else (MALAYSIA.utcoffset(None) - offset).total_seconds()
    return on(time.date(), wall + int(behind * SECOND))
