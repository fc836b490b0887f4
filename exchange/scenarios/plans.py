"""The scenario that a session has, and the plan that it follows."""

from functools import lru_cache

from engine.lesson.plan import Plan
from exchange.models import Session
from exchange.scenarios.planning import plan
from exchange.scenarios.reading import read
from exchange.scenarios.scenario import Scenario


def plan_of(session: Session) -> Plan | None:
    """None if it has no scenario. Raises `Refused` if its scenario can't be read."""
    return plan_in(session.scenario, session.seed) if session.scenario else None


def scenario_of(session: Session) -> Scenario | None:
    """For its instructor only: it has the notes, and everything that may happen."""
    return scenario_in(session.scenario) if session.scenario else None


@lru_cache(maxsize=64)
def scenario_in(text: str) -> Scenario:
    return read(text)


@lru_cache(maxsize=256)
def plan_in(text: str, seed: int) -> Plan:
    return plan(scenario_in(text), seed)
