"""Any command in words, from its name and the types of its fields."""

import re
from collections.abc import Callable, Iterator
from functools import cache
from typing import Any, get_args

from msgspec import Struct
from msgspec.structs import FieldInfo, fields

from engine.times import Time, to_datetime
from engine.values import Money, Percent, Price, format_money, format_price

MOST_ITEMS = 6  # of a list

_UNITS: dict[object, Callable[[Any], str]] = {
    Price: format_price,
    Money: format_money,
    Percent: lambda rate: f"{format_price(rate)}%",
    Time: lambda time: f"{to_datetime(time):%Y-%m-%d %H:%M:%S}",
}
_SAID_ELSEWHERE = ("time", "reason", "announced")


def spelled(command: Struct) -> str:
    """`HaltContract(symbol="FKLIM2")` is "Halt contract: symbol FKLIM2."."""
    name = re.sub(r"(?<!^)(?=[A-Z])", " ", type(command).__name__).capitalize()
    details = fields_of(command)
    return f"{name}: {details}." if details else f"{name}."


def fields_of(record: Struct) -> str:
    """Those that are not as they are by default."""
    given = ((each, getattr(record, each.name)) for each in _fields(type(record)))
    return ", ".join(
        f"{field.name.replace('_', ' ')} {value_of(value, field.type)}"
        for field, value in given
        if field.name not in _SAID_ELSEWHERE and value not in (None, "", (), field.default)
    )


def types_in(hint: Any) -> Iterator[Any]:
    yield hint
    for each in get_args(hint):
        yield from types_in(each)


@cache
def _fields(shape: type[Struct]) -> tuple[FieldInfo, ...]:
    return fields(shape)


def value_of(value: object, hint: Any) -> str:
    if isinstance(value, Struct):
        return f"({fields_of(value)})"
    if isinstance(value, tuple | list):
        more = f" and {len(value) - MOST_ITEMS:,} more" if len(value) > MOST_ITEMS else ""
        return "; ".join(value_of(each, hint) for each in value[:MOST_ITEMS]) + more
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, int):
        return next((_UNITS[each] for each in types_in(hint) if each in _UNITS), str)(value)
    return str(value)
