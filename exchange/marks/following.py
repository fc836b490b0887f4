"""A scorer for each session that is being looked at, fed from the journal by whoever asks.

The host knows nothing of it, so no marking can hold up an order.
"""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from datetime import datetime
from functools import lru_cache
from threading import Lock

from engine.commands import Command, DealerCommand
from engine.events import Event
from engine.lesson.plan import Plan
from engine.scoring.scorer import Scorer
from exchange.models import Session
from exchange.refusals import Refused
from exchange.scenarios.plans import plan_of
from exchange.storage import journal
from exchange.storage.formats import Unreadable

MOST_FOLLOWED = 64  # more than a lesson's teams, whose markets are all read for one leaderboard


class Register(Scorer):
    """A scorer that also takes attendance."""

    def __init__(self, plan: Plan | None) -> None:
        super().__init__(plan)
        self._heard_from: set[str] = set()

    def record(self, command: Command | None, events: Sequence[Event]) -> None:
        if isinstance(command, DealerCommand) and not self.ended:
            self._heard_from.add(command.account)
        super().record(command, events)

    def absent(self, seat: str) -> bool:
        """None of its accounts has sent a command, even one that was rejected."""
        return self._heard_from.isdisjoint(self.card(seat).seat.accounts)


class _Follower:
    def __init__(self) -> None:
        self.lock = Lock()
        self._scorer: Register | None = None
        self._sequence = 0

    def catch_up(self, session: Session) -> Register:
        """A reading that fails midway leaves no scorer, so the next starts afresh."""
        scorer, self._scorer = self._scorer, None
        if scorer is None:
            scorer, self._sequence = Register(plan_of(session)), 0
        for entry in () if scorer.ended else journal.read(session.id, self._sequence):
            scorer.record(entry.command, entry.events)
            self._sequence = entry.sequence
        self._scorer = scorer
        return scorer


@lru_cache(MOST_FOLLOWED)
def _follower(session_id: int, created_at: datetime, scenario: str, seed: int) -> _Follower:
    return _Follower()


@contextmanager
def followed(session: Session) -> Iterator[Register]:
    """The session's scorer, up to date. It is the caller's alone until the block ends."""
    follower = _follower(session.id, session.created_at, session.scenario, session.seed)
    with follower.lock:
        try:
            scorer = follower.catch_up(session)
        except Unreadable as error:
            raise Refused("unavailable", f"{session.name} can't be marked. {error}") from error
        yield scorer
