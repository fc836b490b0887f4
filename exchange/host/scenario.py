"""Keeps a session to its scenario."""

import logging
from math import inf

from engine.commands import EndSession
from engine.lesson import director
from engine.lesson.plan import Plan
from engine.terms import SessionStatus
from engine.times import DAY, NEVER, Time
from exchange.host.timetable import Timetable
from exchange.host.writer import Writer
from exchange.models import Session
from exchange.refusals import Refused
from exchange.scenarios.plans import plan_of

logger = logging.getLogger(__name__)

# For a student's branch that has no scenario to end it, and whose bots would trade for ever.
LONGEST_PRACTICE = DAY


class Director:
    def __init__(self) -> None:
        self.plan: Plan | None = None
        self._ends_at: int = NEVER

    def set_up(self, writer: Writer, session: Session, now: Time) -> None:
        """After the market has been told of the accounts."""
        try:
            self.plan = plan_of(session)
        except Refused as refusal:
            logger.error("Session %s goes on without its scenario: %s", session.id, refusal)
        if self.plan is None and session.practice_of_id and session.branched_at is not None:
            self._ends_at = session.branched_at + LONGEST_PRACTICE
        if self.plan is not None and writer.fault is None:
            for command in director.seatings(writer.market, self.plan, now):
                writer.run(director.SENDER, command)

    def run_due(self, writer: Writer, now: Time) -> bool:
        """Whether any cue ran."""
        before = len(writer.changes.entries)
        for command in director.due(writer.market, self.plan, now) if self.plan else ():
            writer.run(director.SENDER, command)
        if now >= self._ends_at and writer.market.status is SessionStatus.RUNNING:
            writer.run(director.SENDER, EndSession(now))
        return len(writer.changes.entries) > before

    def seconds_until_due(self, writer: Writer, timetable: Timetable) -> float:
        if self.plan is None:
            return inf
        return timetable.seconds_until(director.next_cue_at(writer.market, self.plan))
