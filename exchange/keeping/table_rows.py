"""A table's rows to and from a file, in a form that is the same for SQLite and PostgreSQL."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from itertools import islice
from typing import Any, TypeAlias

from django.db import connection, models

from exchange.keeping.archive import ROWS_IN_A_LINE, Header, Rows, later
from exchange.storage.inserting import insert_values

Field: TypeAlias = "models.Field[Any, Any]"

BLOBS_IN_A_LINE = 20
_SPELT = (models.DateField, models.TimeField, models.BinaryField)  # as text, in JSON
_ADAPTED = (models.DateField, models.TimeField, models.JSONField)


@contextmanager
def one_moment() -> Iterator[None]:
    """Every query in it sees the database as the first did, and no writer waits for it.

    `atomic` would hold the write lock.
    """
    if connection.in_atomic_block:
        yield
        return
    with connection.cursor() as cursor:
        if connection.vendor == "sqlite":
            cursor.execute("BEGIN DEFERRED")
        else:
            cursor.execute("BEGIN ISOLATION LEVEL REPEATABLE READ")
            cursor.execute("SET LOCAL idle_in_transaction_session_timeout = 0")
    try:
        yield
    finally:
        connection.connection.rollback()


def columns_of(model: type[models.Model], without: Sequence[str] = ()) -> list[str]:
    return [each.attname for each in model._meta.concrete_fields if each.attname not in without]


def lines_of(rows: models.QuerySet[Any], columns: list[str]) -> Iterator[Rows]:
    meta = rows.model._meta
    blobs = any(isinstance(each, models.BinaryField) for each in meta.concrete_fields)
    size = BLOBS_IN_A_LINE if blobs else ROWS_IN_A_LINE
    values = rows.order_by("pk").values_list(*columns).iterator(10 * size)
    while batch := list(islice(values, size)):
        yield Rows(meta.db_table, columns, batch)


def read_line(model: type[models.Model], line: Rows, header: Header) -> list[Field]:
    """Turns its text into dates, times and bytes, in place, and returns its columns' fields."""
    known = {each.attname: each for each in model._meta.concrete_fields}
    if unknown := [each for each in line.columns if each not in known]:
        raise later(header, f"the column {line.table}.{unknown[0]}")
    fields = [known[each] for each in line.columns]
    for place, field in enumerate(fields):
        for row in line.rows if isinstance(field, _SPELT) else ():
            row[place] = field.to_python(row[place])
    return fields


def store(model: type[models.Model], fields: Sequence[Field], rows: Sequence[list[Any]]) -> None:
    """As they are: `bulk_create` would give them today's date."""
    for place, field in enumerate(fields):
        for row in rows if isinstance(field, _ADAPTED) else ():
            if row[place] is not None or not field.null:
                row[place] = field.get_db_prep_save(row[place], connection)
    insert_values(model, tuple(str(each.column) for each in fields), rows)
