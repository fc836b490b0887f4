"""Reads a heap snapshot of V8's, to tell a page's own data from the code compiled for it."""

from msgspec import Struct, json

# Whatever else a snapshot lists is V8's or the browser's: code, shapes, the DOM and styles.
DATA = {"array", "bigint", "closure", "number", "object", "regexp", "string", "symbol"}
DATA |= {"concatenated string", "sliced string"}


class Weights(Struct, frozen=True):
    """In bytes."""

    data: int
    code: int


class _Meta(Struct):
    node_fields: list[str]
    node_types: list[list[str] | str]


class _Heading(Struct):
    meta: _Meta


class _Snapshot(Struct):
    snapshot: _Heading
    nodes: list[int]  # each node's fields in turn


def weigh(text: str) -> Weights:
    read = json.decode(text, type=_Snapshot)
    fields, names = read.snapshot.meta.node_fields, read.snapshot.meta.node_types[0]
    kinds, sizes = (read.nodes[fields.index(each) :: len(fields)] for each in ("type", "self_size"))
    nodes = [(names[kind], size) for kind, size in zip(kinds, sizes, strict=True)]
    return Weights(
        sum(size for name, size in nodes if name in DATA),
        sum(size for name, size in nodes if name == "code"),
    )
