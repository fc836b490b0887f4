"""Runs a session's commands and puts them on disk. Memory never stays ahead of the journal."""

import logging
import time
from collections import Counter
from collections.abc import Callable
from contextlib import AbstractContextManager

from django.db import transaction

from engine.blotter import Blotter
from engine.commands import Command
from engine.events import Rejected
from engine.market import Market
from engine.places import places_taken
from engine.terms import SessionStatus
from engine.times import Time
from exchange.host.recovery import Recovered
from exchange.models import Progress
from exchange.monitoring import metrics
from exchange.refusals import fault
from exchange.storage import journal, runs, snapshots, tables
from exchange.storage.changes import Changes
from exchange.storage.formats import Entry, Unreadable
from exchange.storage.rows import Rows

logger = logging.getLogger(__name__)

SNAPSHOT_EVERY = 5000  # entries, or as many as there are live orders if that is more

# Makes the transaction for a write. A leased host's fails if the lease has moved.
Fence = Callable[[], AbstractContextManager[object]]


class Writer:
    """After an error from `commit`, it is ahead of the journal: make a new one."""

    def __init__(self, session_id: int, fence: Fence = transaction.atomic) -> None:
        self.session_id, self.fence = session_id, fence
        self._began_at = 0.0  # when the first command that is not on disk was run
        self._state = Recovered(session_id)
        self.changes = Changes(self._state.blotter)

    @property
    def market(self) -> Market:
        return self._state.market

    @property
    def blotter(self) -> Blotter:
        return self._state.blotter

    @property
    def sequence(self) -> int:
        """That of the last entry on disk."""
        return self._state.sequence

    @property
    def fault(self) -> str | None:
        return self._state.fault

    def close(self, error: Unreadable) -> None:
        """Its journal has been found damaged, so nothing more is added."""
        self._state.close(error)

    def run(
        self, sender: str, command: Command | None, client_id: str | None = None, reason: str = ""
    ) -> Entry:
        if not self.changes.entries:
            self._began_at = time.monotonic()
        sequence = self.sequence + len(self.changes.entries) + 1
        try:
            events = [] if command is None else self.market.apply(command)
            places = places_taken(self.market, events)
            entry = Entry(sequence, sender, command, events, client_id, places, reason)
            self.changes.add(entry)
        except Exception as error:
            logger.exception("Session %s refused %r after a fault", self.session_id, command)
            self._go_back()
            raise fault() from error
        return entry

    def commit(self, clock: Time | None) -> Rows:
        """Write what has run, with its rows and, if given, the clock, all or none of it."""
        entries, rows = self.changes.entries, Rows(self.session_id, self.changes)
        with self.fence():
            if entries:
                journal.append(self.session_id, entries)
                tables.write(rows)
                for entry in entries:
                    runs.mark_done(self.session_id, entry)
            if clock is not None and self.market.status is not SessionStatus.DRAFT:
                state = {"status": self.market.status, "speed": self.market.speed, "time": clock}
                if not Progress.objects.filter(session_id=self.session_id).update(**state):
                    Progress.objects.create(session_id=self.session_id, **state)
        if entries:
            metrics.JOURNAL_LAG.observe(time.monotonic() - self._began_at)
            _count(entries)
        self._state.sequence += len(entries)
        self.changes = Changes(self.blotter)
        return rows

    @property
    def tail(self) -> int:
        """The entries that a recovery would run again."""
        return self.sequence - self._state.snapshot_sequence

    @property
    def snapshot_due(self) -> bool:
        return self.tail >= max(SNAPSHOT_EVERY, len(self.market.orders))

    def save_snapshot(self, closing: bool = False) -> None:
        assert not self.changes.entries
        if self.fault is None and (closing or self.sequence > self._state.snapshot_sequence):
            saved = self._state.saved()
            with self.fence():
                snapshots.save(self.session_id, self.sequence, saved, closing)
            self._state.snapshot_sequence = self.sequence

    def _go_back(self) -> None:
        """To the last good state: what is on disk, and the entries that wait to join it."""
        waiting = self.changes.entries
        self._state = Recovered(self.session_id)
        self.changes = Changes(self.blotter)
        for entry in waiting:
            if entry.command is not None:
                self.market.apply(entry.command)
            self.changes.add(entry)


def _count(entries: list[Entry]) -> None:
    outcomes = Counter(
        (type(each.command), bool(each.events) and isinstance(each.events[-1], Rejected))
        for each in entries
        if each.command is not None
    )
    for (kind, rejected), count in outcomes.items():
        metrics.COMMANDS.labels(kind.__name__, "rejected" if rejected else "accepted").inc(count)
