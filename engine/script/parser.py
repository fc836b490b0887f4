"""Splits a script into cases, and reads each line. A bad line spoils only its own case."""

import re
from collections.abc import Callable

from msgspec import Struct

from engine.script.action_lines import ACTION_LINES, read_order_action
from engine.script.broker_lines import BULK_LINES
from engine.script.errors import ScriptError
from engine.script.expect_lines import read_expectation
from engine.script.instruction_lines import INSTRUCTION_LINES
from engine.script.order_lines import VERBS, is_order_line
from engine.script.setup_lines import SETUP_LINES
from engine.script.statements import Statement, Unreadable
from engine.script.words import Words, clean, one_of, quote

_LINE_END = re.compile(r"\r*\n|\r")  # not `splitlines`, whose numbers differ from an editor's
_READERS: dict[str, Callable[[Words], Statement]] = {
    **SETUP_LINES,
    **ACTION_LINES,
    "expect": read_expectation,
}


class Line(Struct, frozen=True):
    number: int
    statement: Statement


class Case(Struct, frozen=True):
    title: str
    number: int
    lines: list[Line]


def parse_script(text: str) -> list[Case]:
    """Lines above the first `case` make one case with no title, which fails."""
    cases: list[Case] = []
    for number, line in enumerate(map(clean, _LINE_END.split(text)), start=1):
        keyword, _, title = line.partition(" ")
        if keyword.lower() == "case":
            cases.append(Case(title, number, []))
        elif line and cases:
            cases[-1].lines.append(Line(number, parse_line(line)))
        elif line:
            stray = Unreadable(f'Found {quote(line)}, expected "case TITLE" first.')
            cases.append(Case("", number, [Line(number, stray)]))
    return cases


def parse_line(text: str) -> Statement:
    try:
        words = Words(text)
        statement = _read(words)
        words.end()
    except ScriptError as error:
        return Unreadable(str(error))
    return statement


def _read(words: Words) -> Statement:
    # In "account tender" or "stock TENDER 5", the instruction's word is only a name.
    named = words.peek() in _READERS and words.ahead(2)[-1] in (*INSTRUCTION_LINES, *BULK_LINES)
    if is_order_line(words) and not named:
        return read_order_action(words)
    if words.peek() in _READERS:
        return _READERS[words.keyword(_READERS)](words)
    raise ScriptError(
        f"Found {quote(words.rest())}, expected an order line ([ACCOUNT] {one_of(VERBS)}) "
        f"or one that starts with {one_of(['case', *_READERS])}."
    )
