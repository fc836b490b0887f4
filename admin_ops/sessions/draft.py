"""What goes into the journal at the start can be edited only before it."""

from engine.terms import SessionStatus
from exchange.models import Session
from exchange.refusals import invalid

TOO_LATE = "The session has started, so this can no longer change."
PLANNED = "The session’s scenario sets this. Change it there, and launch the scenario again."


def is_draft(session: Session) -> bool:
    return session.status is SessionStatus.DRAFT


def why_fixed(session: Session) -> str:
    """Why its products, stocks and holidays can't be edited, or nothing if they can."""
    if not is_draft(session):
        return TOO_LATE
    return PLANNED if session.scenario else ""


def is_under_way(session: Session) -> bool:
    return session.status in (SessionStatus.RUNNING, SessionStatus.PAUSED)


def check_draft(session: Session) -> None:
    """It reads the status afresh, so call it in the transaction that writes."""
    if why := why_fixed(Session.objects.get(id=session.id)):
        raise invalid(why)
