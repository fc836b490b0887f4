"""The `expect` lines about requests to the operator."""

from collections.abc import Callable

from engine.operations.records import Advice, Request, RequestState, Ruling
from engine.script import answers
from engine.script.answers import NONE, write_price
from engine.script.errors import ScriptError
from engine.script.stage import Stage
from engine.script.statements import Expectation
from engine.script.words import Words
from engine.terms import TradeStatus

_FIGURES: dict[str, tuple[Callable[[Words], str], Callable[[Advice], str]]] = {
    "fair-value": (answers.read_price, lambda advice: write_price(advice.fair_value)),
    "range": (
        answers.read_limits,
        lambda e: NONE if e.low is None else f"{write_price(e.low)} {write_price(e.high)}",
    ),
    "price": (answers.read_price, lambda advice: write_price(advice.price)),
}


def _find(stage: Stage, number: int) -> Request:
    if (request := stage.requests.get(number)) is None:
        raise ScriptError(f"Found {number}, expected a request's number. They count from 1.")
    return request


def _phrase(words: Words) -> str:
    return words.rest().strip('"“”') if words.accept("says") else ""


def _saying(phrase: str, text: str) -> str:
    """The phrase if the text has it, and otherwise all that it says."""
    return f' says "{phrase if phrase in text else text}"' if phrase else ""


def _request(words: Words) -> Expectation:
    number, state = words.whole("the request's number"), words.choice(RequestState)
    phrase = _phrase(words)

    def observe(stage: Stage) -> str:
        request = _find(stage, number)
        return request.state + _saying(phrase, f"{request.summary} {request.outcome}")

    return Expectation(f"request {number}", state + _saying(phrase, phrase), observe)


def _advice(words: Words) -> Expectation:
    number, ruling = words.whole("the request's number"), words.keyword([*Ruling, NONE])
    figures = {}
    while words.peek() in _FIGURES:
        name = words.keyword(_FIGURES)
        figures[name] = _FIGURES[name][0](words)
    phrase = _phrase(words)

    def observe(stage: Stage) -> str:
        if (advice := _find(stage, number).advice) is None:
            return "not given yet"
        found = "".join(f" {name} {_FIGURES[name][1](advice)}" for name in figures)
        return (advice.ruling or NONE) + found + _saying(phrase, advice.text)

    expected = ruling + "".join(f" {name} {value}" for name, value in figures.items())
    return Expectation(
        f"the advice on request {number}", expected + _saying(phrase, phrase), observe
    )


def _trade(words: Words) -> Expectation:
    number, status = words.whole("the trade's number"), words.choice(TradeStatus)

    def observe(stage: Stage) -> str:
        line = stage.past.line(number)
        return "not made" if line is None else line.status

    return Expectation(f"trade {number}", status, observe)


REQUEST_EXPECTATIONS: dict[str, Callable[[Words], Expectation]] = {
    "request": _request,
    "advice": _advice,
    "trade": _trade,
}
