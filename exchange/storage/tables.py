"""Keeping the tables in step with the journal, and making them again from it."""

from itertools import islice

from django.db import connection, transaction

from engine.blotter import Blotter
from exchange.models import (
    ClearedDay,
    Fill,
    LedgerEntry,
    Order,
    Position,
    Receipt,
    Settlement,
    Statement,
    Trade,
)
from exchange.storage import journal
from exchange.storage.changes import Changes
from exchange.storage.rows import LEDGER_COLUMNS, Rows

TABLES = (Order, Trade, Fill, Position, Settlement, LedgerEntry, Statement, ClearedDay, Receipt)
REBUILT_AT_ONCE = 2000

_ORDER_CHANGES = (
    *("account", "type", "quantity", "price", "trigger"),
    *("status", "updated_at", "filled", "value", "reason", "quote", "validity", "expires_on"),
)


def write(rows: Rows) -> None:
    Order.objects.bulk_create(
        rows.orders,
        update_conflicts=True,
        unique_fields=["session", "number"],
        update_fields=_ORDER_CHANGES,
    )
    Position.objects.bulk_create(
        rows.positions,
        update_conflicts=True,
        unique_fields=["session", "account", "symbol", "last_day"],
        update_fields=["quantity", "cost", "realised", "bought", "sold", "point_value"],
    )
    Trade.objects.bulk_create(rows.trades)
    Fill.objects.bulk_create(rows.fills)
    Settlement.objects.bulk_create(rows.settlements)
    if rows.ledger:
        _write_ledger(rows)
    Statement.objects.bulk_create(rows.statements)
    ClearedDay.objects.bulk_create(rows.cleared_days)
    Receipt.objects.bulk_create(rows.receipts)


def _write_ledger(rows: Rows) -> None:
    table, *columns = map(connection.ops.quote_name, (LedgerEntry._meta.db_table, *LEDGER_COLUMNS))
    values = ", ".join(["%s"] * len(columns))
    with connection.cursor() as cursor:
        cursor.executemany(
            f"INSERT INTO {table} ({', '.join(columns)}) VALUES ({values})", rows.ledger
        )


@transaction.atomic
def rebuild(session_id: int) -> None:
    """From the stored events alone, so that history stays as it happened."""
    for table in TABLES:
        table.objects.filter(session_id=session_id).delete()
    blotter, entries = Blotter(), journal.read(session_id)
    while batch := list(islice(entries, REBUILT_AT_ONCE)):
        changes = Changes(blotter)
        for entry in batch:
            changes.add(entry)
        write(Rows(session_id, changes))
