"""A scenario's tables as they are written, so that one with faults can be listed and edited."""

import re
from contextlib import suppress
from functools import lru_cache
from typing import Any

from msgspec import Struct

from engine.scoring.weights import Measure
from exchange.scenarios import moments
from exchange.scenarios.converting import spelt
from exchange.scenarios.faults import Path, ScenarioFault, Wrong
from exchange.scenarios.syntax import tables_of

Table = dict[str, Any]

MOST_NAMED = 6


class Outline(Struct, frozen=True):
    """`marks` are the measures that have a weight."""

    summary: str
    length: str
    instruments: list[str]
    marks: list[str]


@lru_cache(maxsize=64)
def loose_tables(text: str) -> Table:
    """Empty if its syntax is at fault. It is shared, so change only a copy."""
    try:
        return tables_of(text)
    except ScenarioFault:
        return {}


def key_in(table: Table, name: str) -> str:
    """As the table spells it, if it has it."""
    return name if name in table else next((e for e in table if spelt(e) == name), name)


def as_list(value: Any) -> list[Any]:
    """A list of one may be written without its brackets."""
    return value if isinstance(value, list) else [] if value is None else [value]


def as_table(value: Any) -> Table:
    return value if isinstance(value, dict) else {}


def value_at(value: Any, path: Path) -> Any:
    for step in path:
        if isinstance(step, int):
            value = next(iter(as_list(value)[step:]), None)
        else:
            value = as_table(value).get(key_in(as_table(value), step))
    return value


def names_in(tables: Table, listed: str, key: str) -> list[str]:
    """What the items of one list have under a key, each once."""
    items = as_list(value_at(tables, (listed,)))
    found = (name for item in items for name in as_list(value_at(item, (key,))))
    return list(dict.fromkeys(map(str, found)))


def outline_of(text: str) -> Outline:
    tables = loose_tables(text)
    traded = [*names_in(tables, "products", "code"), *names_in(tables, "stocks", "symbol")]
    traded = [each.upper() for each in traded]
    if len(traded) > MOST_NAMED:
        traded[MOST_NAMED - 1 :] = [f"{len(traded) - MOST_NAMED + 1} more"]
    if value_at(tables, ("companies",)) is True:
        traded.append("the companies’ stocks")
    weighed = [each for each in Measure if value_at(tables, ("scoring", each.value))]
    return Outline(
        str(value_at(tables, ("summary",)) or "")[:500],
        _length(str(value_at(tables, ("length",)) or ""), value_at(tables, ("speed",))),
        traded,
        ["VWAP" if each is Measure.VWAP else each.value for each in weighed],
    )


def _length(written: str, speed: object) -> str:
    with suppress(Wrong):
        when = moments.read_when(written)
        spaced = re.sub(r"(\d+)([hms])", r"\1 \2 ", moments.show_when(when)).replace(" m ", " min ")
        shown = ("until " if when < 0 else "") + spaced.strip()
        return f"{shown} at {speed}×" if isinstance(speed, int) and speed > 1 else shown
    return ""
