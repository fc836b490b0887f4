"""Which part of a scenario a form is for, though another tab may have changed the scenario."""

from collections.abc import Mapping
from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest

from admin_ops.scenarios.editor import words
from admin_ops.scenarios.editor.sections import BASICS, OWN_KEYS, Part
from exchange.scenarios import library
from exchange.scenarios.converting import spelt
from exchange.scenarios.faults import Path
from exchange.scenarios.library import Entry
from exchange.scenarios.loose import Table, as_list, as_table, key_in, value_at
from exchange.scenarios.patching import patched

AS_NEW = "new"


class Target:
    """`asked` has `was`, the version that the form was opened on, and a bot's `kind`.

    Only a change to the same part `clashes`. The instructor settles that with `over`: the version
    to replace, or `AS_NEW`. `place` is None for a single table, and for a new item.
    """

    def __init__(
        self, tables: Table, part: Part, number: int | None, asked: Mapping[str, Any]
    ) -> None:
        self.part, over = part, asked.get("over")
        expected = over or asked.get("was")
        items = as_list(value_at(tables, (part.name,))) if part.one else []
        self.place = None if number is None or over == AS_NEW else _place(items, number, expected)
        if number is not None and self.place is None and not expected:
            raise Http404
        self.path: Path = part.path(
            (len(items) if self.place is None else self.place) if part.one else None
        )
        found = value_at(tables, self.path)
        self.written = as_table(found)
        own = [value_at(tables, (each,)) for each in OWN_KEYS]
        self.version = words.version_of(own if part.name == BASICS else found)
        self.was = asked.get("was") or self.version
        adding = bool(part.one) and (number is None or over == AS_NEW)
        self.clashes = not adding and expected not in (None, self.version)
        self._kind = spelt(str(value_at(self.written, ("kind",))))
        kinds = (asked.get("kind") if "was" in asked or adding else None, self._kind)
        self.kind = next((each for each in kinds if each in part.kinds), next(iter(part.kinds)))
        self.table = part.kinds[self.kind]

    @property
    def replaceable(self) -> bool:
        return not self.part.one or (self.place is not None and self.kind in ("", self._kind))

    @property
    def heading(self) -> str:
        one = f"{self.kind.replace('-', ' ')} {self.part.one}".strip()
        if not self.part.one:
            return self.part.title
        return f"New {one}" if self.place is None else f"{one.capitalize()} {self.place + 1}"

    @property
    def about(self) -> str:
        own = self.kind or self.part.name in ("roles", "scoring")
        return words.about(self.table) if own else self.part.about

    def tagged(self, typed: Table) -> Table:
        if self.kind in ("", self._kind):
            return typed
        rest = {name: each for name, each in typed.items() if name != key_in(typed, "kind")}
        return {"kind": self.kind} | rest


def save_part(request: HttpRequest, entry: Entry, path: Path, value: Any) -> Entry:
    """Raises `Refused`."""
    changed = patched(entry.text, path, value)
    saved = library.save(entry, changed.text)
    if changed.rewritten and "#" in entry.text:
        messages.warning(request, "The text had to be laid out afresh, and lost its comments.")
    return saved


def _place(items: list[Any], number: int, version: str | None) -> int | None:
    """Where the item is now, if it has only moved. Otherwise where it was."""
    was = number - 1
    same = [at for at, each in enumerate(items) if version and words.version_of(each) == version]
    return min(same, key=lambda at: abs(at - was), default=was if was < len(items) else None)
