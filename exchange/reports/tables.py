"""A document as tables of typed columns, read from the annotations of its view."""

from collections.abc import Iterable, Iterator, Sequence
from datetime import date
from enum import Enum
from functools import cache
from types import SimpleNamespace
from typing import Any, Literal, TypeVar, get_args, get_origin, get_type_hints

from msgspec import Meta, Struct
from msgspec.structs import replace

from exchange.wire.cells import Cell, Heading, Mark
from exchange.wire.report_views import DailyReport
from exchange.wire.statement_views import DailyStatement

Document = DailyStatement | DailyReport
D = TypeVar("D", DailyStatement, DailyReport)

MOST_ON_PAGE = 1000
MOST_IN_FILE = 250_000
SUMMARY = "summary"

_NOT_CUT_HERE = ("trades", "cash", "funds", "net_worth")
_FORMULA_STARTS = ("=", "+", "-", "@", "\t", "\r")
_PLAIN = {str: Cell.TEXT, int: Cell.COUNT, bool: Cell.FLAG, date: Cell.DAY}
_WORDS = {"vwap": "VWAP"}


class Column(Struct, frozen=True):
    name: str
    heading: str
    cell: Cell
    marks: frozenset[Mark]

    @property
    def is_figure(self) -> bool:
        return self.cell in (Cell.ID, Cell.COUNT, Cell.MONEY, Cell.PRICE)


class Table(Struct, frozen=True):
    """A row has an attribute for each column. `cut` is whether later rows were left out."""

    name: str
    title: str
    note: str
    columns: tuple[Column, ...]
    rows: Sequence[Any] = ()
    cut: bool = False


def plain_table(
    name: str, headings: Sequence[tuple[str, Cell]], rows: Iterable[Sequence[object]]
) -> Table:
    """For rows that have no view of their own."""
    columns = tuple(Column(f"c{at}", *each, frozenset()) for at, each in enumerate(headings))
    names = [each.name for each in columns]
    cells = [SimpleNamespace(**dict(zip(names, row, strict=True))) for row in rows]
    return Table(name, name.capitalize(), "", columns, cells)


def summary_of(document: Document) -> Table:
    return Table(SUMMARY, "Summary", "", _columns(type(document)), [document])


def tables_of(document: Document) -> list[Table]:
    return [
        replace(each, rows=getattr(document, each.name), cut=each.name in document.cut)
        for each in _tables(type(document))
    ]


def cut_to(document: D, most: int) -> D:
    """Trades are cut as they are read, so that a spread keeps its legs. Balances never are."""
    for table in tables_of(document):
        if len(table.rows) > most and table.name not in _NOT_CUT_HERE:
            setattr(document, table.name, table.rows[:most])
            document.cut.append(table.name)
    if document.cut:
        names = ", ".join(name.replace("_", " ") for name in document.cut)
        document.notice += f" Only the first {most:,} are given of: {names}."
    return document


def looks_like_formula(text: str) -> bool:
    return text.startswith(_FORMULA_STARTS) or text.lstrip().startswith(_FORMULA_STARTS)


@cache
def in_words(code: str) -> str:
    return _WORDS.get(code) or code.replace("-", " ").replace("_", " ").capitalize()


@cache
def _tables(shape: type) -> tuple[Table, ...]:
    tables = []
    for name, parts in _fields(shape):
        about = next((each for each in parts if isinstance(each, Meta) and each.title), None)
        if about is not None:
            row = next(e for e in parts if isinstance(e, type) and issubclass(e, Struct))
            tables.append(Table(name, about.title or "", about.description or "", _columns(row)))
    return tuple(tables)


@cache
def _columns(shape: type) -> tuple[Column, ...]:
    return tuple(
        Column(
            name,
            next((each.text for each in parts if isinstance(each, Heading)), in_words(name)),
            _cell(parts),
            frozenset(each for each in parts if isinstance(each, Mark)),
        )
        for name, parts in _fields(shape)
        if list not in parts
    )


def _cell(parts: list[Any]) -> Cell:
    if named := next((each for each in parts if isinstance(each, Cell)), None):
        return named
    if Literal in parts or any(isinstance(e, type) and issubclass(e, Enum) for e in parts):
        return Cell.WORD
    return next(cell for plain, cell in _PLAIN.items() if plain in parts)


def _fields(shape: type) -> list[tuple[str, list[Any]]]:
    hints = get_type_hints(shape, include_extras=True)
    return [(name, list(_parts(hint))) for name, hint in hints.items()]


def _parts(hint: Any) -> Iterator[Any]:
    """All that an annotation is made of, however deep."""
    yield get_origin(hint) or hint
    for each in get_args(hint):
        yield from _parts(each)
