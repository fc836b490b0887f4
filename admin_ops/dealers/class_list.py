"""A class list's file as a grid of text, with a first guess at its columns."""

from collections.abc import Sequence
from decimal import Decimal

from msgspec import Struct

from admin_ops.dealers.columns import NAMING, Roles, by_content, by_title
from admin_ops.tables.cells import quoted, text_of
from admin_ops.tables.padding import restore_zeros
from admin_ops.tables.sheets import Sheet, is_workbook
from admin_ops.tables.table import HEADER_WITHIN, place_in, sheets_of
from exchange.refusals import invalid
from exchange.wire.roster_shapes import LONGEST_CELL, MOST_STUDENTS

MOST_OFFERED = 16  # columns to choose from, besides those that are known: a gradebook has hundreds
_MOST_LINES = 20 * MOST_STUDENTS  # with the empty ones
_SPARE_ROWS = 20  # for points, averages and test students


class GridRow(Struct, frozen=True, array_like=True):
    place: str
    cells: list[str]
    fault: str | None = None


class Grid(Struct, frozen=True):
    """`titles` are empty if the file has no header. `numeric` columns held a workbook's numbers."""

    name: str
    titles: list[str]
    rows: list[GridRow]
    roles: Roles
    notes: list[str]
    numeric: list[int]


class _Reading(Struct, frozen=True):
    """`at` is the header's row, or -1 if there is none."""

    sheet: Sheet
    at: int
    roles: Roles
    titled: bool

    @property
    def titles(self) -> list[str]:
        return list(map(text_of, self.sheet.rows[self.at])) if self.at >= 0 else []


def read_grid(name: str, data: bytes) -> Grid:
    """Every sheet with the same header is read. Raises `Refused`."""
    notes: list[str] = []
    _check_length(data)
    readings = []
    for sheet in sheets_of(data, notes):
        readings.append(_reading(sheet))
        if not sheet.name and readings[-1].titled and len(readings[-1].roles) > 1:
            break
    if not any(cell != "" for each in readings for row in each.sheet.rows for cell in row):
        raise invalid("The file is empty.")
    best = max(readings, key=_merit)
    if not best.roles:
        raise invalid(
            f"No header was found in the first {HEADER_WITHIN} rows. It needs a column called "
            "Name, Student id, E-mail or User name."
        )
    if best.sheet.fault:
        raise invalid(best.sheet.fault)
    alike = [e for e in readings if e is best or (e.sheet.name and e.titles == best.titles != [])]
    if left := [quoted(e.sheet.name) for e in readings if e.sheet.name and e not in alike]:
        notes.append(f"Sheets left out, since their header differs: {', '.join(left[:20])}.")
    if not best.titled:
        notes.append("No column has a known title, so each was guessed from what is in it.")
    for each in alike:
        if each.sheet.name and len(each.sheet.rows) <= _MOST_LINES:
            restore_zeros(data, each.sheet)
    return _grid(name, best, alike, notes)


def _check_length(data: bytes) -> None:
    """Before it is split, which would take seconds."""
    if not is_workbook(data) and (lines := data.count(b"\n")) > _MOST_LINES:
        raise invalid(f"The file has {lines:,} rows, and the most is {MOST_STUDENTS:,}.")


def _reading(sheet: Sheet) -> _Reading:
    top = [list(map(text_of, row)) for row in sheet.rows[:HEADER_WITHIN]]
    headers = [(at, by_title(row)) for at, row in enumerate(top)]
    headers = [each for each in headers if each[1].keys() & set(NAMING)]
    if headers:
        at, roles = max(headers, key=lambda each: len(each[1]))
        found = by_content([row for row in top[at + 1 :] if any(row)])
        if "email" in found and "email" not in roles and found["email"] not in roles.values():
            roles["email"] = found["email"]
        return _Reading(sheet, at, roles, titled=True)
    filled = [at for at, row in enumerate(top) if any(row)]
    roles = by_content([top[at] for at in filled])
    marks = roles.keys() - {"name"}
    has_header = bool(marks) and not marks & by_content([top[filled[0]]]).keys()
    return _Reading(sheet, filled[0] if has_header else -1, roles, titled=False)


def _merit(reading: _Reading) -> tuple[bool, int, bool]:
    """Of equals, a split that leaves a list of names whole: "Tan, Mei Ling" is one cell."""
    widths = {len(row) for row in reading.sheet.rows[max(reading.at, 0) :][:HEADER_WITHIN] if row}
    return reading.titled, len(reading.roles), widths == {1}


def _grid(name: str, best: _Reading, readings: Sequence[_Reading], notes: list[str]) -> Grid:
    titles = best.titles
    body = [
        (place_in(each.sheet, at), row)
        for each in readings
        for at, row in enumerate(each.sheet.rows)
        if at > each.at and any(cell != "" for cell in row) and row != titles
    ]
    if not body:
        raise invalid("The file has a header, and no rows under it.")
    if len(body) > MOST_STUDENTS + _SPARE_ROWS:
        raise invalid(f"The file has {len(body):,} rows, and the most is {MOST_STUDENTS:,}.")
    width = len(titles) or max(len(row) for _, row in body)
    kept = sorted({*range(min(width, MOST_OFFERED)), *best.roles.values()} & set(range(width)))
    rows, numeric = [], set[int]()
    for place, row in body:
        cells = [row[at] if at < len(row) else "" for at in kept]
        numeric |= {at for at, cell in enumerate(cells) if isinstance(cell, Decimal)}
        fault = None
        if any(cell != "" for cell in row[width:]):
            fault = (
                f"It has {len(row)} cells, and the header has {width}. "
                "Put quotes around a name that holds the separator."
            )
        rows.append(GridRow(place, [text_of(cell)[:LONGEST_CELL] for cell in cells], fault))
    shown = [titles[at][:LONGEST_CELL] if titles else "" for at in kept]
    roles = {key: kept.index(at) for key, at in best.roles.items() if at in kept}
    return Grid(name, shown, rows, roles, notes, sorted(numeric))
