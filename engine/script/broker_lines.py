"""The lines for the broker: orders that it holds, cancelling many, and leaving a position."""

from collections.abc import Callable
from functools import partial
from itertools import pairwise
from typing import Any

from msgspec import Struct
from msgspec.structs import replace

from engine.broker.records import LIMIT_BRANCH, STOP_BRANCH
from engine.commands import (
    AmendBrokerOrder,
    AskedBranch,
    CancelAll,
    CancelBrokerOrder,
    Flatten,
    PlaceBrokerOrder,
    PlaceOrder,
)
from engine.script.errors import ScriptError
from engine.script.spread_lines import Resolve
from engine.script.words import MAX_LINE, Words
from engine.terms import OrderType, Side, Validity
from engine.times import Time
from engine.values import Price, Quantity, Unfit, is_number

_EXITS = ("target", "stop-loss", "trail")
_MARKS = (*_EXITS, "or", "held")
_LASTING = (Validity.DAY, Validity.GTC)


class HoldLine(Struct, frozen=True):
    """`entry` is a bracket's pricing, and `name` what that order is called."""

    account: str | None
    side: Side
    quantity: Quantity | Unfit
    symbol: str
    branches: tuple[AskedBranch, ...] = ()
    entry: tuple[OrderType, Price | Unfit | None, Price | Unfit | None] | None = None
    validity: Validity = Validity.DAY
    name: str | None = None

    def command(self, time: Time, account: str, resolve: Resolve = str) -> PlaceBrokerOrder:
        symbol, first = resolve(self.symbol), None
        if self.entry is not None:
            kind, price, trigger = self.entry
            about = (time, account, symbol, self.side, self.quantity)
            first = PlaceOrder(*about, price, kind, trigger=trigger, label=self.name)
        terms = (self.quantity, self.branches, first, self.validity)
        return PlaceBrokerOrder(time, account, symbol, *terms)


class AmendHeldLine(Struct, frozen=True):
    account: str | None
    number: int
    branch: int
    price: Price | Unfit | None
    trigger: Price | Unfit | None

    def command(self, time: Time, account: str, resolve: Resolve = str) -> AmendBrokerOrder:
        return AmendBrokerOrder(time, account, self.number, self.branch, self.price, self.trigger)


class CancelHeldLine(Struct, frozen=True):
    account: str | None
    number: int

    def command(self, time: Time, account: str, resolve: Resolve = str) -> CancelBrokerOrder:
        return CancelBrokerOrder(time, account, self.number)


class CancelAllLine(Struct, frozen=True):
    account: str | None
    side: Side | None
    symbol: str | None

    def command(self, time: Time, account: str, resolve: Resolve = str) -> CancelAll:
        return CancelAll(time, account, self.symbol and resolve(self.symbol), self.side)


class FlattenLine(Struct, frozen=True):
    account: str | None
    symbol: str
    reverse: bool

    def command(self, time: Time, account: str, resolve: Resolve = str) -> Flatten:
        return Flatten(time, account, resolve(self.symbol), self.reverse)


BrokerLine = HoldLine | AmendHeldLine | CancelHeldLine | CancelAllLine | FlattenLine


def is_for_broker(words: Words) -> bool:
    """Of what follows a new order's symbol."""
    return bool(_marks(words))


def _marks(words: Words) -> set[str]:
    """After "as", any of these words is only a name."""
    ahead = pairwise(["", *words.ahead(MAX_LINE)])
    return {word for before, word in ahead if word in _MARKS and before != "as"}


def names_held_order(words: Words) -> bool:
    """An order may be named "held", but then no number follows."""
    match words.ahead(2):
        case ["held", number]:
            return is_number(number)
    return False


def read_hold(
    line: HoldLine,
    words: Words,
    read_pricing: Callable[[Words], dict[str, Any]],
    read_name: Callable[[Words], str],
) -> HoldLine:
    if words.peek() == "trail" or "or" in _marks(words):
        branches = [_branch(line.side, words)]
        if words.accept("or"):
            side = words.choice(Side) if words.peek() in ("buy", "sell") else line.side
            branches.append(_branch(side, words))
        return _lasting(replace(line, branches=tuple(branches)), words)
    pricing = read_pricing(words)
    price, trigger = pricing.get("price"), pricing.get("trigger")
    if not words.accept("held"):
        return _bracket(replace(line, entry=(pricing["type"], price, trigger)), words, read_name)
    if trigger is None:
        raise ScriptError('Found "held", expected it only after a stop, as in "stop 1590 held".')
    return _lasting(replace(line, branches=(AskedBranch(line.side, price, trigger),)), words)


def read_held(verb: str, account: str | None, words: Words) -> AmendHeldLine | CancelHeldLine:
    number = words.after("held").whole("the held order's number")
    if verb == "cancel":
        words.end()
        return CancelHeldLine(account, number)
    branch = int(words.keyword(("1", "2"))) - 1 if words.accept("branch") else None
    price: Price | Unfit | None
    if words.keyword(("stop", "stop-loss", "target", "@")) in ("target", "@"):
        price, trigger, usual = words.price(), None, LIMIT_BRANCH
    else:
        trigger, usual = words.price("a trigger price"), STOP_BRANCH
        price = words.price() if words.accept("@") else None
    words.end()
    return AmendHeldLine(account, number, usual if branch is None else branch, price, trigger)


def _branch(side: Side, words: Words) -> AskedBranch:
    keyword = words.keyword(("@", "stop", "trail"))
    return _priced(side, keyword, words)


def _priced(side: Side, keyword: str, words: Words) -> AskedBranch:
    if keyword in ("@", "target"):
        return AskedBranch(side, words.price())
    if keyword == "trail":
        return AskedBranch(side, trail=words.price("a distance to trail by"))
    trigger = words.price("a trigger price")
    return AskedBranch(side, words.price() if words.accept("@") else None, trigger)


def _lasting(line: HoldLine, words: Words) -> HoldLine:
    validity = Validity(words.keyword(_LASTING)) if words else Validity.DAY
    words.end()
    return replace(line, validity=validity)


def _bracket(line: HoldLine, words: Words, read_name: Callable[[Words], str]) -> HoldLine:
    """The target is the first branch, in whichever order they are written."""
    found: dict[str, Any] = {}
    while words:
        keyword = words.keyword((*_EXITS, *_LASTING, "as"))
        if keyword == "as":
            part, value = "name", read_name(words)
        elif keyword in _LASTING:
            part, value = "validity", keyword
        else:
            part, value = "target" if keyword == "target" else "stop", keyword
        if part in found:
            raise ScriptError(f'Found "{keyword}", expected only one {part} in a bracket.')
        found[part] = _priced(line.side.other, value, words) if keyword in _EXITS else value
    branches = tuple(found[part] for part in ("target", "stop") if part in found)
    validity = Validity(found.get("validity", Validity.DAY))
    return replace(line, branches=branches, validity=validity, name=found.get("name"))


def _cancel_all(account: str | None, words: Words) -> CancelAllLine:
    side = words.choice(Side) if words.peek() in ("buy", "sell") else None
    symbol = words.symbol() if words else None
    words.end()
    return CancelAllLine(account, side, symbol)


def _flatten(reverse: bool, account: str | None, words: Words) -> FlattenLine:
    symbol = words.symbol()
    words.end()
    return FlattenLine(account, symbol, reverse)


BULK_LINES: dict[str, Callable[[str | None, Words], CancelAllLine | FlattenLine]] = {
    "cancel-all": _cancel_all,
    "flatten": partial(_flatten, False),
    "reverse": partial(_flatten, True),
}
