"""Reads what a client sent into a struct, or says what is wrong with it and where."""

import re
from collections.abc import Callable, Mapping
from decimal import InvalidOperation
from functools import cache
from typing import Any, TypeVar

import msgspec
from msgspec import inspect

from exchange.refusals import Refused, invalid

T = TypeVar("T")

MAX_DETAIL = 200
_PLACE = re.compile(r" - at `\$\.?([^`]*)`$")
_BOM = b"\xef\xbb\xbf"

# Working these out takes a hundred times as long as using them.
_decoder: "Callable[[Any], msgspec.json.Decoder[Any]]" = cache(msgspec.json.Decoder)
_type_info: Callable[[Any], inspect.Type] = cache(inspect.type_info)


def read_json(data: bytes, shape: type[T] | Any) -> T:
    try:
        decoded: T = _decoder(shape).decode(data.removeprefix(_BOM))
    except msgspec.ValidationError as error:
        raise _explain(str(error), shape) from None
    except (msgspec.DecodeError, UnicodeDecodeError) as error:
        raise Refused("malformed", f"This is not valid JSON in UTF-8: {error}.") from None
    except RecursionError:
        raise Refused("malformed", "This JSON is nested too deeply.") from None
    except InvalidOperation:
        raise invalid("A number's exponent is too large.") from None
    return decoded


def read_query(query: Mapping[str, str], shape: type[T]) -> T:
    try:
        return msgspec.convert({k: v for k, v in query.items() if v}, shape, strict=False)
    except msgspec.ValidationError as error:
        raise _explain(str(error), shape) from None


def _explain(message: str, shape: Any) -> Refused:
    place = _PLACE.search(message)
    field, message = (place[1], message[: place.start()]) if place else ("", message)
    if "matching regex" in message:
        message = "It has a character that is not allowed"
    elif len(message) > MAX_DETAIL:
        message = message[:MAX_DETAIL] + "…"
    if choices := _choices(_type_info(shape), field.split(".") if field else []):
        message += f". Use one of: {', '.join(choices)}"
    return invalid(f"`{field}`: {message}." if field else f"{message}.")


def _choices(shape: inspect.Type, path: list[str]) -> list[str]:
    """The values that the field at a path can have, if they are few."""
    match shape:
        case inspect.UnionType(types=members):
            return [choice for member in members for choice in _choices(member, path)]
        case inspect.StructType(tag=str(tag)) if path == [shape.tag_field]:
            return [tag]
        case inspect.StructType(fields=fields) if path:
            named = (field.type for field in fields if field.encode_name == path[0])
            return [choice for member in named for choice in _choices(member, path[1:])]
        case inspect.EnumType(cls=values) if not path:
            return [str(member.value) for member in values]
    return []
