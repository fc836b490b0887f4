"""A scenario's keys and items, in words for a page."""

from typing import Any

from msgspec import Struct

from admin_ops.scenarios.editor.sections import Part
from engine.scoring.weights import Measure, Scoring
from exchange.scenarios.converting import spelt
from exchange.scenarios.cue_parts import Cue
from exchange.scenarios.library import digest
from exchange.scenarios.loose import Table, as_list, as_table, key_in, value_at
from exchange.scenarios.scenario import Scenario
from exchange.scenarios.shapes import keys_of

LONGEST_DETAIL = 90
MEASURES = {
    Measure.PROFIT: "Profit, after fees",
    Measure.DRAWDOWN: "Drawdown: the largest fall in profit from a peak",
    Measure.ARRIVAL: "Clients’ orders, against the price when they came",
    Measure.VWAP: "Clients’ orders, against VWAP",
    Measure.HEDGE: "Exposure left unhedged",
    Measure.QUOTING: "Time that a quoting duty was met",
    Measure.BREACHES: "Breaches of the rules",
}
_SCALE = {"": "Weight", "full": "Full marks at", "none": "No marks at"}
_LABELS = {"ipo": "First day of listing", "one-of": "Cases", "to": "For", "shock": "Move"}
_NAMING = ("headline", "code", "symbol", "underlying", "name", "product")
_HEADINGS: dict[type, dict[str, str]] = {
    Scenario: dict.fromkeys(("brief", "notes"), "Brief and notes")
    | dict.fromkeys(("start-date", "start-time", "length", "speed", "skip-idle-after"), "Clock")
    | dict.fromkeys(
        (
            "depth",
            "interest-rate",
            "prevent-self-match",
            "decide-automatically",
            "index",
            "companies",
        ),
        "Market",
    ),
    Cue: dict.fromkeys((each.name for each in keys_of(Cue)), "When"),
    Scoring: {f"{m}-{end}".strip("-"): text for m, text in MEASURES.items() for end in _SCALE}
    | {"active-lots": "Taking part"},
}


class Item(Struct, frozen=True):
    """`version` changes when it does."""

    place: int
    name: str
    details: list[tuple[str, str]]
    version: str


def label_of(table: type[Struct], name: str) -> str:
    measure, _, end = name.partition("-")
    if table is Scoring and measure in MEASURES:
        return _SCALE[end]
    return _LABELS.get(name) or name.replace("-", " ").capitalize()


def heading_of(table: type[Struct], name: str) -> str:
    """Of the group of fields that it is in."""
    return next((e.get(name, "") for base, e in _HEADINGS.items() if issubclass(table, base)), "")


def about(table: type[Struct]) -> str:
    return (table.__doc__ or "").partition("\n")[0]


def version_of(value: Any) -> str:
    return digest(repr(value))


def items_of(tables: Table, part: Part) -> list[Item]:
    items = []
    for place, written in enumerate(as_list(value_at(tables, (part.name,)))):
        rest = dict(as_table(written))
        naming = (key_in(rest, each) for each in (("kind",) if part.name == "bots" else _NAMING))
        key = next((each for each in naming if each in rest), "")
        name = text_of(rest.pop(key, "")) or f"{(part.one or part.title).capitalize()}"
        details = [(spelt(key).replace("-", " "), _short(key, e)) for key, e in rest.items()]
        items.append(Item(place, name, details, version_of(written)))
    return items


def text_of(value: Any) -> str:
    if isinstance(value, dict):
        return ", ".join(f"{key} {text_of(each)}" for key, each in value.items())
    if isinstance(value, list):
        return ("; " if value and isinstance(value[0], dict) else ", ").join(map(text_of, value))
    if isinstance(value, bool):
        return "yes" if value else "no"
    return "" if value is None else str(value).strip()


def _short(key: str, value: Any) -> str:
    text = f"{len(as_list(value)):,} prices" if spelt(key) == "path" else text_of(value)
    return text[:LONGEST_DETAIL] + "…" * (len(text) > LONGEST_DETAIL) or "none"
