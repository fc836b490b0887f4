"""Comparing a session's tables with what its journal makes, without writing to the database.

Both databases look for a table among a connection's temporary ones first. So while empty twins
of the tables stand there, the host's own code fills those.
"""

import re
from collections import Counter
from collections.abc import Iterator
from contextlib import contextmanager
from heapq import merge
from itertools import groupby
from operator import itemgetter
from typing import Any

from django.db import connection, models
from msgspec import DecodeError, json

from exchange.keeping.table_rows import Field
from exchange.models import Session
from exchange.storage.tables import TABLES

Values = tuple[Any, ...]

AT_ONCE = 2000
LONGEST_VALUE = 60


@contextmanager
def shadowed() -> Iterator[str]:
    """Use it inside `one_moment`. It gives the real tables' schema."""
    names = [each._meta.db_table for each in (Session, *TABLES)]
    with connection.cursor() as cursor:
        cursor.execute("SAVEPOINT shadows")
        if connection.vendor == "sqlite":
            schema = "main"
            for name in names:
                query = "SELECT sql FROM main.sqlite_master WHERE tbl_name = %s AND sql NOT NULL"
                cursor.execute(f"{query} ORDER BY type DESC", [name])
                for (statement,) in cursor.fetchall():  # an index goes where its table is
                    plain = re.sub(
                        r' REFERENCES "\w+" \("\w+"\)( DEFERRABLE \w+ \w+)?', "", statement
                    )
                    cursor.execute(plain.replace("CREATE TABLE", "CREATE TEMP TABLE", 1))
        else:
            cursor.execute("SELECT quote_ident(current_schema())")
            schema = cursor.fetchone()[0]
            for name in names:
                cursor.execute(f"CREATE TEMP TABLE {name} (LIKE {schema}.{name} INCLUDING ALL)")
    try:
        yield schema
    finally:
        with connection.cursor() as cursor:
            cursor.execute("ROLLBACK TO SAVEPOINT shadows")


def differences(model: type[models.Model], session_id: int, schema: str) -> Iterator[str]:
    key, rest = _key_and_rest(model)
    table = model._meta.db_table
    stored = _rows(f"{schema}.{table}", key, rest, session_id, made=False)
    made = _rows(table, key, rest, session_id, made=True)
    for at, rows in groupby(merge(stored, made, key=itemgetter(0)), itemgetter(0)):
        sides: tuple[list[Values], list[Values]] = ([], [])
        for _, is_made, values in rows:
            sides[is_made].append(values)
        if sides[0] != sides[1]:
            place = ", ".join(f"{field.name} {value}" for field, value in zip(key, at, strict=True))
            for said in _compare(rest, *sides):
                yield f"{model._meta.verbose_name}, {place}: {said}"


def _key_and_rest(model: type[models.Model]) -> tuple[list[Field], list[Field]]:
    """A row is known by what is unique in it, or else by its entry."""
    meta = model._meta
    unique = (each.fields for each in meta.constraints if isinstance(each, models.UniqueConstraint))
    names = next(unique, ("sequence",))
    fields = [each for each in meta.concrete_fields if each.name not in ("id", "session")]
    return [e for e in fields if e.name in names], [e for e in fields if e.name not in names]


def _rows(
    table: str, key: list[Field], rest: list[Field], session_id: int, made: bool
) -> Iterator[tuple[Values, bool, Values]]:
    """In Python's order of their keys."""
    quoted = connection.ops.quote_name
    plain = ' COLLATE "C"' if connection.vendor == "postgresql" else ""
    columns = ", ".join(quoted(each.attname) for each in (*key, *rest))
    order = ", ".join(quoted(e.attname) + plain * isinstance(e, models.CharField) for e in key)
    with connection.chunked_cursor() as cursor:
        query = f"SELECT {columns} FROM {table} WHERE session_id = %s ORDER BY {order}, id"
        cursor.execute(query, [session_id])
        while rows := cursor.fetchmany(AT_ONCE):
            yield from ((row[: len(key)], made, row[len(key) :]) for row in rows)


def _compare(fields: list[Field], *sides: list[Values]) -> Iterator[str]:
    stored, made = (Counter(tuple(map(_plain, fields, row)) for row in rows) for rows in sides)
    extra, lacking = list((stored - made).elements()), list((made - stored).elements())
    for has, should in zip(extra, lacking, strict=False):
        yield "; ".join(
            f"{field.name} is {_shown(one)}, and the journal gives {_shown(other)}"
            for field, one, other in zip(fields, has, should, strict=True)
            if one != other
        )
    yield from ["the table has a row that the journal doesn't give"] * (len(extra) - len(lacking))
    yield from ["the table lacks a row that the journal gives"] * (len(lacking) - len(extra))


def _plain(field: Field, value: Any) -> Any:
    """JSON may be spelt in many ways."""
    if not (isinstance(field, models.JSONField) or field.name == "data"):
        return value
    try:
        return json.encode(json.decode(value), order="sorted").decode()
    except (DecodeError, TypeError):
        return value


def _shown(value: object) -> str:
    text = repr(value) if isinstance(value, str) else str(value)
    return text if len(text) <= LONGEST_VALUE else f"{text[:LONGEST_VALUE]}…"
