"""Writing and reading a session's journal."""

from collections.abc import Iterator, Sequence

from exchange.models import Commit
from exchange.storage.formats import JOURNAL_VERSION, Entry, Unreadable, decode_entries, encode

PAGE = 500


def append(session_id: int, entries: Sequence[Entry]) -> None:
    Commit.objects.create(
        session_id=session_id,
        sequence=entries[-1].sequence,
        version=JOURNAL_VERSION,
        data=encode(entries),
    )


def last_sequence(session_id: int) -> int:
    commits = Commit.objects.filter(session_id=session_id).order_by("-sequence")
    return commits.values_list("sequence", flat=True).first() or 0


def read(session_id: int, after: int = 0, at_once: int = PAGE) -> Iterator[Entry]:
    """The entries after one, in order and with none missing."""
    start = after
    commits = Commit.objects.filter(session_id=session_id).order_by("sequence")
    while page := commits.filter(sequence__gt=after).values_list("version", "data")[:at_once]:
        for version, data in page:
            for entry in decode_entries(version, bytes(data)):
                if entry.sequence <= start:
                    continue
                if entry.sequence != after + 1:
                    raise Unreadable(f"Its journal has no entry {after + 1}.")
                after = entry.sequence
                yield entry
        if after == start:
            raise Unreadable(f"Its journal has no entry {after + 1}.")
