"""Writing and reading a session's journal."""

from collections.abc import Iterator, Sequence

from django.utils import timezone

from exchange.models import Commit
from exchange.storage.formats import JOURNAL_VERSION, Entry, Unreadable, decode_entries, encode
from exchange.storage.inserting import insert
from exchange.storage.plain_rows import CommitRow

PAGE = 500


def append(session_id: int, entries: Sequence[Entry]) -> None:
    last = entries[-1].sequence
    insert([CommitRow(session_id, last, JOURNAL_VERSION, encode(entries), timezone.now())])


def last_sequence(session_id: int) -> int:
    commits = Commit.objects.filter(session_id=session_id).order_by("-sequence")
    return commits.values_list("sequence", flat=True).first() or 0


def commits(
    session_id: int, after: int = 0, at_once: int = PAGE
) -> Iterator[tuple[int, int, bytes]]:
    """Each row's last entry, version and data."""
    rows = Commit.objects.filter(session_id=session_id).order_by("sequence")
    columns = rows.values_list("sequence", "version", "data")
    while page := list(columns.filter(sequence__gt=after)[:at_once]):
        yield from page  # type: ignore[misc]
        after = page[-1][0]


def read(session_id: int, after: int = 0, at_once: int = PAGE) -> Iterator[Entry]:
    """The entries after one, in order and with none missing."""
    for row in commits(session_id, after, at_once):
        entries = entries_of(*row, after=after)
        yield from entries
        after = row[0]


def entries_of(last: int, version: int, data: bytes, after: int) -> list[Entry]:
    """Those of one commit that follow `after`. An error names the place."""
    try:
        entries = [each for each in decode_entries(version, data) if each.sequence > after]
    except Unreadable as error:
        raise Unreadable(f"{error} The place is {span(after + 1, last)}.") from error
    if entries and entries[0].sequence > after + 1:
        raise missing(after + 1, entries[0].sequence - 1)
    if [each.sequence for each in entries] != list(range(after + 1, after + 1 + len(entries))) or (
        after + len(entries) != last
    ):
        raise Unreadable(f"Its journal has other entries in the place of {span(after + 1, last)}.")
    return entries


def missing(first: int, last: int) -> Unreadable:
    return Unreadable(f"Its journal has no {span(first, last)}.")


def span(first: int, last: int) -> str:
    return f"entry {first}" if first == last else f"entries {first} to {last}"
