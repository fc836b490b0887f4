"""Keeping the tables in step with the journal, and making them again from it."""

from collections.abc import Sequence
from itertools import islice

from django.db import connection, transaction
from django.db.models import Model

from engine.blotter import Blotter
from exchange.models import (
    BrokerOrder,
    ClearedDay,
    Fill,
    LedgerEntry,
    Order,
    OrderEvent,
    Position,
    Receipt,
    Settlement,
    Statement,
    Trade,
)
from exchange.storage import history, journal
from exchange.storage.changes import Changes
from exchange.storage.rows import LEDGER_COLUMNS, Rows

TABLES = (
    Order,
    OrderEvent,
    BrokerOrder,
    Trade,
    Fill,
    Position,
    Settlement,
    LedgerEntry,
    Statement,
    ClearedDay,
    Receipt,
)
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
    _insert(LedgerEntry, LEDGER_COLUMNS, rows.ledger)
    _insert(OrderEvent, history.COLUMNS, rows.history)
    BrokerOrder.objects.bulk_create(
        rows.broker_orders,
        update_conflicts=True,
        unique_fields=["session", "number"],
        update_fields=["status", "updated_at", "data"],
    )
    Statement.objects.bulk_create(rows.statements)
    ClearedDay.objects.bulk_create(rows.cleared_days)
    Receipt.objects.bulk_create(rows.receipts)


def _insert(model: type[Model], columns: Sequence[str], rows: Sequence[history.Values]) -> None:
    if rows:
        table, *names = map(connection.ops.quote_name, (model._meta.db_table, *columns))
        values = ", ".join(["%s"] * len(names))
        with connection.cursor() as cursor:
            cursor.executemany(f"INSERT INTO {table} ({', '.join(names)}) VALUES ({values})", rows)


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
