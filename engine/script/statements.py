"""What a line becomes once it is read. Reading needs no market; running needs no text."""

from collections.abc import Callable

from msgspec import Struct

from engine.commands import Command
from engine.script.setup import Setup
from engine.script.stage import Stage


class Setting(Struct, frozen=True):
    """A set-up line. A lower `rank` goes first: the calendar, the contracts, then the rest."""

    apply: Callable[[Setup], None]
    rank: int = 1


class ClockMove(Struct, frozen=True):
    apply: Callable[[Stage], None]


class Action(Struct, frozen=True):
    """`names` is what the script will call the spread that the command makes."""

    command: Callable[[Stage], Command]
    names: str | None = None


def sending(kind: Callable[..., Command], *fields: object) -> Action:
    """The action whose command needs only the time."""
    return Action(lambda stage: kind(stage.now, *fields))


class Expectation(Struct, frozen=True):
    """It holds when `observe` gives `expected`. Both are written as a script would write them."""

    subject: str
    expected: str
    observe: Callable[[Stage], str]


class ExpectedRejection(Struct, frozen=True):
    code: str


class Unreadable(Struct, frozen=True):
    message: str


Statement = Setting | ClockMove | Action | Expectation | ExpectedRejection | Unreadable
