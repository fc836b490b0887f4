"""An exported session, read and checked. Its set-up is in memory, and its history is streamed."""

import zlib
from collections import defaultdict
from collections.abc import Iterator
from typing import IO, Any, TypeVar

from django.core.exceptions import ValidationError
from django.db import models
from msgspec import convert

from engine.terms import SessionStatus
from exchange.keeping import archive, contents, table_rows
from exchange.keeping.archive import MB, Archive, Kind, Rows
from exchange.models import (
    Account,
    Commit,
    Listing,
    Progress,
    Session,
    Snapshot,
    StockListing,
    User,
)
from exchange.refusals import Refused
from exchange.setup import holidays_of, product_of, stock_of
from exchange.storage.formats import decode_clearing

M = TypeVar("M", bound=models.Model)

MOST_PEOPLE = 20_000
MOST_SETUP_ROWS = 200_000
LARGEST_UNPACKED = 256 * MB  # of one commit or snapshot
UNPACKS_TO = 10  # times the file's own limit, for all of them
NAMES = ("username", "symbol", "product")


class Parcel:
    """`most` is how many bytes the file may unpack to."""

    def __init__(self, file: IO[bytes], most: int) -> None:
        self._archive, self._most = Archive(file, Kind.SESSION, most), UNPACKS_TO * most
        self._unpacked, self._largest = 0, min(most, LARGEST_UNPACKED)
        known: list[type[models.Model]] = [User, Session, *contents.setup_tables()]
        tables = {each._meta.db_table: each for each in known}
        self.setup = defaultdict[type[models.Model], list[Any]](list)
        for line in self._archive:
            if (model := tables.get(line.table)) is not None:
                self.setup[model] += map(_checked, self._rows(model, line))
                self._check_size()
            elif line.table not in (Commit._meta.db_table, Snapshot._meta.db_table):
                raise archive.later(self._archive.header, f"the table {line.table}")
        if len(sessions := self.setup.pop(Session, [])) != 1:
            raise archive.damaged(f"it has {len(sessions)} sessions, not one")
        self.session: Session = sessions[0]
        self.people: list[User] = self.setup.pop(User, [])

    def history(self) -> Iterator[Commit | Snapshot]:
        tables: dict[str, Any] = {each._meta.db_table: each for each in (Commit, Snapshot)}
        for line in self._archive:
            for row in self._rows(tables[line.table], line) if line.table in tables else ():
                self._check_unpacked(row.data)
                yield row

    def _rows(self, model: type[M], line: Rows) -> Iterator[M]:
        """A column that an earlier release didn't have takes its default."""
        table_rows.read_line(model, line, self._archive.header)
        left_out = contents.NOT_OF_A_SESSION if model is Session else contents.NOT_OF_A_ROW
        allowed = contents.PERSON if model is User else table_rows.columns_of(model, left_out)
        if barred := [each for each in line.columns if each not in allowed]:
            raise archive.damaged(f"no export has the column {line.table}.{barred[0]}")
        return (model(**dict(zip(line.columns, row, strict=True))) for row in line.rows)

    def _check_size(self) -> None:
        if len(self.setup[User]) > MOST_PEOPLE:
            raise Refused("too_large", f"An import has at most {MOST_PEOPLE:,} people.")
        if sum(map(len, self.setup.values())) > MOST_SETUP_ROWS:
            raise Refused("too_large", f"An import has at most {MOST_SETUP_ROWS:,} rows of set-up.")

    def _check_unpacked(self, data: bytes) -> None:
        size, unpacker = 0, zlib.decompressobj()
        try:
            while data and size <= self._largest:
                size += len(unpacker.decompress(data, MB))
                data = unpacker.unconsumed_tail
        except zlib.error:
            return  # its reader will say where it is damaged
        self._unpacked += size
        if size > self._largest:
            raise archive.too_large("A commit or snapshot in the file", self._largest)
        if self._unpacked > self._most:
            raise archive.too_large("The file's history", self._most)


def _checked(row: M) -> M:
    for field in row._meta.concrete_fields:
        if field.is_relation or (value := getattr(row, field.attname)) is None:
            continue
        try:
            setattr(row, field.attname, value := field.to_python(value))
            field.run_validators(value)
            if field.choices or field.attname in NAMES:  # validators pass over an empty value
                field.validate(value, row)
        except ValidationError as error:
            place = f"{row._meta.db_table}.{field.attname}"
            raise archive.damaged(f"{place} is refused ({' '.join(error.messages)})") from None
    match row:
        case Session():
            holidays_of(row)
            if row.clearing is not None:
                decode_clearing(row.clearing)
        case Listing():
            product_of(row)
            convert(row.months, dict[str, str])
        case StockListing():
            stock_of(row)
        case Account():
            _ = row.terms
            if not row.name.strip("."):  # as part of an address, it would be taken for a folder
                raise archive.damaged(f"an account is named {row.name!r}")
        case Progress():
            SessionStatus(row.status)
    return row
