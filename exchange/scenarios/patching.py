"""Changing one part of a scenario's text, and leaving the rest as its author wrote it.

tomlkit is given only the table that changes. Given a whole file, it gathers each list's tables
together, which parts them from their comments, and it takes seconds over a long one.
"""

import re
import tomllib
from contextlib import suppress
from typing import Any

import tomlkit
from msgspec import Struct
from tomlkit.exceptions import TOMLKitError
from tomlkit.items import AoT, Table

from exchange.scenarios import writing
from exchange.scenarios.converting import spelt
from exchange.scenarios.faults import Path, ScenarioFault
from exchange.scenarios.loose import as_list, key_in, value_at
from exchange.scenarios.syntax import STRING, tables_of

_PIECE = re.compile(rf"#.*|{STRING}|(?P<first>(?m:^[ \t]*\[))|[\[\]]")


class Patched(Struct, frozen=True):
    """`rewritten`: its layout was too unusual to keep, and its comments are gone."""

    text: str
    rewritten: bool = False


class _Block(Struct):
    """A table of the file's own with its subtables, and the comments just above it."""

    name: str
    lines: list[str]


def patched(text: str, path: Path, value: Any) -> Patched:
    """`path` is empty, a key, or a list's name and a place in it, which may be one past its end.

    A value of None takes it out. It raises `ScenarioFault` if the text is not TOML.
    """
    old = tables_of(text)
    new = _with(old, path, value)
    with suppress(TOMLKitError, ScenarioFault, tomllib.TOMLDecodeError):
        edited = _edited(text, old, new, path)
        if _bare(tables_of(edited)) == _bare(new):
            return Patched(edited)
    return Patched(writing.text_from(new), rewritten=True)


def _with(tables: dict[str, Any], path: Path, value: Any) -> dict[str, Any]:
    if not path:
        return dict(value)
    key = key_in(tables, str(path[0]))
    if isinstance(place := path[-1], int):
        items = as_list(tables.get(key))
        value = [*items[:place], *([] if value is None else [value]), *items[place + 1 :]]
    if value in (None, [], {}):
        return {name: each for name, each in tables.items() if name != key}
    return tables | {key: value}


def _edited(text: str, old: dict[str, Any], new: dict[str, Any], path: Path) -> str:
    blocks = _blocks(text)
    key = key_in(old, str(path[0])) if path else ""
    own = [at for at, each in enumerate(blocks) if path and each.name == path[0]]
    place = path[-1] if path and isinstance(path[-1], int) else 0
    before, after = value_at(old, path), value_at(new, path)
    if not own and (key in old or not isinstance(after, dict) or not path):
        _change(blocks[0], old, new, [])
    elif before is None:
        added = writing.text_from({key: [after] if len(path) > 1 else after})
        blocks.insert(own[-1] + 1 if own else len(blocks), _Block(key, added.split("\n")))
    elif len(as_list(new.get(key))) < len(as_list(old[key])):
        del blocks[own[place]]
    else:
        _change(blocks[own[place]], before, after, [key])
    parts = ("\n".join(each.lines).strip("\n") for each in blocks)
    return "\n\n".join(filter(None, parts)) + "\n"


def _blocks(text: str) -> list[_Block]:
    """The first has the scenario's own keys. Comments that stand apart are a block with no name."""
    headers, depth, line, read = set(), 0, 0, 0
    for found in _PIECE.finditer(text):
        if found["first"] and not depth:
            line, read = line + text.count("\n", read, found.start()), found.start()
            headers.add(line)
        depth += {"[": 1, "]": -1}.get(found[0].strip(), 0)
    blocks = [_Block("", [])]
    for number, each in enumerate(text.split("\n")):
        if number in headers:
            [(name, inner)] = tomllib.loads(each).items()
            if inner in ({}, [{}]):
                above = _taken(blocks[-1].lines, r"\s*#.*")
                blocks += [_Block("", _taken(blocks[-1].lines, r"\s*(#.*)?"))]
                blocks += [_Block(spelt(name), above)]
        blocks[-1].lines.append(each)
    return blocks


def _taken(lines: list[str], pattern: str) -> list[str]:
    """The last lines that match, taken off the list."""
    taken = []
    while lines and re.fullmatch(pattern, lines[-1]) and not re.search("'''|\"\"\"", lines[-1]):
        taken.append(lines.pop())
    return taken[::-1]


def _change(block: _Block, old: dict[str, Any], new: dict[str, Any], keys: list[str]) -> None:
    document = tomlkit.parse("\n".join(block.lines) + "\n")
    table: Any = document
    for key in keys:
        table = table[key][0] if isinstance(table[key], AoT) else table[key]
    _merge(table, old, new)
    block.lines = document.as_string().split("\n")


def _merge(table: Any, old: dict[str, Any], new: dict[str, Any]) -> None:
    for key in old.keys() - new.keys():
        del table[key]
    for key, value in new.items():
        if key in old and _bare(old[key]) == _bare(value):
            continue
        there = table.get(key)
        if isinstance(there, Table) and isinstance(value, dict):
            _merge(there, old[key], value)
        elif isinstance(there, AoT) and isinstance(value, list) and len(value) == len(there):
            for each in zip(there, old[key], value, strict=True):
                _merge(*each)
        elif any(isinstance(each, dict) for each in as_list(value)):
            table[key] = tomlkit.value(writing.inline(value))
        else:
            table[key] = tomlkit.value(writing.text_from({"a": value}).partition("=")[2].strip())


def _bare(value: Any) -> Any:
    """Without the space around text, which a reader drops."""
    if isinstance(value, dict):
        return {key: _bare(each) for key, each in value.items()}
    if isinstance(value, list):
        return list(map(_bare, value))
    return value.strip() if isinstance(value, str) else value
