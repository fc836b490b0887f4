"""The operator's lines about money, fixings and corporate actions."""

from collections.abc import Callable
from typing import Any

from engine import commands
from engine.clearing.records import Bond, CorporateAction
from engine.clearing.rules import HOME_CURRENCY
from engine.script.answers import NONE
from engine.script.errors import ScriptError
from engine.script.statements import Action, sending
from engine.script.words import Words, quote
from engine.values import is_number

_ISSUES = ("bonus", "rights")
_EXCHANGES = ("split", "consolidation")


def _deposit(words: Words) -> Action:
    account, amount = words.account().upper(), words.money()
    return sending(commands.Deposit, account, amount, words.currency() or HOME_CURRENCY)


def _fixing(words: Words) -> Action:
    name = words.symbol("a fixing, such as GOLD")
    return sending(commands.SetFixing, name, words.price("its value"))


def _basket(words: Words) -> Action:
    product = words.symbol("a bond future").removesuffix(":")
    return sending(commands.SetBasket, product, tuple(map(_bond, words.items())))


def _bond(words: Words) -> Bond:
    new = words.accept("new")
    coupon, matures = words.percent("a coupon"), words.date()
    mids = [words.after("@").exact_price("a mid price")]
    while is_number(words.peek()):
        mids.append(words.exact_price("a mid price"))
    words.end_of_item()
    return Bond(coupon, matures, tuple(mids), new)


def _declare(words: Words) -> Action:
    symbol, ex_date = words.symbol("a stock's symbol"), words.after("ex").date()
    terms: dict[str, Any] = {}
    kind = words.keyword([*_ISSUES, *_EXCHANGES, "dividend", NONE])
    if kind in (*_ISSUES, *_EXCHANGES):
        terms["old"], terms["new"] = _ratio(kind, words)
    if kind == "rights":
        terms["rights_price"] = words.after("@").exact_price("the rights price")
    if kind == "dividend" or (terms and words.accept("dividend")):
        terms["dividend"] = words.exact_price("a dividend per share")
    return sending(commands.DeclareAction, CorporateAction(symbol, ex_date, **terms))


def _ratio(kind: str, words: Words) -> tuple[int, int]:
    """The old shares and the new. A bonus of 1 for 2 adds one to every two."""
    first = words.whole("a number of shares")
    second = words.after("for" if kind in _ISSUES else "into").whole("a number of shares")
    old, new = (second, second + first) if kind in _ISSUES else (first, second)
    if new == old or (new < old) != (kind == "consolidation"):
        wanted = "fewer" if kind == "consolidation" else "more"
        raise ScriptError(
            f"Found that {old:,} shares become {new:,}, expected {wanted} after {quote(kind)}."
        )
    return old, new


CLEARING_LINES: dict[str, Callable[[Words], Action]] = {
    "deposit": _deposit,
    "call-margins": lambda words: sending(commands.CallMargins),
    "fixing": _fixing,
    "basket": _basket,
    "declare": _declare,
}
