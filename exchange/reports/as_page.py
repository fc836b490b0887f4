"""Tables as the text that a page shows."""

from collections import defaultdict
from datetime import date, datetime
from decimal import Decimal
from typing import Any

from msgspec import Struct

from exchange.reports.tables import Column, Document, Table, in_words, summary_of, tables_of
from exchange.wire.cells import Cell, Mark

MOST_NARROW = 5  # columns that fit a phone side by side


class Shown(Struct, frozen=True):
    heading: str
    text: str
    classes: str


class PageRow(Struct, frozen=True):
    style: str
    cells: list[Shown]


class PageTable(Struct, frozen=True):
    table: Table
    headings: list[Shown]
    rows: list[PageRow]

    @property
    def wide(self) -> bool:
        long = any(each.heading in ("Note", "Time", "Due", "Scheme") for each in self.headings)
        return long or len(self.headings) > MOST_NARROW


def page_summary(document: Document) -> dict[str, str]:
    columns = summary_of(document).columns
    return {e.name: shown_text(e.cell, getattr(document, e.name)) for e in columns}


def page_tables(document: Document) -> dict[str, PageTable]:
    return {each.name: _page_table(each, document.day) for each in tables_of(document)}


def shown_text(cell: Cell, value: Any, day: date | None = None) -> str:
    """A time on `day` is shown without its date."""
    if value is None:
        return ""
    match cell:
        case Cell.MONEY | Cell.COUNT:
            return f"{Decimal(value):,}".replace("-", "−")
        case Cell.PRICE:
            return str(value).replace("-", "−")
        case Cell.WORD:
            return in_words(value)
        case Cell.FLAG:
            return "Yes" if value else "No"
        case Cell.DAY:
            return f"{value.day} {value:%b %Y}"
        case Cell.TIME:
            time = datetime.fromisoformat(value)
            on_day = "" if time.date() == day else f"{shown_text(Cell.DAY, time)}, "
            return f"{on_day}{time:%H:%M:%S}"
    return str(value)


def _page_table(table: Table, day: date) -> PageTable:
    """A column that is empty throughout is left out."""
    columns = [
        each
        for each in table.columns
        if Mark.OFF_PAGE not in each.marks
        and any(getattr(row, each.name) is not None for row in table.rows)
    ]
    rows = [
        PageRow(getattr(row, "style", ""), [_shown(e, getattr(row, e.name), day) for e in columns])
        for row in table.rows
    ]
    if len(rows) > 1 and not table.cut:
        rows += _totals(table, columns, day)
    return PageTable(table, [_shown(each, None, day) for each in columns], rows)


def _totals(table: Table, columns: list[Column], day: date) -> list[PageRow]:
    summed = [each.name for each in columns if Mark.TOTAL in each.marks]
    totals = defaultdict[str, dict[str, Any]](lambda: dict.fromkeys(summed, Decimal("0.00")))
    for row in table.rows:
        for name in summed:
            totals[row.currency][name] += Decimal(getattr(row, name) or 0)
    rows = []
    for currency, sums in totals.items():
        values = sums | {"currency": currency}
        cells = [_shown(each, values.get(each.name), day) for each in columns[1:]]
        rows.append(PageRow("total", [Shown("", "Total", ""), *cells]))
    return rows


def _shown(column: Column, value: Any, day: date) -> Shown:
    classes = [f"is-{column.name}", *["figure"] * column.is_figure]
    if column.name == "side" and value is not None:
        classes.append(value)
    return Shown(column.heading, shown_text(column.cell, value, day), " ".join(classes))
