"""Keeping the tables in step with the journal, and making them again from it."""

from collections.abc import Iterator
from itertools import islice

from django.db import transaction

from engine.blotter import Blotter
from exchange.audit.lines import table_lines
from exchange.models import (
    AuditLine,
    BrokerOrder,
    ClearedDay,
    Fill,
    LedgerEntry,
    Order,
    OrderEvent,
    Position,
    PositionChange,
    Receipt,
    Request,
    RequestStep,
    Session,
    Settlement,
    Statement,
    Trade,
)
from exchange.storage import history, journal, request_rows
from exchange.storage.changes import Changes
from exchange.storage.corrections import correct_rows
from exchange.storage.formats import Entry
from exchange.storage.inserting import insert, insert_values
from exchange.storage.rows import LEDGER_COLUMNS, Rows

TABLES = (
    AuditLine,
    Order,
    OrderEvent,
    BrokerOrder,
    Trade,
    Fill,
    Position,
    PositionChange,
    Settlement,
    LedgerEntry,
    Statement,
    ClearedDay,
    Receipt,
    Request,
    RequestStep,
)
REBUILT_AT_ONCE = 2000

_ORDER_CHANGES = (
    *("account", "type", "quantity", "price", "trigger"),
    *("status", "updated_at", "filled", "value", "reason", "quote", "validity", "expires_on"),
)
_POSITION_CHANGES = ("quantity", "cost", "realised", "bought", "sold", "point_value")


def write(rows: Rows) -> None:
    insert(rows.orders, ("session_id", "number"), _ORDER_CHANGES)
    insert(rows.positions, ("session_id", "account", "symbol", "last_day"), _POSITION_CHANGES)
    insert(rows.broker_orders, ("session_id", "number"), ("status", "updated_at", "data"))
    for added in (rows.trades, rows.fills, rows.settlements, rows.statements):
        insert(added)
    rows.corrected = correct_rows(rows.session_id, [each for _, each in rows.changes.corrections])
    insert(rows.position_changes)
    insert(rows.cleared_days)
    insert(rows.receipts)
    insert(list(table_lines(rows.session_id, rows.changes.entries)))
    insert(rows.requests, request_rows.KEY, request_rows.CHANGES)
    insert(rows.request_steps)
    if (automatic := rows.changes.deciding) is not None:
        Session.objects.filter(id=rows.session_id).update(decide_automatically=automatic)
    insert_values(LedgerEntry, LEDGER_COLUMNS, rows.ledger)
    insert_values(OrderEvent, history.COLUMNS, rows.history)


@transaction.atomic
def rebuild(session_id: int) -> None:
    """From the stored events alone, so that history stays as it happened."""
    for table in TABLES:
        table.objects.filter(session_id=session_id).delete()
    fill(session_id, journal.read(session_id))


def fill(session_id: int, entries: Iterator[Entry]) -> None:
    """Empty tables, from a journal's first entry on."""
    blotter = Blotter()
    while batch := list(islice(entries, REBUILT_AT_ONCE)):
        changes = Changes(blotter)
        for entry in batch:
            changes.add(entry)
        write(Rows(session_id, changes))
