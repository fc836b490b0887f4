"""Runs a script's cases, each on a fresh market."""

from collections.abc import Iterator
from itertools import takewhile

from msgspec import Struct

from engine.events import Rejected
from engine.rejection import Rejection
from engine.script.errors import ScriptError
from engine.script.parser import Case, Line, parse_script
from engine.script.setup import Setup
from engine.script.stage import Stage
from engine.script.statements import (
    Action,
    ClockMove,
    Expectation,
    ExpectedRejection,
    Setting,
    Statement,
    Unreadable,
)
from engine.terms import RejectCode


class Failure(Struct, frozen=True):
    line: int
    message: str


class Outcome(Struct, frozen=True):
    title: str
    failures: tuple[Failure, ...]


def run_script(text: str) -> list[Outcome]:
    return [run_case(case) for case in parse_script(text)]


def run_case(case: Case) -> Outcome:
    return Outcome(case.title, tuple(_failures(case)))


def _failures(case: Case) -> Iterator[Failure]:
    """Every expectation is checked, up to a line that can't be read or run: that ends the case."""
    head = list(takewhile(lambda line: not isinstance(line.statement, ClockMove), case.lines))
    number = case.number
    try:
        setup = Setup()
        for line in sorted(head, key=_setup_order):
            number = line.number
            _set_up(setup, line.statement)
        stage = Stage(setup.opening(), [setup.clearing(), *setup.accounts])
        rest = [line for line in head if not isinstance(line.statement, Setting)]
        rest += case.lines[len(head) :]
        rejected: Rejected | None = None
        for at, line in enumerate(rest):
            number, statement = line.number, line.statement
            following = rest[at + 1].statement if at + 1 < len(rest) else None
            if isinstance(statement, Action):
                rejected = _act(stage, statement, following)
            elif isinstance(statement, ExpectedRejection):
                _check_rejection(statement, rest[at - 1].statement if at else None, rejected)
            elif (mismatch := _run(stage, statement)) is not None:
                yield Failure(number, mismatch)
    except ScriptError as error:
        yield Failure(number, str(error))
    except Rejection as rejection:
        yield Failure(number, rejection.detail)


def _setup_order(line: Line) -> int:
    statement = line.statement
    if isinstance(statement, Setting):
        return 1 + statement.rank
    return 0


def _set_up(setup: Setup, statement: Statement) -> None:
    if isinstance(statement, Unreadable):
        raise ScriptError(statement.message)
    if isinstance(statement, Setting):
        statement.apply(setup)


def _act(stage: Stage, action: Action, following: Statement | None) -> Rejected | None:
    try:
        rejected = stage.send(action.command(stage), action.names)
    except Rejection as rejection:
        if rejection.code is not RejectCode.THROTTLE:  # which stops it short of the market
            raise
        rejected = Rejected(stage.now, rejection.code, rejection.detail)
    if rejected is not None and not isinstance(following, ExpectedRejection):
        raise ScriptError(
            f"Expected this to be accepted, found it rejected with {rejected.code}: "
            + rejected.detail
        )
    return rejected


def _check_rejection(
    expected: ExpectedRejection, before: Statement | None, rejected: Rejected | None
) -> None:
    if not isinstance(before, Action):
        found = "no action on the line before"
    elif rejected is None:
        found = "the action accepted"
    elif rejected.code != expected.code:
        found = f"{rejected.code}: {rejected.detail}"
    else:
        return
    raise ScriptError(f"Expected a rejection with {expected.code}, found {found.rstrip('.')}.")


def _run(stage: Stage, statement: Setting | ClockMove | Expectation | Unreadable) -> str | None:
    """Returns the message of an expectation that doesn't hold."""
    if isinstance(statement, Unreadable):
        raise ScriptError(statement.message)
    if isinstance(statement, Setting):
        raise ScriptError('Found a set-up line, expected it before the first "at" or "next day".')
    if isinstance(statement, ClockMove):
        statement.apply(stage)
    elif (found := statement.observe(stage)) != statement.expected:
        return f"Expected {statement.subject} to be {statement.expected}, found {found}."
    return None
