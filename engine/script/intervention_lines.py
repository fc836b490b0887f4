"""The `intervene` lines, and what to expect of them."""

from collections.abc import Callable
from functools import partial

from engine.commands import Intervene
from engine.operations.interventions import records
from engine.operations.interventions.records import SUSPENDED_BAND, Measure
from engine.script.stage import Stage
from engine.script.statements import Action, Expectation
from engine.script.words import Words
from engine.terms import Phase
from engine.venues.registry import VENUES

BECAUSE = "because"

Staged = Callable[[Stage], Measure]


def _intervene(words: Words) -> Action:
    measure = _MEASURES[words.keyword(_MEASURES)](words)
    reason = words.rest() if words.accept(BECAUSE) else ""
    return Action(
        lambda stage: Intervene(stage.now, measure(stage) if callable(measure) else measure, reason)
    )


def _scope(words: Words) -> str:
    if words.accept("venue"):
        return words.keyword(VENUES)
    return words.symbol('a contract, a product, or "venue" and its name')


def _stop(phase: Phase, words: Words) -> Measure:
    return records.StopTrading(_scope(words), phase)


def _reopen(words: Words) -> Measure:
    scope = _scope(words)
    return records.ResumeTrading(scope, words.whole("minutes") if words.accept("after") else None)


def _limits(words: Words) -> Measure:
    scope = _scope(words)
    if words.accept("usual"):
        return records.ChangeLimits(scope)
    if words.accept("percent"):
        return records.ChangeLimits(scope, percent=words.whole("a percentage"))
    return records.ChangeLimits(scope, words.price("a lower limit"), words.price("an upper limit"))


def _band(words: Words) -> Measure:
    scope, how = _scope(words), words.keyword(["times", "off", "usual"])
    times = (
        words.whole("a multiple") if how == "times" else {"off": SUSPENDED_BAND, "usual": 1}[how]
    )
    return records.ChangeBand(scope, times)


def _remove(words: Words) -> Measure | Staged:
    whose = words.keyword(["order", "account", "broker"])
    if whose == "order":
        name = words.name("the order's name")
        return lambda stage: records.CancelOrders(stage.order(name).id)
    owner = words.account().upper()
    account, broker = (owner, None) if whose == "account" else (None, owner)
    symbol = words.symbol() if words.accept("in") else None
    return lambda stage: records.CancelOrders(
        None, account, broker, symbol and stage.symbol(symbol)
    )


def _holiday(words: Words) -> Measure:
    day, values = words.date(), []
    while words and words.peek() != BECAUSE:
        values.append((words.symbol("a future's symbol"), words.price("its value")))
    return records.DeclareHoliday(day, tuple(values))


def _containing(subject: str, words: Words, text: Callable[[Stage], str]) -> Expectation:
    if not words:
        raise words.unexpected("some of its words")
    part = words.rest()
    return Expectation(subject, part, lambda stage: part if part in text(stage) else text(stage))


def _announced(words: Words) -> Expectation:
    def latest(stage: Stage) -> str:
        return stage.market.notices[-1].text if stage.market.notices else "none"

    return _containing("a part of the latest announcement", words, latest)


def _reason(words: Words) -> Expectation:
    name = words.name("the order's name")
    subject = f"a part of why order {name} ended"
    return _containing(subject, words, lambda stage: stage.order(name).reason or "none")


_MEASURES: dict[str, Callable[[Words], Measure | Staged]] = {
    "halt": partial(_stop, Phase.HALTED),
    "forbid": partial(_stop, Phase.FORBIDDEN),
    "reserve": partial(_stop, Phase.RESERVED),
    "reopen": _reopen,
    "limits": _limits,
    "band": _band,
    "settlement": lambda words: records.FixPrice(words.symbol(), words.price()),
    "reference": lambda words: records.FixPrice(words.symbol(), words.price(), reference=True),
    "remove": _remove,
    "extend": lambda words: records.ExtendHours(_scope(words), words.whole("minutes")),
    "holiday": _holiday,
}

INTERVENTION_LINES = {"intervene": _intervene}
INTERVENTION_EXPECTATIONS = {"announcement": _announced, "why": _reason}
