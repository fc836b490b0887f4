"""Searching the audit trail, newest first: in its table, or with orders in the journal itself."""

import re
from collections.abc import Iterator
from datetime import datetime
from time import monotonic

from django.db.models import OuterRef, Subquery
from django.utils.timezone import localtime

from engine.times import NEVER, Time
from exchange.audit import backlog
from exchange.audit.lines import lines_of
from exchange.audit.sieve import Sieve
from exchange.models import Commit
from exchange.models.audit import PLACES, AuditLine
from exchange.refusals import Refused
from exchange.replay.timeline import sequence_at
from exchange.storage.formats import Unreadable, decode_entries
from exchange.wire.desk_shapes import AuditKind, AuditRecord
from exchange.wire.text import time_text

AT_ONCE = 200  # rows
END = 2**53

# A person's or the system's, and so no bot's.
_SENT_BY_SOMEBODY = re.compile(rb'"sender":"(?:lantai:|[^":]*")|"RequestChanged"')

# A line and when it was written, or only the number down to which the search has come.
Found = tuple[AuditLine, datetime] | int


def search(
    session_id: int, sieve: Sieve, orders: bool, before: int | None, most: int, seconds: float
) -> tuple[list[AuditRecord], int | None]:
    """At most so many, found within about that time, and the cursor for any more."""
    orders = (orders or sieve.kind is AuditKind.ORDER) and AuditKind.ORDER in sieve.sight.offered
    records: list[AuditRecord] = []
    try:
        if not orders:
            backlog.fill_in(session_id)
        deadline = monotonic() + seconds
        source = _from_journal if orders else _from_table
        for found in source(session_id, sieve, END if before is None else before):
            if isinstance(found, int):
                if monotonic() > deadline:
                    return records, found
            elif len(records) == most:
                return records, records[-1].id
            else:
                records.append(_record(*found))
    except Unreadable as error:
        raise Refused("session", f"This session's audit trail can't be read. {error}") from None
    return records, None


def _from_table(session_id: int, sieve: Sieve, before: int) -> Iterator[Found]:
    commits = Commit.objects.filter(session_id=session_id, sequence__gte=OuterRef("sequence"))
    written = Subquery(commits.order_by("sequence").values("written_at")[:1])
    lines = sieve.narrow(AuditLine.objects.filter(session_id=session_id)).order_by("-number")
    while page := list(lines.filter(number__lt=before).annotate(written=written)[:AT_ONCE]):
        yield from ((line, line.written) for line in page if sieve.passes(line))
        before = page[-1].number
        if len(page) < AT_ONCE:
            return
        yield before


def _from_journal(session_id: int, sieve: Sieve, before: int) -> Iterator[Found]:
    """Commits in which only bots spoke are passed over without being decoded."""
    last = (before - 1) // PLACES
    if sieve.until < NEVER:  # one more, in which a timer of an earlier time may have run
        last = min(last, sequence_at(session_id, Time(sieve.until)) + 1)
    first = sequence_at(session_id, Time(sieve.since - 1)) if sieve.since > -NEVER else 0
    commits = Commit.objects.filter(session_id=session_id, sequence__gt=first)
    ends = commits.filter(sequence__gte=last).order_by("sequence").values_list("sequence")
    (top,) = ends.first() or (last,)
    rows = commits.order_by("-sequence").values_list("sequence", "version", "data", "written_at")
    while page := list(rows.filter(sequence__lte=top)[:AT_ONCE]):
        for sequence, version, data, written_at in page:
            if sequence < top:  # so that every page gets further than the last
                yield (sequence + 1) * PLACES
            if _SENT_BY_SOMEBODY.search(backlog.unpacked(data)):
                for entry in reversed(decode_entries(version, bytes(data))):
                    lines = reversed(lines_of(session_id, entry, with_orders=True))
                    wanted = (e for e in lines if e.number < before and sieve.passes(e))
                    yield from ((each, written_at) for each in wanted)
        top = page[-1][0] - 1


def _record(line: AuditLine, written_at: datetime) -> AuditRecord:
    return AuditRecord(
        id=line.number,
        entry=line.sequence,
        time=time_text(line.time),
        written_at=localtime(written_at).isoformat(timespec="milliseconds"),
        person=line.person,
        kind=AuditKind(line.kind),
        accounts=line.accounts.split(),
        symbol=line.symbol,
        text=line.text,
        reason=line.reason,
        refusal=line.refusal,
    )
