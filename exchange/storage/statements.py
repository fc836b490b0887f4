"""Plain SQL for the way of an order, where the ORM would take several times the database's time."""

from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any, TypeVar

from django.db import DEFAULT_DB_ALIAS, connections

T = TypeVar("T")

MOST_ROWS = 32  # in a statement. An old SQLite takes 999 values, and an order has 25.


def batches(rows: Sequence[T]) -> Iterator[Sequence[T]]:
    """Their sizes are powers of two, so that few statements are needed and each stays prepared."""
    start = 0
    while left := len(rows) - start:
        size = min(MOST_ROWS, 1 << (left.bit_length() - 1))
        yield rows[start : start + size]
        start += size


def places(rows: int, columns: int) -> str:
    return ", ".join([f"({', '.join('?' * columns)})"] * rows)


def execute(statement: str, values: Sequence[object]) -> list[Any]:
    """Its rows. Each `?` is a value's place."""
    database = connections[DEFAULT_DB_ALIAS]
    if database.vendor != "sqlite":
        return _on_postgresql(database, statement, values)
    # Django's cursor would search the whole statement for places, each time.
    if database.connection is None:
        database.ensure_connection()
    database.validate_no_broken_transaction()
    with database.wrap_database_errors:
        return list(database.connection.execute(statement, values))


def _on_postgresql(database: Any, statement: str, values: Sequence[object]) -> list[Any]:
    """psycopg's usual cursors search any long statement for places each time, in Python."""
    from psycopg import RawCursor

    database.ensure_connection()
    database.validate_no_broken_transaction()
    with database.wrap_database_errors, RawCursor(database.connection) as cursor:
        cursor.execute(_numbered(statement), values)
        return cursor.fetchall() if cursor.description else []


@cache
def _numbered(statement: str) -> bytes:
    first, *rest = statement.split("?")
    return "".join([first, *(f"${at}{text}" for at, text in enumerate(rest, 1))]).encode()
