"""A CSV or Excel file as grids of cells."""

import csv
import io
import re
import unicodedata
import zipfile
import zlib
from collections.abc import Iterator
from decimal import Decimal

from msgspec import Struct
from python_calamine import CalamineError, CalamineWorkbook, SheetVisibleEnum

from exchange.refusals import invalid

# A workbook's number is a Decimal: unlike typed text, it has no separators to be guessed at.
Cell = str | Decimal

MOST_UNPACKED = 30_000_000
MOST_CELLS = 2_000_000
DELIMITERS = ",;\t|"
SNIFFED = 2000
_UNREADABLE = (
    CalamineError,
    zipfile.BadZipFile,
    zlib.error,
    EOFError,
    OSError,
    RuntimeError,
    ValueError,
)
_LAST_LINE = "\x01"
_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_ADDRESS = re.compile(rb"""\br=["']([A-Z]{1,3})(\d{1,9})["'][^<>]{0,200}(?<!/)>""")
_INVISIBLE = re.compile("[\u200b-\u200f\u202a-\u202e\u2060\xad]")
_KEPT_AS_TEXT = re.compile(r'="(.*)"')


class Sheet(Struct, frozen=True):
    """A text file's has no name."""

    name: str
    rows: list[list[Cell]]
    fault: str | None = None


def is_workbook(data: bytes) -> bool:
    return data.startswith((_ZIP, _OLE))


def workbook_sheets(data: bytes) -> list[Sheet]:
    """Those that are not hidden."""
    try:
        if data.startswith(_ZIP):
            _check_size(data)
        book = CalamineWorkbook.from_filelike(io.BytesIO(data))
        names = [e.name for e in book.sheets_metadata if e.visible == SheetVisibleEnum.Visible]
        grids = ((n, book.get_sheet_by_name(n).to_python(skip_empty_area=False)) for n in names)
        return [Sheet(name, [list(map(_cell, row)) for row in grid]) for name, grid in grids]
    except _UNREADABLE:
        raise invalid(
            "This is a damaged or locked workbook, or none. Save it as .xlsx or CSV."
        ) from None


def text_sheets(text: str) -> Iterator[Sheet]:
    """The text split in each way that it might be meant, the usual ones first."""
    for delimiter in DELIMITERS:
        yield _split(text, delimiter, '"')
    from clevercsv import Detector  # only now, since it would add a sixth to every start

    dialect = Detector().detect(text[:SNIFFED]) if text.strip() else None
    if dialect and dialect.delimiter and dialect.delimiter not in "\"'\r\n":
        yield _split(text, dialect.delimiter, dialect.quotechar or '"')


def _split(text: str, delimiter: str, quote: str) -> Sheet:
    """A quote that is never closed swallows the rest of the file, and so the line added here."""
    lines = io.StringIO(f"{text}\n{_LAST_LINE}", newline="")
    spaced = delimiter != "\t"
    try:
        *rows, last = csv.reader(
            lines, delimiter=delimiter, quotechar=quote, skipinitialspace=spaced
        )
    except csv.Error:
        raise invalid("A cell is far too long. Look for a quote that is never closed.") from None
    fault = (
        None if last == [_LAST_LINE] else f"Row {len(rows) + 1} has a quote that is never closed."
    )
    return Sheet("", [list(map(_cell, row)) for row in rows], fault)


def _cell(value: object) -> Cell:
    if isinstance(value, int | float) and not isinstance(value, bool):
        return Decimal(f"{value:.15g}")  # the digits that Excel itself shows
    text = " ".join(_INVISIBLE.sub("", unicodedata.normalize("NFC", str(value))).split())
    kept = _KEPT_AS_TEXT.fullmatch(text)
    return kept[1] if kept else text


def _check_size(data: bytes) -> None:
    """A sheet is read as a full rectangle, so one far cell in a small file could fill memory."""
    too_large = invalid(
        "This workbook is too large, or has cells far from its table. Copy the table to a new one."
    )
    with zipfile.ZipFile(io.BytesIO(data)) as packed:
        if sum(part.file_size for part in packed.infolist()) > MOST_UNPACKED:
            raise too_large
        cells = 0
        for part in packed.infolist():
            if found := _ADDRESS.findall(packed.read(part)):
                width = max(map(column_number, {letters for letters, _ in found}))
                cells += width * max(int(row) for _, row in found)
    if cells > MOST_CELLS:
        raise too_large


def column_number(letters: bytes) -> int:
    return int(sum((each - ord("A") + 1) * 26**at for at, each in enumerate(reversed(letters))))
