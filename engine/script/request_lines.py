"""The lines that every kind of request shares: answering, withdrawing and deciding."""

from collections.abc import Callable
from functools import partial

from engine import commands
from engine.operations.records import Decision, Ruling
from engine.script.lesson_lines import LESSON_LINES
from engine.script.statements import Action, sending
from engine.script.words import Words


def read_reason(words: Words) -> str:
    """The words that may end a line, after `because`."""
    return words.rest() if words.accept("because") else ""


def _number(words: Words) -> int:
    return words.after("request").whole("the request's number")


def _answer(agrees: bool, words: Words) -> Action:
    number, account = _number(words), words.after("by").account().upper()
    return sending(commands.AnswerRequest, account, number, agrees, read_reason(words))


def _decline(words: Words) -> Action:
    return _answer(False, words) if words.peek() == "request" else LESSON_LINES["decline"](words)


def _withdraw(words: Words) -> Action:
    number, account = _number(words), words.after("by").account().upper()
    return sending(commands.WithdrawRequest, account, number, read_reason(words))


def _decide(words: Words) -> Action:
    number, ruling = _number(words), words.choice(Ruling)
    price = words.price() if words.accept("@") else None
    fair_value = words.price("a fair value") if words.accept("fair-value") else None
    decision = Decision(ruling, price, fair_value, read_reason(words))
    return sending(commands.DecideRequest, number, decision)


REQUEST_LINES: dict[str, Callable[[Words], Action]] = {
    "confirm": partial(_answer, True),
    "decline": _decline,
    "withdraw": _withdraw,
    "decide": _decide,
    "auto-decide": lambda words: sending(commands.SetDeciding, words.switch()),
}
