"""The rows under a file's header, by column. What the columns mean is up to the caller."""

import re
import unicodedata
from collections.abc import Iterator, Sequence

from msgspec import Struct

from admin_ops.tables.cells import quoted
from admin_ops.tables.sheets import Cell, Sheet, is_workbook, text_sheets, workbook_sheets
from exchange.decoding import decode
from exchange.refusals import invalid

MOST_BYTES = 1_000_000
HEADER_WITHIN = 50
_ASIDES = re.compile(r"\b(rm|myr|y/n|yes/no|optional|required)\b")
_TOTAL = re.compile(r"(grand |sub)?totals?:?|jumlah:?", re.IGNORECASE)


class Column(Struct, frozen=True):
    """`titles` are what a header may call it. Of two in one file, the earlier here is taken."""

    key: str
    titles: tuple[str, ...]
    required: bool = False


class Row(Struct, frozen=True):
    """`place` is where a person finds it, such as "Row 7"."""

    place: str
    cells: dict[str, Cell]
    fault: str | None = None


class Table(Struct, frozen=True):
    """`notes` tell of whatever was guessed or left out."""

    rows: list[Row]
    notes: list[str]


class _Header(Struct, frozen=True):
    at: int
    positions: dict[str, int]


def read_table(data: bytes, columns: Sequence[Column], most_rows: int) -> Table:
    """Every sheet that has the header is read. Raises `Refused`."""
    table, tried, read = Table([], []), [], []
    workbook = is_workbook(data)
    for sheet in sheets_of(data, table.notes):
        header = _best_header(sheet, columns)
        if _missing(header, columns):
            tried.append((sheet, header))
            continue
        if sheet.fault:
            raise invalid(sheet.fault)
        read.append(sheet)
        _add_rows(table, sheet, header)
        if not workbook:
            break
    if not read:
        raise invalid(_why_no_header(tried, columns))
    if workbook and tried:
        names = ", ".join(quoted(sheet.name) for sheet, _ in tried)
        table.notes.append(f"Sheets left out, since they lack the header: {names}.")
    if not table.rows:
        raise invalid("The file has a header, and no rows under it.")
    if len(table.rows) > most_rows:
        raise invalid(f"The file has {len(table.rows):,} rows, and the most is {most_rows:,}.")
    return table


def sheets_of(data: bytes, notes: list[str]) -> Iterator[Sheet]:
    """A workbook's sheets, or each way of splitting a text. A guessed encoding gets a note."""
    if len(data) > MOST_BYTES:
        raise invalid(f"The file has {len(data):,} bytes, and the most is {MOST_BYTES:,}.")
    if is_workbook(data):
        return iter(workbook_sheets(data))
    text, guess = decode(data)
    if guess:
        notes.append(f"The file is not UTF-8, and was read as {guess}. Check the names.")
    return text_sheets(text)


def plain_title(title: Cell) -> str:
    """Single quotes stay, since they show that the text was split in the wrong way."""
    text = unicodedata.normalize("NFKC", str(title)).casefold().replace("_", " ")
    return re.sub(r"[^\w'%]", "", _ASIDES.sub("", text))


def _best_header(sheet: Sheet, columns: Sequence[Column]) -> _Header:
    wanted = {column.key: list(map(plain_title, column.titles)) for column in columns}
    headers = [_Header(0, {})]
    for at, row in enumerate(sheet.rows[:HEADER_WITHIN]):
        titles, positions = list(map(plain_title, row)), {}
        for key, names in wanted.items():
            if name := next((each for each in names if each in titles), None):
                positions[key] = titles.index(name)
        headers.append(_Header(at, positions))
    return max(headers, key=lambda each: (-len(_missing(each, columns)), len(each.positions)))


def _missing(header: _Header, columns: Sequence[Column]) -> list[Column]:
    return [each for each in columns if each.required and each.key not in header.positions]


def _why_no_header(tried: list[tuple[Sheet, _Header]], columns: Sequence[Column]) -> str:
    if not any(cell != "" for sheet, _ in tried for row in sheet.rows for cell in row):
        return "The file is empty."
    sheet, header = max(tried, key=lambda each: len(each[1].positions))
    wanted = " and ".join(
        f"a column called {each.titles[0]} (or {', '.join(each.titles[1:4])})"
        for each in _missing(header, columns)
    )
    if header.positions:
        return f"{place_in(sheet, header.at)} looks like the header, but it needs {wanted}."
    return f"No header was found in the first {HEADER_WITHIN} rows. It needs {wanted}."


def place_in(sheet: Sheet, at: int) -> str:
    return f"Sheet {quoted(sheet.name)}, row {at + 1}" if sheet.name else f"Row {at + 1}"


def _add_rows(table: Table, sheet: Sheet, header: _Header) -> None:
    titles, taken = sheet.rows[header.at], header.positions.values()
    plain = list(map(plain_title, titles))
    for at in taken:
        if plain.count(plain[at]) > 1:
            twice = f"two columns are called {quoted(titles[at])}. Delete or rename one"
            raise invalid(f"{place_in(sheet, header.at)}: {twice}.")
    if unused := [quoted(each) for at, each in enumerate(titles) if at not in taken and each]:
        table.notes.append(f"Columns left out: {', '.join(unused[:20])}.")
    below = enumerate(sheet.rows[header.at + 1 :], header.at + 1)
    body = [(at, row) for at, row in below if _filled(row) and row != titles]
    while body and _is_footer(body[-1][1]):
        table.notes.append(_left_out(sheet, *body.pop()))
    for at, row in body:
        if _is_remark(row):
            table.notes.append(_left_out(sheet, at, row))
            continue
        cells = {key: row[n] if n < len(row) else "" for key, n in header.positions.items()}
        fault = None
        if _filled(row[len(titles) :]):
            fault = (
                f"It has {len(row)} cells, and the header has {len(titles)}. "
                "Put quotes around a name or a number that holds the separator."
            )
        table.rows.append(Row(place_in(sheet, at), cells, fault))


def _filled(row: list[Cell]) -> list[Cell]:
    return [cell for cell in row if cell != ""]


def _left_out(sheet: Sheet, at: int, row: list[Cell]) -> str:
    return f"{place_in(sheet, at)}, {quoted(_filled(row)[0])}, is left out."


def _is_remark(row: list[Cell]) -> bool:
    """A comment, a rule, or a row of units such as RM."""
    comment = re.match(r"# ?[^\W\d]+ ", str(row[0]))
    return bool(comment) or not any(map(plain_title, _filled(row)))


def _is_footer(row: list[Cell]) -> bool:
    """A total, or a sentence on its own."""
    first, *rest = map(str, _filled(row))
    sentence = not rest and " " in first and not re.search(r"[;|]|\d[.,]\d", first)
    return sentence or bool(_TOTAL.fullmatch(first))
