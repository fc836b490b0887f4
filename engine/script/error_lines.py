"""The lines that ask for a trade to be put right."""

from collections.abc import Callable
from functools import partial

from engine import commands
from engine.operations.records import Agreement, Claim, Reallocation, Review, Terms
from engine.script.request_lines import read_reason
from engine.script.statements import Action, sending
from engine.script.words import Words


def _trade(words: Words) -> int:
    return words.after("trade").whole("the trade's number")


def _asking(terms: Terms, words: Words) -> Action:
    account = words.after("by").account().upper()
    return sending(commands.MakeRequest, account, terms, read_reason(words))


def _review(words: Words) -> Action:
    number = _trade(words)
    if words.peek() == "by":
        return _asking(Review(number), words)
    return sending(commands.StartReview, number, read_reason(words))


def _agree(words: Words) -> Action:
    agreement = partial(Agreement, _trade(words))
    if words.accept("@"):
        return _asking(agreement(price=words.price()), words)
    if words.keyword(["cancelled", "less"]) == "less":
        return _asking(agreement(quantity=words.quantity()), words)
    return _asking(agreement(), words)


def _claim(words: Words) -> Action:
    amount = words.money()
    return _asking(Claim(_trade(words.after("for")), amount), words)


def _move(words: Words) -> Action:
    return _asking(Reallocation(_trade(words), words.after("to").account().upper()), words)


ERROR_LINES: dict[str, Callable[[Words], Action]] = {
    "review": _review,
    "agree": _agree,
    "claim": _claim,
    "move": _move,
}
