"""One session as a file: its people, its set-up, its journal and its snapshots."""

from collections.abc import Iterator
from contextlib import suppress
from itertools import chain
from typing import IO, Any

from django.db.models import QuerySet

from exchange.host.recovery import Recovered
from exchange.keeping import archive, contents
from exchange.keeping.archive import Kind, Rows
from exchange.keeping.table_rows import columns_of, lines_of, one_moment
from exchange.models import Commit, Session, Snapshot, User
from exchange.refusals import Refused
from exchange.storage import snapshots, soundness
from exchange.storage.formats import Unreadable


def write(session_id: int, file: IO[bytes]) -> None:
    """As it stood at one moment, though it may be trading."""
    with one_moment():
        try:
            for _ in soundness.sound_commits(session_id):
                pass
            soundness.check_end(session_id, Recovered(session_id).sound_market())
        except Unreadable as error:
            raise Refused("conflict", f"The session can't be exported. {error}") from None
        lines = chain(_setup(session_id), _history(session_id))
        archive.write(file, archive.new_header(Kind.SESSION), lines)


def _setup(session_id: int) -> Iterator[Rows]:
    session = Session.objects.filter(id=session_id)
    tables = [each._base_manager.filter(session_id=session_id) for each in contents.setup_tables()]
    people = {number for rows in (session, *tables) for number in _people(rows)}
    yield from lines_of(User.objects.filter(id__in=people), contents.PERSON)
    yield from lines_of(session, columns_of(Session, contents.NOT_OF_A_SESSION))
    for rows in tables:
        yield from lines_of(rows, columns_of(rows.model, contents.NOT_OF_A_ROW))


def _people(rows: QuerySet[Any]) -> Iterator[int]:
    for column in contents.people_columns(rows.model):
        yield from filter(None, rows.values_list(column, flat=True))


def _history(session_id: int) -> Iterator[Rows]:
    """A damaged snapshot is left out, since the journal has all that it had."""
    commits = Commit.objects.filter(session_id=session_id)
    yield from lines_of(commits, columns_of(Commit, contents.NOT_OF_A_ROW))
    for sequence in sorted(snapshots.sequences(session_id)):
        with suppress(Unreadable):
            snapshots.load(session_id, sequence)
            row = Snapshot.objects.filter(session_id=session_id, sequence=sequence)
            yield from lines_of(row, columns_of(Snapshot, contents.NOT_OF_A_ROW))
