"""From a file's tables to a scenario's structs, noting every fault on the way."""

from collections.abc import Iterable, Sequence
from typing import Any, TypeVar

from msgspec import Struct

from exchange.scenarios.faults import Faults, Path, Wrong, one_of, quoted, suggestion
from exchange.scenarios.scalars import read_scalar
from exchange.scenarios.scenario import Scenario
from exchange.scenarios.shapes import Shape, keys_of, shape_of

T = TypeVar("T")

MOST_ITEMS = 5000  # of a list that has no limit of its own
SPOILT: Any = object()


def spelt(key: str) -> str:
    return "-".join(key.lower().replace("_", " ").split())


def sound(items: Sequence[T]) -> list[tuple[int, T]]:
    """Those that have no fault yet, with their places in the list."""
    return [] if items is SPOILT else [each for each in enumerate(items) if each[1] is not SPOILT]


def convert(value: object, shape: Shape, path: Path, faults: Faults) -> Any:
    """`SPOILT` if it has a fault other than an unknown key.

    The scenario itself and its own lists hold their spoilt parts, so that the rest can be checked.
    """
    with faults.at(*path):
        if shape.tables:
            return _table(value, shape.tables, path, faults)
        if shape.container is tuple:
            return _items(value, shape, path, faults)
        if shape.container is dict:
            return _mapping(value, shape, path, faults)
        return read_scalar(value, shape)
    return SPOILT


def _table(value: object, tables: tuple[type[Struct], ...], path: Path, faults: Faults) -> Any:
    if not isinstance(value, dict):
        example = keys_of(tables[0])[0].name
        how = f"under [{path[0]}], with single brackets" if len(path) == 1 else "in braces"
        raise Wrong(f"This takes keys, such as {example}. Write them {how}.")
    given: dict[str, object] = {}
    for name, each in value.items():
        if spelt(name) in given:
            faults.add((*path, spelt(name)), "This is given twice. Remove one.")
        given[spelt(name)] = each
    table = _tagged(given, tables)
    keys = {key.name: key for key in keys_of(table)}
    values, meant = {}, ""
    for name, each in given.items():
        if key := keys.get(name):
            values[key.field] = convert(each, key.shape, (*path, name), faults)
        else:
            meant += (advice := _advice(name, keys))
            faults.add((*path, name), f"There is no key {quoted(name)} here. {advice}")
    for key in keys.values():
        if key.required and key.field not in values:
            values[key.field] = SPOILT
            if quoted(key.name) not in meant:
                about = key.shape.meta.description or ""
                faults.add((*path, key.name), f"This is missing. Add it. {about}".strip())
    if path and any(each is SPOILT for each in values.values()):
        return SPOILT
    try:
        return table(**values)
    except ValueError as error:  # the struct's own check of its keys against each other
        raise Wrong(str(error)) from None


def _advice(name: str, keys: Iterable[str]) -> str:
    """A key that is typed at the end of a file falls into its last table."""
    if any(key.name == name and key.shape.container is not tuple for key in keys_of(Scenario)):
        return "If it is the scenario's own, move it above the first [table]."
    return suggestion(name, keys)


def _tagged(given: dict[str, object], tables: tuple[type[Struct], ...]) -> type[Struct]:
    """It takes the tag out."""
    field = tables[0].__struct_config__.tag_field
    if field is None:
        return tables[0]
    kinds = {str(each.__struct_config__.tag): each for each in tables}
    if field not in given:
        raise Wrong(f"This is missing. Add it. Use one of: {', '.join(kinds)}.", field)
    return kinds[one_of(spelt(str(given.pop(field))), kinds, field, field)]


def _items(value: object, shape: Shape, path: Path, faults: Faults) -> Any:
    """A list of one may be written without its brackets."""
    items = value if isinstance(value, list) else [value]
    if shape.is_list:
        _check_count(len(items), shape)
        shapes = [shape_of(shape.parts[0])] * len(items)
    elif len(items) == len(shape.parts):
        shapes = list(map(shape_of, shape.parts))
    else:
        raise Wrong(f"This takes {len(shape.parts)} values in brackets, not {len(items)}.")
    read = tuple(
        convert(item, each, (*path, number), faults)
        for number, (item, each) in enumerate(zip(items, shapes, strict=True))
    )
    return SPOILT if len(path) > 1 and any(each is SPOILT for each in read) else read


def _mapping(value: object, shape: Shape, path: Path, faults: Faults) -> Any:
    if not isinstance(value, dict):
        raise Wrong("This takes names with values, in braces: { NAME = VALUE }.")
    _check_count(len(value), shape)
    names, values = map(shape_of, shape.parts)
    read = {
        read_scalar(name, names): convert(each, values, (*path, spelt(name)), faults)
        for name, each in value.items()
    }
    return SPOILT if any(each is SPOILT for each in read.values()) else read


def _check_count(count: int, shape: Shape) -> None:
    least, most = shape.meta.min_length or 0, shape.meta.max_length or MOST_ITEMS
    if not least <= count <= most:
        raise Wrong(f"This takes from {least} to {most:,} items, not {count:,}.")
