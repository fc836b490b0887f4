"""What each key of a scenario holds, for reading it, writing it and building forms."""

from functools import cache
from types import NoneType, UnionType
from typing import Annotated, Any, Generic, TypeVar, Union, get_args, get_origin

from msgspec import NODEFAULT, Meta, Struct
from msgspec.structs import fields

T = TypeVar("T", bound=int)


class Range(Struct, Generic[T], frozen=True):
    """The seed picks a value between these. A file writes "20 to 50", or just one value."""

    low: T
    high: T


def exactly(value: T) -> Range[T]:
    return Range(value, value)


class Shape(Struct, frozen=True):
    """`kind` is the annotation without its `Meta` and None. Bounds are in the engine's units.

    `tables` are the structs that it can be, and `parts` the arguments of a tuple, dict or range.
    """

    kind: Any
    meta: Meta
    optional: bool
    tables: tuple[type[Struct], ...]
    parts: tuple[Any, ...]

    @property
    def container(self) -> Any:
        return get_origin(self.kind)

    @property
    def is_list(self) -> bool:
        return self.container is tuple and self.parts[-1] is Ellipsis


class Key(Struct, frozen=True):
    """`name` is its spelling in a file, and `field` in its struct."""

    name: str
    field: str
    shape: Shape
    default: Any

    @property
    def required(self) -> bool:
        return self.default is NODEFAULT


@cache
def shape_of(annotation: Any) -> Shape:
    told: dict[str, Any] = {}
    optional, members = False, [annotation]
    while len(members) == 1 and get_origin(members[0]) in (Annotated, Union, UnionType):
        arguments = get_args(members[0])
        if get_origin(members[0]) is Annotated:
            members = [arguments[0]]
            for meta in reversed([each for each in arguments[1:] if isinstance(each, Meta)]):
                told = dict(meta.__rich_repr__()) | told
        else:
            optional |= NoneType in arguments
            members = [each for each in arguments if each is not NoneType]
    tables = tuple(e for e in members if isinstance(e, type) and issubclass(e, Struct))
    return Shape(members[0], Meta(**told), optional, tables, get_args(members[0]))


@cache
def keys_of(table: type[Struct]) -> tuple[Key, ...]:
    return tuple(
        Key(
            each.encode_name,
            each.name,
            shape_of(each.type),
            each.default if each.default_factory is NODEFAULT else each.default_factory(),
        )
        for each in fields(table)
    )
