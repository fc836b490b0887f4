"""The lines of a lesson: news, shocks, tenders, client orders and opening positions."""

import re
from collections.abc import Callable
from functools import partial

from engine import commands
from engine.lesson.records import (
    Audience,
    ClientOrder,
    Exposure,
    News,
    NewsKind,
    OpeningPosition,
    QuotingDuty,
    Shock,
    Task,
    TenderOffer,
)
from engine.script.errors import ScriptError
from engine.script.stage import Stage
from engine.script.statements import Action, sending
from engine.script.words import Words, quote
from engine.terms import Side
from engine.times import SECOND, Time, on
from engine.values import Price, Quantity

_HEADLINE = re.compile(r'["“](.*)["”](.*)')
_SHOCK_TIMES = ("after", "over", "lasts")


def _audience(words: Words) -> Audience:
    seats, roles = [], []
    while words:
        if words.keyword(["to", "role"]) == "to":
            seats.append(words.account().upper())
        else:
            roles.append(words.name("a role").lower())
    return Audience(tuple(seats), tuple(roles))


def _news(kind: NewsKind, words: Words) -> Action:
    if (quoted := _HEADLINE.fullmatch(rest := words.rest())) is None:
        found = quote(rest) if rest else "the end of the line"
        raise ScriptError(f"Found {found}, expected a headline in double quotes.")
    return sending(commands.PublishNews, News(quoted[1], "", kind, _audience(Words(quoted[2]))))


def _shock(words: Words) -> Action:
    underlying, percent = words.symbol("a future's code or a stock"), words.percent()
    times = {}
    while words:
        name = words.keyword(_SHOCK_TIMES)
        times[name] = words.whole("a number of seconds") * SECOND
    return sending(commands.ShockValue, Shock(underlying, percent, **times))


def _lots(words: Words) -> tuple[Quantity, str]:
    return Quantity(words.whole("a quantity")), words.symbol()


def _price(words: Words) -> Price | None:
    return words.exact_price() if words.accept("@") else None


def _assigning(words: Words, task: Callable[[Audience, Time], Task]) -> Action:
    """It reads how the line ends: a time on the day that the line runs, and the audience."""
    until, to = words.after("until").time(), _audience(words)

    def command(stage: Stage) -> commands.AssignTask:
        return commands.AssignTask(stage.now, task(to, on(stage.market.day, until)))

    return Action(command)


def _offer(words: Words) -> Action:
    side, (lots, symbol) = words.after("tender").choice(Side), _lots(words)
    price = _price(words)
    edge = words.whole("a number of ticks") if price is None and words.accept("edge") else 0
    return _assigning(
        words, lambda to, until: TenderOffer(to, symbol, side, lots, until, price, edge)
    )


def _client_order(words: Words) -> Action:
    side, (lots, symbol), limit = words.choice(Side), _lots(words), _price(words)
    return _assigning(words, lambda to, until: ClientOrder(to, symbol, side, lots, until, limit))


def _duty(words: Words) -> Action:
    (lots, symbol), widest = _lots(words), words.after("within").whole("a number of ticks")
    return _assigning(words, lambda to, until: QuotingDuty(to, symbol, lots, widest, until))


def _exposure(words: Words) -> Action:
    lots, symbol = _lots(words)
    return sending(commands.AssignTask, Exposure(_audience(words), symbol, lots))


_TASKS = {"client-order": _client_order, "exposure": _exposure, "duty": _duty}


def _answer(accept: bool, words: Words) -> Action:
    number = words.after("tender").whole("the tender's number")
    return sending(commands.AnswerTender, words.after("by").account().upper(), number, accept)


def _seat(words: Words) -> Action:
    account = words.account().upper()
    return sending(commands.SeatAccount, account, tuple(map(_position, words.items())))


def _position(words: Words) -> OpeningPosition:
    (lots, symbol), price = _lots(words), _price(words)
    words.end_of_item()
    return OpeningPosition(symbol, lots, price)


LESSON_LINES: dict[str, Callable[[Words], Action]] = {
    **{kind.value: partial(_news, kind) for kind in NewsKind},
    "shock": _shock,
    "offer": _offer,
    "accept": partial(_answer, True),
    "decline": partial(_answer, False),
    "assign": lambda words: _TASKS[words.keyword(_TASKS)](words),
    "seat": _seat,
}
