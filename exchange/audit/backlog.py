"""Making the audit trail of a session that was stored without one."""

import re
import zlib
from collections.abc import Iterator

from django.db import transaction

from exchange.audit.kinds import UNLISTED
from exchange.audit.lines import table_lines
from exchange.audit.sentences import STARTED
from exchange.models import Commit
from exchange.models.audit import AuditLine
from exchange.storage.formats import Entry, Unreadable, decode_entries

AT_ONCE = 1000  # commits

_NAMES = b"|".join(each.__name__.encode() for each in UNLISTED)
# A quote in a user's text is escaped, so no text can match this.
_LISTED = re.compile(b'"command":"(?!(?:' + _NAMES + b')")')


def fill_in(session_id: int) -> None:
    """If the session's start has its line, so has all that came after."""
    if AuditLine.objects.filter(session_id=session_id, text=STARTED, refusal="").exists():
        return
    lines = list(table_lines(session_id, _worth_reading(session_id)))
    with transaction.atomic():
        AuditLine.objects.bulk_create(lines, batch_size=500, ignore_conflicts=True)


def unpacked(data: bytes | memoryview) -> bytes:
    try:
        return zlib.decompress(data)
    except zlib.error as error:
        raise Unreadable(f"Its journal is damaged ({error}).") from error


def _worth_reading(session_id: int) -> Iterator[Entry]:
    """Most commits hold only orders, and looking at their bytes is far quicker than decoding."""
    commits, after = Commit.objects.filter(session_id=session_id).order_by("sequence"), 0
    rows = commits.values_list("sequence", "version", "data")
    while page := list(rows.filter(sequence__gt=after)[:AT_ONCE]):
        for _, version, data in page:
            text = unpacked(data)
            if _LISTED.search(text) or b'"RequestChanged"' in text:
                yield from decode_entries(version, bytes(data))
        after = page[-1][0]
