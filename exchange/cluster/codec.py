"""Any message for a host, and any answer, as MessagePack.

An answer's shape depends on the question, so each struct and enum goes with its class's name.
Only Lantai's own structs and enums can be named, and nothing is imported or called but those.
"""

import sys
from collections.abc import Callable
from datetime import date, datetime, time
from decimal import Decimal
from enum import Enum
from functools import cache
from typing import Any

from msgspec import DecodeError, Struct, msgpack, structs

from exchange.refusals import Refused

_OURS = ("engine", "exchange")
_PLAIN = frozenset({str, bool, float, bytes, type(None)})
_SEQUENCES: dict[str, type] = {each.__name__: each for each in (list, tuple, set, frozenset)}
_FROM_TEXT: dict[str, Callable[[str], object]] = {
    "int": int,  # one that is too large for MessagePack
    "Decimal": Decimal,
    "date": date.fromisoformat,
    "time": time.fromisoformat,
    "datetime": datetime.fromisoformat,
}


class Unsendable(Exception):
    """A value can't be encoded, or data is no value of this release's."""


def encode(value: object) -> bytes:
    try:
        return msgpack.encode(_pack(value))
    except UnicodeEncodeError as error:
        raise Unsendable(str(error)) from error


def decode(data: bytes) -> Any:
    try:
        return _unpack(msgpack.decode(data))
    except (DecodeError, ArithmeticError, AttributeError, TypeError, ValueError) as error:
        raise Unsendable(f"{type(error).__name__}: {error}") from error


def _pack(value: Any) -> Any:
    """Anything but a plain value becomes a pair: its kind, and its contents."""
    kind: Any = type(value)
    if kind in _PLAIN or (kind is int and -(2**63) <= value < 2**63):
        return value
    if isinstance(value, Struct):
        # Most fields are plain, and a call for each would be most of the time.
        fields = zip(value.__struct_fields__, structs.astuple(value), strict=True)
        return _name(kind), {name: e if type(e) in _PLAIN else _pack(e) for name, e in fields}
    if isinstance(value, Enum):
        return _name(kind), _pack(value.value)
    if kind.__name__ in _SEQUENCES:
        return kind.__name__, [_pack(each) for each in value]
    if isinstance(value, dict):
        return "dict", [(_pack(key), _pack(each)) for key, each in value.items()]
    if isinstance(value, Refused):
        return "Refused", (_pack(value.code), str(value.detail))
    if isinstance(value, str):
        return str.__str__(value)
    if kind.__name__ in _FROM_TEXT:
        return kind.__name__, str(value)
    raise Unsendable(f"A {kind.__qualname__} is neither a struct nor a plain value.")


def _unpack(packed: Any) -> Any:
    if type(packed) is not list:
        return packed
    name, contents = packed
    if ":" in name:
        kind = _named(name)
        if issubclass(kind, Enum):
            return kind(_unpack(contents))
        fields = contents.items()
        return kind(**{field: _unpack(e) if type(e) is list else e for field, e in fields})
    if name in _SEQUENCES:
        return _SEQUENCES[name](map(_unpack, contents))
    if name == "dict":
        return {_unpack(key): _unpack(each) for key, each in contents}
    if name == "Refused":
        return Refused(*map(_unpack, contents))
    if name in _FROM_TEXT:
        return _FROM_TEXT[name](contents)
    raise Unsendable(f"There is no kind of value called {name!r}.")


@cache
def _name(kind: type) -> str:
    name = f"{kind.__module__}:{kind.__qualname__}"
    _named(name)
    return name


@cache
def _named(name: str) -> type:
    module, _, path = name.partition(":")
    found: object = sys.modules.get(module) if module.partition(".")[0] in _OURS else None
    for step in path.split("."):
        found = getattr(found, "__dict__", {}).get(step)
    if isinstance(found, type) and issubclass(found, Struct | Enum) and found.__module__ == module:
        return found
    raise Unsendable(f"{name} is not one of Lantai's structs or enums.")
