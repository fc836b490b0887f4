"""The file that holds a backup or an export: lines of JSON, compressed and checksummed by gzip.

The first line says what it is, each later one has some rows of a table, and the last counts them.
"""

import gzip
import zlib
from collections.abc import Iterable, Iterator, Sequence
from datetime import datetime
from enum import StrEnum
from typing import IO, Any

from django.utils import timezone
from msgspec import DecodeError, Struct, json

from exchange import __version__
from exchange.refusals import Refused, invalid

FORMAT = 1
MB = 1024 * 1024
LONGEST_LINE = 256 * MB
ROWS_IN_A_LINE = 200
BYTES_TO_A_VALUE = 16  # of the limit: `[],` is 3 bytes in the file, and 64 in memory

_GZIP = b"\x1f\x8b"


class Kind(StrEnum):
    BACKUP = "backup"
    SESSION = "session"


_OTHER_KIND = {
    Kind.SESSION: "This is one session's export, not a site's backup. `lantai import` reads it.",
    Kind.BACKUP: "This is a whole site's backup, not a session. `lantai restore` reads it.",
}


class _Mark(Struct):
    """What every format begins with."""

    lantai: str
    format: int


class Header(_Mark, omit_defaults=True):
    release: str
    made_at: datetime
    migrations: list[tuple[str, str]] = []  # a backup's, as is the key
    secret_key: str | None = None


class Rows(Struct, tag="rows"):
    table: str
    columns: list[str]
    rows: list[Any]


class _End(Struct, tag="end"):
    rows: int


_LINE = json.Decoder[Rows | _End](Rows | _End)


def new_header(kind: Kind, **more: Any) -> Header:
    return Header(kind.value, FORMAT, __version__, timezone.now(), **more)


def write(file: IO[bytes], header: Header, lines: Iterable[Rows]) -> None:
    with gzip.GzipFile("", "wb", compresslevel=1, fileobj=file, mtime=0) as packed:
        packed.write(json.encode(header) + b"\n")
        count = 0
        for line in lines:
            packed.write(json.encode(line) + b"\n")
            count += len(line.rows)
        packed.write(json.encode(_End(count)) + b"\n")


class Archive:
    """It is read through once as it is opened, so that damage is found before anything is done.

    `most` is how many bytes it may unpack to, and limits its values too.
    """

    def __init__(self, file: IO[bytes], kind: Kind, most: int | None = None) -> None:
        self._file, self._most = file, most
        file.seek(0)
        if (start := file.read(len(_GZIP))) != _GZIP:
            raise _foreign(kind) if start else invalid("The file is empty.")
        lines = self._lines()
        self.header = _header(next(lines, b""), kind)
        values = sum(line.count(mark) for line in lines for mark in (b",", b"[", b"{"))
        if most is not None and values > (allowed := most // BYTES_TO_A_VALUE):
            detail = f"The file has about {values:,} values, and the limit is {allowed:,}."
            raise Refused("too_large", detail)

    def __iter__(self) -> Iterator[Rows]:
        lines, count = self._lines(), 0
        next(lines)
        for number, text in enumerate(lines, 2):
            try:
                line = _LINE.decode(text)
            except (DecodeError, UnicodeError, RecursionError) as error:
                raise damaged(f"line {number:,} can't be read ({error})") from None
            if isinstance(line, _End):
                if line.rows != count or next(lines, None) is not None:
                    raise damaged(f"it should end after {line.rows:,} rows, and does not")
                return
            if not all(_is_row(each, line.columns) for each in line.rows):
                raise damaged(f"a row in line {number:,} doesn't fit its columns")
            count += len(line.rows)
            yield line
        raise damaged(f"it has no last line, after {count:,} rows")

    def _lines(self) -> Iterator[bytes]:
        self._file.seek(0)
        size, longest = 0, min(LONGEST_LINE, self._most or LONGEST_LINE)
        try:
            with gzip.GzipFile(fileobj=self._file, mode="rb") as packed:
                while line := packed.readline(longest + 1):
                    size += len(line)
                    if self._most is not None and size > self._most:
                        raise too_large("The file", self._most)
                    if len(line) > longest:
                        raise too_large("A line of the file", longest)
                    yield line
        except EOFError:
            cut = f"The file is cut short: it stops after {self._file.tell():,} bytes."
            raise invalid(f"{cut} Copy it again.") from None
        except (gzip.BadGzipFile, zlib.error) as error:
            raise damaged(f"its checksum or its compression is wrong ({error})") from None


def damaged(why: str) -> Refused:
    return invalid(f"The file is damaged: {why}.")


def later(header: Header, what: str) -> Refused:
    return invalid(
        f"The file has {what[:100]}, which this release doesn't know. Lantai "
        f"{header.release[:20]} wrote it, and this is {__version__}. Upgrade this one."
    )


def too_large(what: str, most: int) -> Refused:
    return Refused("too_large", f"{what} unpacks to more than {most // MB:,} MB, the limit.")


def _is_row(row: object, columns: Sequence[str]) -> bool:
    return isinstance(row, list) and len(row) == len(columns)


def _foreign(kind: Kind) -> Refused:
    command = "backup" if kind is Kind.BACKUP else "export"
    return invalid(
        f"This is not a file from `lantai {command}`. If it has been unpacked, zipped or saved by "
        "an editor since, use the file as it was written."
    )


def _header(line: bytes, kind: Kind) -> Header:
    try:
        mark = json.decode(line, type=_Mark)
        if mark.lantai != kind:
            raise invalid(_OTHER_KIND[Kind(mark.lantai)])
        if mark.format > FORMAT:
            raise invalid(
                f"The file has format {mark.format}, from a later release. "
                f"This one reads up to {FORMAT}."
            )
        return json.decode(line, type=Header)
    except (ValueError, DecodeError, RecursionError):
        raise _foreign(kind) from None
