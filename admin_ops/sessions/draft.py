"""What goes into the journal at the start can be edited only before it."""

from engine.terms import SessionStatus
from exchange.models import Session
from exchange.refusals import invalid

TOO_LATE = "The session has started, so this can no longer change."


def is_draft(session: Session) -> bool:
    return session.status is SessionStatus.DRAFT


def is_under_way(session: Session) -> bool:
    return session.status in (SessionStatus.RUNNING, SessionStatus.PAUSED)


def check_draft(session: Session) -> None:
    """It reads the status afresh, so call it in the transaction that writes."""
    if not is_draft(Session.objects.get(id=session.id)):
        raise invalid(TOO_LATE)
