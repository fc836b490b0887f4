"""What goes into the journal at the start can be edited only before it."""

from engine.terms import SessionStatus
from exchange.models import Session
from exchange.refusals import invalid

TOO_LATE = "The session has started, so this can no longer change."
PLANNED = "The session’s scenario sets this. Change it there, and launch the scenario again."
# These go into the journal with the listings, but for the slug, which dealers' screens are open at.
FIXED_AT_START = ("slug", "start_date", "start_time", "speed", "prevent_self_match")
SET_BY_A_SCENARIO = ("start_date", "start_time", "prevent_self_match", "bots")


def is_draft(session: Session) -> bool:
    return session.status is SessionStatus.DRAFT


def why_fixed(session: Session) -> str:
    """Why its products, stocks and holidays can't be edited, or nothing if they can."""
    if not is_draft(session):
        return TOO_LATE
    return PLANNED if session.scenario else ""


def fixed_settings(session: Session) -> dict[str, str]:
    """Those of its own fields that can no longer change, and why."""
    fixed: dict[str, str] = {}
    planned = bool(session.scenario)
    if not is_draft(session):  # a scenario's cues are drawn from the seed
        names = (*FIXED_AT_START, *["seed"] * planned)
        fixed |= dict.fromkeys(names, "Fixed when the session started.")
    if planned:
        fixed |= dict.fromkeys(SET_BY_A_SCENARIO, "Set by the session’s scenario.")
    return fixed


def is_under_way(session: Session) -> bool:
    return session.status in (SessionStatus.RUNNING, SessionStatus.PAUSED)


def check_draft(session: Session) -> None:
    """It reads the status afresh, so call it in the transaction that writes."""
    if why := why_fixed(Session.objects.get(id=session.id)):
        raise invalid(why)
