"""The form for one table of a scenario, with the tables and lists inside it."""

from collections.abc import Iterable, Mapping
from typing import Any

from django import forms
from msgspec import Struct

from admin_ops.scenarios.editor import fields, words
from admin_ops.scenarios.editor.sections import OWN_KEYS
from exchange.scenarios.faults import Fault, Path, Wrong
from exchange.scenarios.loose import Table, as_list, as_table, key_in, value_at
from exchange.scenarios.scalars import LONGEST_WORD, is_prose
from exchange.scenarios.scenario import Scenario
from exchange.scenarios.shapes import Key, keys_of, shape_of

REMOVE = "remove"


class Group(Struct):
    """Fields under one heading. A `folded` group is closed until it is wanted."""

    heading: str
    about: str = ""
    folded: bool = False
    fields: list[tuple[Any, str]] = []


class TableForm(forms.Form):
    """A field is named by its path, as in `shock.0.percent`. An empty one leaves its key out.

    With no data it is bound to what is written, so that the faults in that are at their fields.
    """

    def __init__(
        self,
        table: type[Struct],
        written: Table,
        known: Mapping[str, list[str]],
        data: Mapping[str, Any] | None,
    ) -> None:
        super().__init__({} if data is None else data)
        self._table, self._written, self._known = table, written, known
        self.groups: list[Group] = []
        self.lists: dict[str, list[str]] = {}
        self._add_table(table, (), Group(""))
        if data is None:
            self.data = {name: field.initial for name, field in self.fields.items()}

    def typed(self) -> Table | None:
        """What is written, with the changes. None if something can't be put in a file at all."""
        typed = self._typed(self._table, ()) if self.is_valid() else None
        return None if self.errors else typed

    def show_faults(self, faults: Iterable[Fault], path: Path) -> None:
        """Those under the table's `path` in the scenario."""
        self.full_clean()
        for fault in faults:
            if fault.path[: len(path)] == path:
                inner = fault.path[len(path) :]
                names = (_name(inner[:length]) for length in range(len(inner), 0, -1))
                if name := next((each for each in names if each in self.fields), None):
                    self.add_error(name, fault.detail)
                elif path:
                    self.add_error(None, f"{Fault(inner, fault.detail)}")
        for name in [each for each in self.errors if each in self.fields][:1]:
            self.fields[name].widget.attrs["autofocus"] = True
        for group in self.groups:
            group.folded &= not any(field.errors for field, _ in group.fields)

    def _add_table(self, table: type[Struct], path: Path, main: Group) -> None:
        groups, inner = {"": main}, []
        for key in _keys(table):
            if _tables_of(key):
                inner.append(key)
                continue
            heading = words.heading_of(table, key.name)
            name, known = _name((*path, key.name)), self._known.get(key.name, [])
            written = value_at(self._written, (*path, key.name))
            field = fields.field_for(key, words.label_of(table, key.name), written, known)
            self.fields[name] = field
            if known and isinstance(field.widget, forms.TextInput):
                field.widget.attrs["list"], self.lists[key.name] = f"known-{key.name}", known
            groups.setdefault(heading, Group(heading)).fields.append((self[name], _width(key)))
        self.groups += [each for each in groups.values() if each.fields]
        for key in inner:
            self._add_inner(key, (*path, key.name), words.label_of(table, key.name))

    def _add_inner(self, key: Key, path: Path, label: str) -> None:
        table, written = _tables_of(key)[0], value_at(self._written, path)
        if not key.shape.is_list:
            self._add_table(table, path, Group(label, words.about(table), self._is_unused(path)))
            return
        one, count = label.removesuffix("s"), len(as_list(written))
        for place in range(self._rows(key, path)):
            heading = f"{one} {place + 1}" if place < count else f"Add a {one.lower()}"
            wanted = key.required and not place
            folded = self._is_unused((*path, place)) and not wanted
            self._add_table(table, (*path, place), Group(heading, words.about(table), folded))
            if place < count:
                name = _name((*path, place, REMOVE))
                self.fields[name] = forms.BooleanField(label="Remove this", required=False)
                self.groups[-1].fields.append((self[name], ""))

    def _rows(self, key: Key, path: Path) -> int:
        """Those that it has and a spare one, or as many as were sent."""
        rows = len(as_list(value_at(self._written, path))) + 1
        while _name((*path, rows, keys_of(_tables_of(key)[0])[0].name)) in self.data:
            rows += 1
        return min(rows, (key.shape.meta.max_length or rows) + 1)

    def _is_unused(self, path: Path) -> bool:
        sent = (value for name, value in self.data.items() if name.startswith(f"{_name(path)}."))
        return not (value_at(self._written, path) or any(sent))

    def _typed(self, table: type[Struct], path: Path) -> Table:
        typed = dict(as_table(value_at(self._written, path)))
        for key in _keys(table):
            name, spelling = _name((*path, key.name)), key_in(typed, key.name)
            if _tables_of(key):
                value = self._typed_inner(key, (*path, key.name))
            elif fields.is_changed(self.fields[name], self.cleaned_data[name]):
                try:
                    value = fields.value_from(self.cleaned_data[name], key.shape)
                except Wrong as wrong:
                    self.add_error(name, str(wrong))
                    continue
            else:
                continue
            if value is None:
                typed.pop(spelling, None)
            else:
                typed[spelling] = value
        return typed

    def _typed_inner(self, key: Key, path: Path) -> Any:
        table, written = _tables_of(key)[0], value_at(self._written, path)
        if not key.shape.is_list:
            return self._typed(table, path) or None
        places = ((*path, place) for place in range(self._rows(key, path)))
        kept = (each for each in places if not self.cleaned_data.get(_name((*each, REMOVE))))
        rows = [row for each in kept if (row := self._typed(table, each))]
        if rows == as_list(written):
            return written
        return rows[0] if len(rows) == 1 and isinstance(written, dict) else rows or None


def _keys(table: type[Struct]) -> list[Key]:
    """A fair value's path has a page of its own."""
    if table is Scenario:
        return [each for each in keys_of(table) if each.name in OWN_KEYS]
    return [each for each in keys_of(table) if each.name != "path"]


def _tables_of(key: Key) -> tuple[type[Struct], ...]:
    return (shape_of(key.shape.parts[0]) if key.shape.is_list else key.shape).tables


def _name(path: Path) -> str:
    return ".".join(map(str, path))


def _width(key: Key) -> str:
    meta = key.shape.meta
    if is_prose(key.shape) or (key.shape.kind is str and (meta.max_length or 0) > LONGEST_WORD):
        return "whole"
    return "wide" if key.shape.container is dict or len(meta.description or "") > 90 else ""
