"""Adding rows by plain SQL. `bulk_create` spends longer on its statement than the database does."""

from collections.abc import Sequence
from functools import cache
from operator import attrgetter

from django.db import DEFAULT_DB_ALIAS, connection, connections, models

Names = tuple[str, ...]

_ADAPTED = (models.JSONField, models.DateField)


def insert(rows: Sequence[models.Model], key: Names = (), changes: Names = ()) -> None:
    """Rows of one table. One whose `key` is there already updates that row's `changes`."""
    if not rows:
        return
    model, database = type(rows[0]), connections[DEFAULT_DB_ALIAS]
    fields = [each for each in model._meta.concrete_fields if not each.primary_key]
    names = tuple(each.attname for each in fields)
    values = [list(each) for each in map(attrgetter(*names), rows)]
    for place, field in enumerate(fields):
        for row in values if isinstance(field, _ADAPTED) else ():
            row[place] = field.get_db_prep_save(row[place], database)
    insert_values(model, names, values, key, changes)


def insert_values(
    model: type[models.Model],
    names: Names,
    rows: Sequence[Sequence[object]],
    key: Names = (),
    changes: Names = (),
) -> None:
    if rows:
        with connection.cursor() as cursor:
            cursor.executemany(_statement(model, names, key, changes), rows)  # type: ignore[arg-type]


@cache
def _statement(model: type[models.Model], names: Names, key: Names, changes: Names) -> str:
    quoted = connection.ops.quote_name
    columns = ", ".join(map(quoted, names))
    places = ", ".join(["%s"] * len(names))
    statement = f"INSERT INTO {quoted(model._meta.db_table)} ({columns}) VALUES ({places})"
    if not key:
        return statement
    updates = ", ".join(f"{each} = EXCLUDED.{each}" for each in map(quoted, changes))
    return f"{statement} ON CONFLICT ({', '.join(map(quoted, key))}) DO UPDATE SET {updates}"
