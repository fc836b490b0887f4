"""What is wrong with a scenario, and where."""

from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from difflib import get_close_matches

from msgspec import Struct

from engine.products.checks import SettingRefused
from engine.rejection import Rejection
from exchange.refusals import Refused

MOST_FAULTS = 50
MOST_NAMED = 12
LONGEST_QUOTE = 40

Path = tuple[str | int, ...]


class Fault(Struct, frozen=True):
    """`path` leads through the file's keys, and its lists from 0. `line` is 0 if it has none."""

    path: Path
    detail: str
    line: int = 0

    @property
    def key(self) -> str:
        """As in `news[2].at`, where the first of a list is 1."""
        steps = (f"[{e + 1}]" if isinstance(e, int) else f".{e[:LONGEST_QUOTE]}" for e in self.path)
        return "".join(steps).removeprefix(".")

    @property
    def place(self) -> str:
        """As in "client orders 5 (lasts)", for somebody who has never seen the file."""
        steps = [str(e + 1) if isinstance(e, int) else e[:LONGEST_QUOTE] for e in self.path]
        if len(steps) > 1 and isinstance(self.path[-1], str):
            steps[-1] = f"({steps[-1]})"
        return " ".join(steps).replace("-", " ")

    def __str__(self) -> str:
        place = ", ".join(filter(None, (f"Line {self.line}" if self.line else "", self.key)))
        return f"{place}: {self.detail}" if place else self.detail


class ScenarioFault(Refused):
    """Its `detail` has a line for each of its `faults`."""

    def __init__(self, faults: Sequence[Fault], more: bool = False) -> None:
        self.faults, self.more = tuple(faults), more
        last = [f"It was checked only up to these {len(faults)} faults."] * more
        super().__init__("scenario", "\n".join([*map(str, faults), *last]))

    def __str__(self) -> str:
        return self.detail


class Wrong(ValueError):
    """A fault whose place only the caller knows, but for the `keys` that lead on from there."""

    def __init__(self, detail: str, *keys: str | int) -> None:
        super().__init__(detail)
        self.keys = keys


class Faults:
    """Those found so far. Each place has at most one."""

    def __init__(self) -> None:
        self._found: dict[Path, Fault] = {}

    def __iter__(self) -> Iterator[Fault]:
        return iter(self._found.values())

    def __len__(self) -> int:
        return len(self._found)

    def add(self, path: Path, detail: str) -> None:
        self._found.setdefault(path, Fault(path, detail))
        if len(self) >= MOST_FAULTS:
            raise ScenarioFault(list(self), more=True)

    @contextmanager
    def at(self, *path: str | int) -> Iterator[None]:
        """Notes what the block raises, and goes on after it."""
        try:
            yield
        except Wrong as wrong:
            self.add((*path, *wrong.keys), str(wrong))
        except SettingRefused as refusal:
            self.add((*path, refusal.setting.rpartition(".")[2].replace("_", "-")), refusal.detail)
        except Rejection as rejection:
            self.add(path, rejection.detail)

    def stop_if_any(self) -> None:
        if self._found:
            raise ScenarioFault(list(self))


@contextmanager
def under(*keys: str | int) -> Iterator[None]:
    """What the block raises belongs to these keys."""
    try:
        yield
    except Wrong as wrong:
        raise Wrong(str(wrong), *keys, *wrong.keys) from None
    except Rejection as rejection:
        raise Wrong(rejection.detail, *keys) from None


def quoted(text: object) -> str:
    whole = str(text)
    shown = whole if len(whole) <= LONGEST_QUOTE else whole[:LONGEST_QUOTE] + "…"
    return '"' + "".join(each if each.isprintable() else " " for each in shown) + '"'


def suggestion(word: str, known: Iterable[str]) -> str:
    """The nearest known word, or else some of them."""
    names = {name.casefold(): name for name in known}
    if near := get_close_matches(word[:LONGEST_QUOTE].casefold(), names, n=1):
        return f"Did you mean {quoted(names[near[0]])}?"
    if not names:
        return "The scenario has none."
    some = ", ".join(list(names.values())[:MOST_NAMED])
    return f"Use one of: {some}{', and so on' * (len(names) > MOST_NAMED)}."


def one_of(word: str, known: Iterable[str], what: str, *keys: str | int) -> str:
    """The known word, in its own letter case."""
    names = list(known)
    for name in names:
        if name.casefold() == word.casefold():
            return name
    raise Wrong(f"{quoted(word)} is no {what}. {suggestion(word, names)}", *keys)
