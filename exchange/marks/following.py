"""A scorer for each session that is being looked at, fed from the journal by whoever asks.

The host knows nothing of it, so no marking can hold up an order.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import datetime
from functools import lru_cache
from threading import Lock

from engine.scoring.scorer import Scorer
from exchange.models import Session
from exchange.refusals import Refused
from exchange.scenarios.plans import plan_of
from exchange.storage import journal
from exchange.storage.formats import Unreadable

MOST_FOLLOWED = 24


class _Follower:
    def __init__(self) -> None:
        self.lock = Lock()
        self._scorer: Scorer | None = None
        self._sequence = 0

    def catch_up(self, session: Session) -> Scorer:
        """A reading that fails midway leaves no scorer, so the next starts afresh."""
        scorer, self._scorer = self._scorer, None
        if scorer is None:
            scorer, self._sequence = Scorer(plan_of(session)), 0
        for entry in () if scorer.ended else journal.read(session.id, self._sequence):
            scorer.record(entry.command, entry.events)
            self._sequence = entry.sequence
        self._scorer = scorer
        return scorer


@lru_cache(MOST_FOLLOWED)
def _follower(session_id: int, created_at: datetime, scenario: str, seed: int) -> _Follower:
    return _Follower()


@contextmanager
def followed(session: Session) -> Iterator[Scorer]:
    """The session's scorer, up to date. It is the caller's alone until the block ends."""
    follower = _follower(session.id, session.created_at, session.scenario, session.seed)
    with follower.lock:
        try:
            scorer = follower.catch_up(session)
        except Unreadable as error:
            raise Refused("unavailable", f"{session.name} can't be marked. {error}") from error
        yield scorer
