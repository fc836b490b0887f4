"""Reading a scenario's file. It is only data: nothing in it is run."""

from typing import Any

from msgspec.structs import replace

from exchange.scenarios.converting import SPOILT, convert, spelt
from exchange.scenarios.faults import Fault, Faults, ScenarioFault
from exchange.scenarios.places import Places
from exchange.scenarios.planning import rehearse
from exchange.scenarios.scenario import FORMAT, Scenario
from exchange.scenarios.shapes import shape_of
from exchange.scenarios.syntax import tables_of, text_of

# With a fault in one of these, checking the rest against it would report only echoes.
_FOUNDATIONS = (
    *("start_date", "start_time", "length", "interest_rate", "prevent_self_match", "index"),
    *("companies", "products", "stocks", "clearing", "roles", "groups"),
)


def read(data: bytes | str) -> Scenario:
    """Raises `ScenarioFault`, with each fault's line, unless every seed can play it through."""
    text = text_of(data)
    tables = tables_of(text)
    try:
        return from_tables(tables)
    except ScenarioFault as refusal:
        places = Places(text)
        placed = (replace(each, line=places.line_of(each.path)) for each in refusal.faults)
        raise ScenarioFault(sorted(placed, key=lambda each: each.line), refusal.more) from None


def from_tables(tables: dict[str, Any]) -> Scenario:
    """From keys and values as `writing.tables_from` gives them, or as text typed in a form."""
    _check_format({spelt(key): value for key, value in tables.items()}.get("format"))
    faults = Faults()
    scenario: Scenario = convert(tables, shape_of(Scenario), (), faults)
    if not any(_is_spoilt(getattr(scenario, name)) for name in _FOUNDATIONS):
        rehearse(scenario, faults)
    faults.stop_if_any()
    return scenario


def _check_format(version: object) -> None:
    if version is None:
        detail = f"A scenario's file starts with format = {FORMAT}, before any [table]. Add that."
    elif isinstance(version, int) and FORMAT < version < 10**6:
        detail = f"This is in format {version}, and Lantai reads up to {FORMAT}. Upgrade Lantai."
    elif version not in (FORMAT, str(FORMAT)):
        detail = f"There is no such format. Write format = {FORMAT}."
    else:
        return
    raise ScenarioFault([Fault(("format",), detail)])


def _is_spoilt(value: object) -> bool:
    return value is SPOILT or (isinstance(value, tuple) and SPOILT in value)
