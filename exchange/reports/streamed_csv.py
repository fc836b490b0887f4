"""The API's own records as a CSV file of any length, written as its reader takes it."""

import csv
import io
import re
from array import array
from collections.abc import AsyncIterator, Callable, Iterable, Iterator, Sequence
from decimal import Decimal
from typing import Any, TypeVar

from channels.db import database_sync_to_async
from django.db.models import Model, QuerySet
from django.http import StreamingHttpResponse
from msgspec import Struct

from exchange.reports import files
from exchange.reports.tables import looks_like_formula
from exchange.wire import views

M = TypeVar("M", bound=Model)

AT_ONCE = 500  # rows
_NUMBER = re.compile(r"-[0-9]+(\.[0-9]+)?")

Chunks = Iterator[Sequence[Struct]]


def from_rows(rows: QuerySet[M], show: Callable[[M], Struct]) -> Chunks:
    """The rows that there are at the start. No query stays open while the reader is waited for."""
    ids = array("q", rows.values_list("pk", flat=True).iterator())
    for start in range(0, len(ids), AT_ONCE):
        wanted = ids[start : start + AT_ONCE].tolist()
        found = rows.model._default_manager.in_bulk(wanted)
        yield [show(found[each]) for each in wanted]


def from_list(records: Sequence[Struct]) -> Chunks:
    return (records[start : start + AT_ONCE] for start in range(0, len(records), AT_ONCE))


def response(name: str, columns: Sequence[str], chunks: Chunks) -> StreamingHttpResponse:
    """A column is a field, or `field.part`. The first rows are read here, so it can be refused."""
    paths = [each.split(".") for each in columns]

    def more() -> bytes:
        return _lines([_cell(_part(record, e)) for e in paths] for record in next(chunks, ()))

    first = "\N{BYTE ORDER MARK}".encode() + _lines([[each[-1] for each in paths]]) + more()

    async def parts() -> AsyncIterator[bytes]:
        yield first
        while part := await database_sync_to_async(more)():
            yield part

    content_type = f"{files.CSV}; charset=utf-8"
    return StreamingHttpResponse(parts(), content_type, headers=files.download_headers(name))


def _part(record: Any, path: list[str]) -> object:
    for field in path:
        record = None if record is None else getattr(record, field)
    return record


def _cell(value: object) -> object:
    match value:
        case str() if looks_like_formula(value) and not _NUMBER.fullmatch(value):
            return f"'{value}"
        case bool():
            return "true" if value else "false"
        case float():
            return f"{Decimal(repr(value)):f}"
        case list():
            return _cell("; ".join(map(_leg, value)))
    return value


def _leg(leg: views.FillLeg) -> str:
    return f"{leg.side} {leg.quantity} {leg.symbol} @ {leg.price}"


def _lines(rows: Iterable[Iterable[object]]) -> bytes:
    text = io.StringIO()
    csv.writer(text).writerows(rows)
    return text.getvalue().encode()
