"""The plan that a session follows."""

from engine.lesson.plan import Plan
from exchange.models import Session
from exchange.refusals import Refused


def plan_of(session: Session) -> Plan | None:
    """None if it has no scenario. Raises `Refused` if its scenario can't be read."""
    if not session.scenario:
        return None
    raise Refused("scenario", "This release reads no scenario.")
