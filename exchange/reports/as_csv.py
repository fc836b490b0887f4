"""Tables as one CSV file with one header, so that any reader takes it as it is."""

import csv
import io
from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

from exchange.reports.tables import Table, looks_like_formula
from exchange.wire.cells import Cell

_WRITERS: dict[Cell, Callable[[Any], str]] = {
    Cell.TEXT: lambda text: f"'{text}" if looks_like_formula(text) else text,
    Cell.FLAG: lambda flag: "true" if flag else "false",
    # Excel reads no zone, and shows a time that has a fraction as minutes and seconds.
    Cell.TIME: lambda time: f"{time[:10]} {time[11:19]}",
}


def as_csv(tables: Sequence[Table]) -> bytes:
    """Each row names its table, and is empty in the other tables' columns."""
    names = list(dict.fromkeys(["table", *(e.name for table in tables for e in table.columns)]))
    rows = ([table.name, *cells] for table in tables for cells in _rows(table, names[1:]))
    return _written(names, rows)


def as_plain_csv(table: Table) -> bytes:
    """One table under its headings, as another program imports it."""
    headings = [_WRITERS[Cell.TEXT](each.heading) for each in table.columns]
    return _written(headings, _rows(table, [each.name for each in table.columns]))


def _rows(table: Table, names: list[str]) -> Iterator[list[str]]:
    places = [(names.index(e.name), e.name, _WRITERS.get(e.cell, str)) for e in table.columns]
    for row in table.rows:
        cells = [""] * len(names)
        for at, name, write in places:
            if (value := getattr(row, name)) is not None:
                cells[at] = write(value)
        yield cells


def _written(headings: list[str], rows: Iterable[list[str]]) -> bytes:
    file = io.TextIOWrapper(data := io.BytesIO(), encoding="utf-8-sig", newline="")
    writer = csv.writer(file)
    writer.writerow(headings)
    writer.writerows(rows)
    file.flush()
    return data.getvalue()
