"""The lines of trades off the market, and of buying-in."""

from collections.abc import Callable
from functools import partial

from engine import commands
from engine.operations import records
from engine.operations.buying_in.records import BuyingIn, BuyingInState
from engine.script import answers
from engine.script.errors import ScriptError
from engine.script.stage import Stage
from engine.script.statements import Action, Expectation, sending
from engine.script.words import Words
from engine.terms import Side

_FIGURES: dict[str, tuple[Callable[[Words], str], Callable[[BuyingIn], str]]] = {
    "left": (answers.read_count, lambda case: str(case.left)),
    "bought": (answers.read_count, lambda case: str(case.bought)),
    "@": (answers.read_price, lambda case: answers.write_price(case.price)),
}


def _leg(words: Words) -> records.DealLeg:
    side, quantity, symbol = words.choice(Side), words.quantity(), words.symbol()
    return records.DealLeg(symbol, side, quantity, words.after("@").price())


def _parts(words: Words) -> tuple[str, str, tuple[records.DealLeg, ...]]:
    """The asker, the other side, and the legs."""
    asker, legs = words.account().upper(), [_leg(words)]
    while words.keyword(("and", "with")) == "and":
        legs.append(_leg(words))
    return asker, words.account().upper(), tuple(legs)


def _deal(kind: Callable[..., records.Deal], words: Words) -> Action:
    asker, other, legs = _parts(words)
    return sending(commands.MakeRequest, asker, kind(other, legs))


def _exchange(basis: records.Basis, words: Words) -> Action:
    asker, other, legs = _parts(words)
    related, _, details = words.after("for").rest().partition(":")
    terms = records.RelatedExchange(other, legs, basis, related.strip(), details.strip())
    return sending(commands.MakeRequest, asker, terms)


def _buying_in(words: Words) -> Action:
    if (verb := words.keyword(("start", "cap", "uncap", "withdraw"))) == "start":
        shares, symbol = words.quantity(), words.symbol("a stock's symbol")
        account = words.after("against").account().upper()
        return sending(commands.StartBuyingIn, account, symbol, shares)
    number = words.whole("the buying-in's number")
    if verb == "withdraw":
        return sending(commands.WithdrawBuyingIn, number)
    return sending(commands.CapBuyingIn, number, verb == "cap")


def _expect_buying_in(words: Words) -> Expectation:
    number = words.whole("the buying-in's number")
    state, figures = words.keyword([*BuyingInState, answers.NONE]), {}
    while words:
        name = words.keyword(_FIGURES)
        figures[name] = _FIGURES[name][0](words)
    if state == answers.NONE and figures:
        raise ScriptError('Found figures after "none", expected the end of the line.')

    def observe(stage: Stage) -> str:
        cases = (*stage.house.buying_in.values(), *stage.house.bought_in)
        case = next((each for each in cases if each.id == number), None)
        if case is None:
            return answers.NONE
        return case.state + "".join(f" {name} {_FIGURES[name][1](case)}" for name in figures)

    expected = state + "".join(f" {name} {value}" for name, value in figures.items())
    return Expectation(f"buying-in {number}", expected, observe)


def _expect_off_market(words: Words) -> Expectation:
    symbol = words.symbol()
    return Expectation(
        f"{symbol}'s volume off the market",
        answers.read_count(words),
        lambda stage: str(stage.instrument(symbol).today.apart_volume),
    )


DEAL_LINES: dict[str, Callable[[Words], Action]] = {
    "large-trade": partial(_deal, records.LargeTrade),
    "married-trade": partial(_deal, records.MarriedTrade),
    "direct-business": partial(_deal, records.DirectBusiness),
    **{basis.value: partial(_exchange, basis) for basis in records.Basis},
    "buying-in": _buying_in,
}
DEAL_EXPECTATIONS: dict[str, Callable[[Words], Expectation]] = {
    "buying-in": _expect_buying_in,
    "off-market": _expect_off_market,
}
