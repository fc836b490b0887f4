"""Tables as an Excel workbook: the summary, and a sheet for each table that has rows."""

import io
from collections.abc import Sequence
from datetime import datetime
from typing import Any

from xlsxwriter import Workbook

from exchange.reports.tables import SUMMARY, Column, Table, in_words, looks_like_formula
from exchange.wire.cells import Cell

ROWS_IN_SHEET = 1_048_575  # under the headings
MEASURED_ROWS = 500
WIDEST = 70
_A4 = 9

_STYLES: dict[str, dict[str, Any]] = {
    "title": {"bold": True, "font_size": 14},
    "label": {"bold": True},
    "heading": {"bold": True, "bottom": 1, "bg_color": "#EBEFF5"},
    "text": {"num_format": "@"},
    # So that it is still text after someone edits the cell.
    "quoted": {"num_format": "@", "quote_prefix": True},
    "id": {"num_format": "0"},
    "count": {"num_format": "#,##0"},
    "money": {"num_format": "#,##0.00"},
    "day": {"num_format": "yyyy-mm-dd"},
    "time": {"num_format": "yyyy-mm-dd hh:mm:ss"},
    **{f"price{n}": {"num_format": f"0.{'0' * n}".rstrip(".")} for n in range(5)},
}


def as_excel(title: str, tables: Sequence[Table]) -> bytes:
    with Workbook(data := io.BytesIO(), {"constant_memory": True}) as book:
        book.set_properties({"title": title, "author": "Lantai"})
        for table in tables:
            if table.name == SUMMARY:
                _write_summary(_Sheet(book, table.title, align="left"), title, table)
                continue
            for page, start in enumerate(range(0, len(table.rows), ROWS_IN_SHEET), 1):
                sheet = _Sheet(book, in_words(table.name) + (f" {page}" if start else ""))
                _write_table(sheet, table.columns, table.rows[start : start + ROWS_IN_SHEET])
    return data.getvalue()


class _Sheet:
    def __init__(self, book: Any, name: str, **shared: str) -> None:
        self.cells = book.add_worksheet(name)
        self.styles = {key: book.add_format(style | shared) for key, style in _STYLES.items()}
        self.cells.set_paper(_A4)
        self.cells.set_landscape()
        self.cells.fit_to_pages(1, 0)
        self.cells.set_footer("&LLantai is a simulator.&C&A&RPage &P of &N")

    def write(self, row: int, at: int, cell: Cell, value: Any) -> None:
        cells, styles = self.cells, self.styles
        match cell:
            case Cell.MONEY:
                cells.write_number(row, at, float(value), styles["money"])
            case Cell.TEXT:
                style = styles["quoted" if looks_like_formula(value) else "text"]
                cells.write_string(row, at, value, style)
            case Cell.WORD:
                cells.write_string(row, at, in_words(value))
            case Cell.ID:
                cells.write_number(row, at, value, styles["id"])
            case Cell.COUNT:
                cells.write_number(row, at, value, styles["count"])
            case Cell.PRICE:
                style = styles[f"price{len(value.partition('.')[2])}"]
                cells.write_number(row, at, float(value), style)
            case Cell.TIME:
                time = datetime.fromisoformat(value).replace(tzinfo=None)
                cells.write_datetime(row, at, time, styles["time"])
            case Cell.DAY:
                cells.write_datetime(row, at, value, styles["day"])
            case Cell.FLAG:
                cells.write_string(row, at, "Yes" if value else "No")


def _write_summary(sheet: _Sheet, title: str, table: Table) -> None:
    sheet.cells.set_column(0, 0, max(len(each.heading) for each in table.columns) + 2)
    sheet.cells.set_column(1, 1, WIDEST + 10)
    sheet.cells.write_string(0, 0, title, sheet.styles["title"])
    for row, column in enumerate(table.columns, 1):
        sheet.cells.write_string(row, 0, column.heading, sheet.styles["label"])
        if (value := getattr(table.rows[0], column.name)) is not None:
            sheet.write(row, 1, column.cell, value)


def _write_table(sheet: _Sheet, columns: Sequence[Column], rows: Sequence[Any]) -> None:
    for at, column in enumerate(columns):
        sheet.cells.set_column(at, at, _width(column, rows))
        sheet.cells.write_string(0, at, column.heading, sheet.styles["heading"])
    sheet.cells.freeze_panes(1, 0)
    sheet.cells.repeat_rows(0)
    sheet.cells.autofilter(0, 0, len(rows), len(columns) - 1)
    places = [(at, column.name, column.cell) for at, column in enumerate(columns)]
    for number, row in enumerate(rows, 1):
        for at, name, cell in places:
            if (value := getattr(row, name)) is not None:
                sheet.write(number, at, cell, value)


def _width(column: Column, rows: Sequence[Any]) -> int:
    """A figure that is too wide shows as ###, so figures are measured in every row."""
    if column.cell is Cell.TIME:
        return 20
    measured = rows if column.is_figure else rows[:MEASURED_ROWS]
    longest = max(len(str(getattr(row, column.name) or "")) for row in measured)
    separators = longest // 3 if column.is_figure else 0
    return min(max(longest + separators + 2, len(column.heading) + 4), WIDEST)
