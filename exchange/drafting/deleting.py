"""A session can be deleted only while nobody can be trading in it."""

from engine.terms import SessionStatus
from exchange import control
from exchange.models import Session
from exchange.refusals import Refused

UNDER_WAY = "This session is under way. End it before you delete it."


def is_deletable(session: Session) -> bool:
    """One whose journal can't be read can't be ended either. It asks the host."""
    if session.status in (SessionStatus.DRAFT, SessionStatus.ENDED):
        return True
    try:
        return control.is_faulted(session.id)
    except Refused:
        return False
