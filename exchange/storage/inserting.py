"""Adding rows by plain SQL. `bulk_create` spends longer on its statement than the database does."""

from collections.abc import Sequence
from functools import cache
from itertools import chain
from operator import attrgetter
from typing import Any

from django.db import DEFAULT_DB_ALIAS, connection, connections, models

from exchange.storage.plain_rows import PlainRow
from exchange.storage.statements import batches, execute, places

Names = tuple[str, ...]

_ADAPTED = (models.JSONField, models.DateField)


def insert(rows: Sequence[models.Model | PlainRow], key: Names = (), changes: Names = ()) -> None:
    """Rows of one table. One whose `key` is there already updates that row's `changes`.

    No two of `rows` may have the same key.
    """
    if not rows:
        return
    model = rows[0].table if isinstance(rows[0], PlainRow) else type(rows[0])
    names, values_of, adapted = _columns(model)
    values = [list(each) for each in map(values_of, rows)]
    for place, field in adapted:
        if wanting := [row for row in values if row[place] is not None]:
            database = connections[DEFAULT_DB_ALIAS]
            for row in wanting:
                row[place] = field.get_db_prep_save(row[place], database)
    insert_values(model, names, values, key, changes)


def insert_values(
    model: type[models.Model],
    names: Names,
    rows: Sequence[Sequence[object]],
    key: Names = (),
    changes: Names = (),
) -> None:
    """Many rows to a statement, since the thread loses the interpreter several times in each."""
    for batch in batches(rows):
        execute(_statement(model, names, len(batch), key, changes), [*chain.from_iterable(batch)])


@cache
def _columns(model: type[models.Model]) -> tuple[Names, Any, list[tuple[int, Any]]]:
    """Their names, what reads them from a row, and the fields that need adapting, by place."""
    fields = [each for each in model._meta.concrete_fields if not each.primary_key]
    names = tuple(each.attname for each in fields)
    adapted = [(place, each) for place, each in enumerate(fields) if isinstance(each, _ADAPTED)]
    return names, attrgetter(*names), adapted


@cache
def _statement(
    model: type[models.Model], names: Names, rows: int, key: Names, changes: Names
) -> str:
    quoted = connection.ops.quote_name
    columns, table = ", ".join(map(quoted, names)), quoted(model._meta.db_table)
    statement = f"INSERT INTO {table} ({columns}) VALUES {places(rows, len(names))}"
    if not key:
        return statement
    updates = ", ".join(f"{each} = EXCLUDED.{each}" for each in map(quoted, changes))
    return f"{statement} ON CONFLICT ({', '.join(map(quoted, key))}) DO UPDATE SET {updates}"
