"""A session can be deleted only while nobody can be trading in it."""

from engine.terms import SessionStatus
from exchange import control
from exchange.models import Session
from exchange.refusals import Refused


def is_deletable(session: Session) -> bool:
    """One whose journal can't be read can't be ended either. It asks the host."""
    if session.status in (SessionStatus.DRAFT, SessionStatus.ENDED):
        return True
    try:
        return control.is_faulted(session.id)
    except Refused:
        return False


def check_deletable(session: Session) -> None:
    if not is_deletable(session):
        raise Refused("forbidden", "This session is under way. End it before you delete it.")
