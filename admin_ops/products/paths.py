"""A product as values by path, such as `hours.morning_open`, and back again."""

from collections.abc import Mapping
from typing import Any, TypeVar

from msgspec.structs import asdict, replace

from engine.products import catalogue
from engine.products.product import HkatsTerms, StrikeGap, StrikeLadder, Terms
from engine.values import PRICE_SCALE, Price

T = TypeVar("T", bound=Terms)

NONE = "none"
_LADDER = StrikeLadder(3, (StrikeGap(Price(0), Price(20 * PRICE_SCALE)),))

# Terms that a product has while it is on that venue, under the venue's name.
VENUE_TERMS = {"hkats": HkatsTerms()}
_ONLY_ON = dict.fromkeys(("band", "reserve_band", "settlement_band", "protection", "spike"), "bmd")

# Each kind of a rule, with the example whose values a form offers when that kind is chosen.
RULES: dict[str, dict[str, Terms | None]] = {
    "months": {
        "Months in a row, then so many of a cycle": catalogue.FKLI.months,
        "Months in a row, then a cycle up to a horizon": catalogue.FCPO.months,
        "So many of a cycle, and so many others": catalogue.FKB3.months,
    },
    "last_day": {
        "The month’s last business day": catalogue.FKLI.last_day,
        "A day of the month": catalogue.FCPO.last_day,
        "A weekday of the month": catalogue.FKB3.last_day,
    },
    "limits": {
        "None": None,
        "A percentage, measured again after lunch": catalogue.FKLI.limits,
        "A percentage that widens after a cooling-off": catalogue.FCPO.limits,
        "A sum that steps up from day to day": catalogue.FPKO.limits,
    },
    "option.far_strikes": {"The same as the near months": None, "Strikes of their own": _LADDER},
    "hkats": {"None": None, "HKATS’s terms": VENUE_TERMS["hkats"]},
    "duty": {"No duties": None, "A duty to quote, measured by month": catalogue.EF3.duty},
}


def kind_of(rule: Terms | None) -> str:
    return NONE if rule is None else type(rule).__name__


def values_of(terms: Terms, prefix: str = "") -> dict[str, Any]:
    """A rule's own path holds its kind."""
    values: dict[str, Any] = {}
    for name, value in asdict(terms).items():
        path = prefix + name
        if isinstance(value, Terms):
            values |= values_of(value, f"{path}.")
        values[path] = kind_of(value) if path in RULES else value
    return values


def example_values() -> dict[str, Any]:
    values: dict[str, Any] = {}
    for path, kinds in RULES.items():
        for example in filter(None, kinds.values()):
            values |= values_of(example, f"{path}.")
    return values


def kinds_with(path: str) -> tuple[str, list[str]]:
    """The rule that a path is part of, and the kinds of it that have that part."""
    rule, _, name = path.rpartition(".")
    if rule in VENUE_TERMS:
        return "venue", [rule]
    if path in _ONLY_ON:
        return "venue", [_ONLY_ON[path]]
    examples = RULES.get(rule, {}).values()
    return rule, [kind_of(each) for each in examples if each and name in each.__struct_fields__]


def with_values(terms: T, values: Mapping[str, Any], prefix: str = "") -> T:
    """What `values` leaves out stays as it is."""
    changes = {}
    for name, value in asdict(terms).items():
        path = prefix + name
        if path in RULES and path in values:
            value = next(each for each in RULES[path].values() if kind_of(each) == values[path])
        elif path in values:
            value = values[path]
        changes[name] = (
            with_values(value, values, f"{path}.") if isinstance(value, Terms) else value
        )
    return replace(terms, **changes)
