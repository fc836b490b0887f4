"""Checking a session's journal against its snapshots and its tables, and making those again."""

from collections.abc import Callable, Iterator

from django.db import transaction

from exchange.keeping import shadows
from exchange.keeping.rerunning import Rerun
from exchange.keeping.table_rows import one_moment
from exchange.models import Progress, Snapshot
from exchange.storage import journal, soundness, tables
from exchange.storage.formats import Entry, Unreadable


class Verification:
    """It only reads, and sees one moment, so the session may be trading."""

    def __init__(self, session_id: int, differs: Callable[[str], None]) -> None:
        self._session_id, self._report = session_id, differs
        self.differences = 0
        self.journal_is_sound = True
        with one_moment():
            self.entries = journal.last_sequence(session_id)
            self.rerun = Rerun(session_id, self._differs)
            self._check_journal()
            if self.journal_is_sound:
                self._check_the_rest()

    def _differs(self, said: str) -> None:
        self.differences += 1
        self._report(said)

    def _damaged(self, error: Unreadable) -> None:
        self.journal_is_sound = False
        self._differs(f"journal: {error}")

    def _check_journal(self) -> None:
        """Every damaged place, not only the first."""
        after = 0
        for row in journal.commits(self._session_id):
            try:
                journal.entries_of(*row, after=after)
            except Unreadable as error:
                self._damaged(error)
            after = row[0]

    def _check_the_rest(self) -> None:
        with shadows.shadowed() as schema:
            tables.fill(self._session_id, self._run_again())
            for table in tables.TABLES:
                for said in shadows.differences(table, self._session_id, schema):
                    self._differs(said)
        market = self.rerun.market
        if (at := self.rerun.strayed_at) is not None:
            self._differs(f"journal: entry {at} gives other events under this release's rules.")
            return
        try:
            soundness.check_end(self._session_id, market)
        except Unreadable as error:
            self._damaged(error)
        clock = Progress.objects.filter(session_id=self._session_id).first()
        if clock is not None and clock.status != market.status:
            self._differs(f"clock: it is {clock.status}, and the journal gives {market.status}")

    def _run_again(self) -> Iterator[Entry]:
        for entry in journal.read(self._session_id):
            self.rerun.take(entry)
            yield entry


def rebuild(session_id: int, accept_lost_end: bool = False) -> list[int]:
    """Its tables, all or nothing. It deletes the unsound snapshots, and returns their sequences.

    If the journal has lost its end, the tables are the only record of that, so it must be told.
    """
    rerun = Rerun(session_id, lambda said: None)
    for entry in journal.read(session_id):
        rerun.take(entry)
    market, rows = rerun.market, Snapshot.objects.filter(session_id=session_id)
    if not accept_lost_end and rerun.strayed_at is None:
        try:
            soundness.check_end(session_id, market)
        except Unreadable as error:
            raise LostEnd(str(error)) from error
    ahead = rows.filter(sequence__gt=journal.last_sequence(session_id))
    gone = [*rerun.unsound, *ahead.values_list("sequence", flat=True)]
    with transaction.atomic():
        tables.rebuild(session_id)
        rows.filter(sequence__in=gone).delete()
        if rerun.strayed_at is None:
            Progress.objects.filter(session_id=session_id).update(status=market.status)
    return gone


class LostEnd(Unreadable):
    pass
