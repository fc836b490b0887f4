"""The `expect` lines about what a lesson has told and asked of its dealers."""

from collections.abc import Callable, Iterable
from functools import partial

from engine.account_terms import UNDECLARED
from engine.lesson.records import Assigned, Audience, Lesson, TenderOffer, seat_of
from engine.script.answers import NONE, read_price, write_price
from engine.script.errors import ScriptError
from engine.script.stage import Stage
from engine.script.statements import Expectation
from engine.script.words import Words
from engine.values import format_price

_STANDINGS = ("open", "accepted", "declined", "lapsed", NONE)


def _read_list(words: Words, read: Callable[[], object]) -> str:
    if words.accept(NONE):
        return NONE
    found = [read()]
    while words:
        found.append(read())
    return _write_list(found)


def _write_list(items: Iterable[object]) -> str:
    return " ".join(map(str, items)) or NONE


def _given(what: str, audiences: Callable[[Lesson], list[Audience]], words: Words) -> Expectation:
    account = words.account().upper()

    def observe(stage: Stage) -> str:
        terms = stage.market.accounts.get(account, UNDECLARED)
        numbered = enumerate(audiences(stage.market.lesson), 1)
        return _write_list(number for number, to in numbered if to.includes(account, terms))

    expected = _read_list(words, lambda: words.whole("a number, or none"))
    return Expectation(f"{account}'s {what}", expected, observe)


def _task(stage: Stage, number: int) -> Assigned:
    tasks = stage.market.lesson.tasks
    if not 0 < number <= len(tasks):
        raise ScriptError(f"Found {number}, expected a task's number. They count from 1.")
    return tasks[number - 1]


def _standing(stage: Stage, assigned: Assigned, account: str) -> str:
    offer, terms = assigned.task, stage.market.accounts.get(account, UNDECLARED)
    if not (isinstance(offer, TenderOffer) and offer.to.includes(account, terms)):
        return NONE
    if (answer := assigned.answers.get(seat_of(account, terms))) is not None:
        return "accepted" if answer else "declined"
    return "lapsed" if stage.now > offer.until else "open"


def _tender(words: Words) -> Expectation:
    number, account = words.whole("the tender's number"), words.account().upper()
    standing = words.keyword(_STANDINGS)
    price = f" @ {read_price(words)}" if words.accept("@") else ""

    def observe(stage: Stage) -> str:
        assigned = _task(stage, number)
        offered = assigned.task.price if isinstance(assigned.task, TenderOffer) else None
        return _standing(stage, assigned, account) + (price and f" @ {write_price(offered)}")

    return Expectation(f"{account}'s tender {number}", standing + price, observe)


def _arrival(words: Words) -> Expectation:
    number = words.whole("a task's number")
    return Expectation(
        f"task {number}'s arrival price",
        read_price(words),
        lambda stage: write_price(_task(stage, number).arrival),
    )


def _shocks(words: Words) -> Expectation:
    underlying = words.symbol("a future's code or a stock")

    def observe(stage: Stage) -> str:
        shocks = (each.shock for each in stage.market.lesson.shocks)
        return _write_list(format_price(e.percent) for e in shocks if e.underlying == underlying)

    expected = _read_list(words, lambda: format_price(words.percent()))
    return Expectation(f"{underlying}'s shocks", expected, observe)


LESSON_EXPECTATIONS: dict[str, Callable[[Words], Expectation]] = {
    "news": partial(_given, "news", lambda lesson: [each.news.to for each in lesson.news]),
    "tasks": partial(_given, "tasks", lambda lesson: [each.task.to for each in lesson.tasks]),
    "tender": _tender,
    "arrival": _arrival,
    "shocks": _shocks,
}
