"""The audit trail as a table, for CSV and Excel."""

from exchange.audit.search import search
from exchange.audit.sieve import Sieve
from exchange.refusals import Refused
from exchange.reports.tables import Table, plain_table
from exchange.wire.cells import Cell
from exchange.wire.desk_shapes import AuditRecord

MOST_LINES = 50_000
PATIENCE = 20.0  # seconds

_HEADINGS = [
    *(("Entry", Cell.ID), ("Market time", Cell.TIME), ("Real time", Cell.TIME)),
    *(("Who", Cell.TEXT), ("Kind", Cell.WORD)),
    *((each, Cell.TEXT) for each in ("Accounts", "Contract", "What", "Why", "Refused")),
]


def table(session_id: int, sieve: Sieve, orders: bool) -> Table:
    """Oldest first, and whole or not at all."""
    records, more = search(session_id, sieve, orders, None, MOST_LINES, PATIENCE)
    if more is not None:
        raise Refused(
            "too_large",
            f"A file has at most {MOST_LINES:,} lines, found within {PATIENCE:.0f} seconds, and "
            "this search has more. Narrow it, for one with `since` and `until`.",
        )
    return plain_table("audit", _HEADINGS, map(_cells, reversed(records)))


def _cells(record: AuditRecord) -> tuple[object, ...]:
    when = (record.entry, record.time, record.written_at)
    about = (record.person, record.kind.value, " ".join(record.accounts), record.symbol)
    return (*when, *about, record.text, record.reason, record.refusal)
