"""Tables as one CSV file with one header, so that any reader takes it as it is."""

import csv
import io
from collections.abc import Callable, Sequence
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
    file = io.TextIOWrapper(data := io.BytesIO(), encoding="utf-8-sig", newline="")
    writer = csv.writer(file)
    writer.writerow(names)
    for table in tables:
        empty = [table.name] + [""] * (len(names) - 1)
        places = [(names.index(e.name), e.name, _WRITERS.get(e.cell, str)) for e in table.columns]
        for row in table.rows:
            cells = empty.copy()
            for at, name, write in places:
                if (value := getattr(row, name)) is not None:
                    cells[at] = write(value)
            writer.writerow(cells)
    file.flush()
    return data.getvalue()
