"""The leading zeros that a workbook shows by a format such as 00000, and does not store."""

import io
import re
import zipfile
from contextlib import suppress
from decimal import Decimal
from xml.etree import ElementTree

from admin_ops.tables.sheets import Sheet, column_number

_LINK = "{http://schemas.openxmlformats.org/officeDocument/2006/relationships}id"
_ZEROS = re.compile(r"0{2,40}")
_ADDRESS = re.compile(r"([A-Z]{1,3})(\d{1,9})")


def restore_zeros(data: bytes, sheet: Sheet) -> None:
    """Such numbers become the text that was shown. Only .xlsx says enough: others stay as read."""
    with (
        suppress(zipfile.BadZipFile, LookupError, ElementTree.ParseError),
        zipfile.ZipFile(io.BytesIO(data)) as packed,
    ):
        if not (widths := _widths(_part(packed, "styles.xml"))):
            return
        for cell in _part(packed, _path(packed, sheet.name)).iterfind(".//{*}c"):
            width, found = widths.get(cell.get("s", "0")), _ADDRESS.fullmatch(cell.get("r", ""))
            if width and found and len(cell):
                row, at = sheet.rows[int(found[2]) - 1], column_number(found[1].encode()) - 1
                if isinstance(value := row[at], Decimal):
                    row[at] = f"{value:f}".zfill(width)


def _part(packed: zipfile.ZipFile, path: str) -> ElementTree.Element:
    return ElementTree.fromstring(packed.read(path[1:] if path[:1] == "/" else f"xl/{path}"))


def _widths(styles: ElementTree.Element) -> dict[str, int]:
    """By the number of each style that pads."""
    codes = {e.get("numFmtId"): e.get("formatCode", "") for e in styles.iterfind(".//{*}numFmt")}
    used = (codes.get(each.get("numFmtId"), "") for each in styles.iterfind("{*}cellXfs/{*}xf"))
    return {str(at): len(code) for at, code in enumerate(used) if _ZEROS.fullmatch(code)}


def _path(packed: zipfile.ZipFile, name: str) -> str:
    sheets = _part(packed, "workbook.xml").iterfind(".//{*}sheet")
    link = {each.get("name"): each.get(_LINK) for each in sheets}[name]
    return {e.get("Id"): e.get("Target", "") for e in _part(packed, "_rels/workbook.xml.rels")}[
        link
    ]
