"""Between decimals on the wire and the engine's integers, by the types of the engine's fields."""

from decimal import Decimal
from typing import Any, TypeVar, get_args, get_origin

from msgspec import UNSET, Struct, convert
from msgspec.structs import asdict, fields

from engine.values import (
    MONEY_DECIMALS,
    PRICE_DECIMALS,
    Money,
    Percent,
    Price,
    Unfit,
    format_money,
    format_price,
    parse_money,
)
from exchange.refusals import invalid
from exchange.wire.inputs import price_from

S = TypeVar("S", bound=Struct)


def money_from(number: Decimal, field: str) -> Money | Unfit:
    price = price_from(number, field)
    return price if isinstance(price, str) else parse_money(format_price(price))


def read(sent: Struct, *like: type[Struct]) -> dict[str, Any]:
    """The fields that were sent, each in the units of its namesake among the engine's structs."""
    types = {field.name: field.type for each in like for field in fields(each)}
    given = {name: value for name, value in asdict(sent).items() if value is not UNSET}
    return {name: _read(value, types.get(name), name) for name, value in given.items()}


def written(shape: type[S], *records: Struct, **others: Any) -> S:
    """The shape, with each of its fields from the records, unless it is among the `others`."""
    values = {name: value for each in records for name, value in _written(each).items()} | others
    own = {name: values[name] for name in shape.__struct_fields__ if name in values}
    return convert({name: value for name, value in own.items() if value is not UNSET}, shape)


def _read(value: Any, kind: Any, field: str) -> Any:
    inner = (get_args(kind) or [kind])[0]
    if isinstance(value, list):
        return tuple(_read(each, inner, field) for each in value)
    if isinstance(value, Struct):
        return inner(**read(value, inner))
    if not isinstance(value, Decimal):
        return value
    number = money_from(value, field) if inner is Money else price_from(value, field)
    if isinstance(number, str):
        decimals = MONEY_DECIMALS if inner is Money else PRICE_DECIMALS
        raise invalid(f"`{field}` has at most 14 digits and {decimals} decimals, unlike {number}.")
    return number


def _written(record: Struct) -> dict[str, Any]:
    return {each.name: _write(getattr(record, each.name), each.type) for each in fields(record)}


def _write(value: Any, kind: Any) -> Any:
    inner = (get_args(kind) or [kind])[0]
    if get_origin(kind) is tuple:
        return [_write(each, inner) for each in value]
    if isinstance(value, Struct):
        return _written(value)
    if value is None or inner not in (Money, Price, Percent):
        return value
    return format_money(value) if inner is Money else format_price(value)
