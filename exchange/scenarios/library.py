"""The scenarios that an instructor can use: the shipped ones, and their own."""

import hashlib
from contextlib import suppress
from functools import lru_cache

from django.utils import timezone
from msgspec import Struct

from exchange import models
from exchange.refusals import Refused, not_found
from exchange.scenarios import shipped
from exchange.scenarios.faults import Fault, ScenarioFault
from exchange.scenarios.loose import loose_tables, value_at
from exchange.scenarios.patching import patched
from exchange.scenarios.plans import scenario_in
from exchange.scenarios.syntax import text_of

MOST_SCENARIOS = 200
LONGEST_TITLE = 100
STARTER = """\
format = 1
title = "New scenario"
length = "20m"

[[products]]
code = "FKLI"

[[bots]]
kind = "maker"
trades = "FKLI"

[[bots]]
kind = "noise"
trades = "FKLI"

[scoring]
profit = 100
"""


class Entry(Struct, frozen=True):
    """`key` is a shipped one's name, or the number of the instructor's own."""

    key: str
    title: str
    text: str
    sound: bool = True

    @property
    def own(self) -> bool:
        return self.key.isdecimal()

    @property
    def version(self) -> str:
        return digest(self.text)


def digest(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()[:16]


def shipped_entries() -> list[Entry]:
    return [_shipped(name) for name in shipped.names()]


def own_entries(owner: models.User) -> list[Entry]:
    return [_entry(each) for each in owner.scenarios.all()]


def find(owner: models.User, key: str) -> Entry:
    """Another instructor's is not found, as if it didn't exist."""
    if key in shipped.names():
        return _shipped(key)
    is_number = key.isascii() and key.isdecimal() and len(key) < 19
    if row := is_number and owner.scenarios.filter(id=int(key)).first():
        return _entry(row)
    raise not_found("There is no such scenario in your library.")


@lru_cache(maxsize=32)
def faults_in(text: str) -> tuple[Fault, ...]:
    try:
        scenario_in(text)
    except ScenarioFault as refusal:
        return refusal.faults
    return ()


def add(owner: models.User, data: bytes | str) -> Entry:
    text = text_of(data)
    if owner.scenarios.count() >= MOST_SCENARIOS:
        detail = f"A library holds {MOST_SCENARIOS} scenarios of your own. Delete one first."
        raise Refused("too_many", detail)
    title = _title(text) or "Untitled"
    return _entry(owner.scenarios.create(title=title, text=text, sound=not faults_in(text)))


def copy(owner: models.User, source: Entry) -> Entry:
    text, ending = source.text, " (copy)"
    with suppress(ScenarioFault):  # its syntax is at fault, so it keeps its title
        text = patched(text, ("title",), source.title[: LONGEST_TITLE - len(ending)] + ending).text
    return add(owner, text)


def save(entry: Entry, data: str) -> Entry:
    """Only over the text that `entry` has, so that nobody's change is lost."""
    check_own(entry)
    text = text_of(data)
    title, sound = _title(text) or entry.title, not faults_in(text)
    unchanged = models.Scenario.objects.filter(id=int(entry.key), text=entry.text)
    if not unchanged.update(text=text, title=title, sound=sound, updated_at=timezone.now()):
        raise changed_elsewhere()
    return Entry(entry.key, title, text, sound)


def delete(entry: Entry) -> None:
    check_own(entry)
    models.Scenario.objects.filter(id=int(entry.key)).delete()


def check_own(entry: Entry) -> None:
    if not entry.own:
        raise Refused("forbidden", "A shipped scenario can't be changed. Make a copy of it.")


def changed_elsewhere() -> Refused:
    return Refused("conflict", "The scenario has been changed elsewhere since you read it.")


def _shipped(name: str) -> Entry:
    text = shipped.text(name)
    return Entry(name, _title(text), text)


def _entry(row: models.Scenario) -> Entry:
    return Entry(str(row.id), row.title, row.text, row.sound)


def _title(text: str) -> str:
    words = str(value_at(loose_tables(text), ("title",)) or "").split()
    return "".join(filter(str.isprintable, " ".join(words)))[:LONGEST_TITLE]
