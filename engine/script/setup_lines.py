"""The lines that set a case up."""

from collections.abc import Callable

from engine.products.catalogue import CATALOGUE
from engine.script.errors import ScriptError, not_built
from engine.script.statements import Setting
from engine.script.words import Words, one_of, quote

ACCOUNT_CLASSES = ("client", "local", "proprietary", "market-maker")
TICK_SETTINGS = ("band", "protection", "spike")
SELF_MATCH = "self-match-prevention"

_UNBUILT_SETTINGS = {"position-limit": "position limits", "volatility": "options"}
_UNBUILT_ACCOUNT_TERMS = {"cash": "credit checks", "holds": "stocks", "short": "short selling"}


def _date(words: Words) -> Setting:
    day = words.date()
    return Setting(lambda setup: setup.start_on(day), of_calendar=True)


def _holiday(words: Words) -> Setting:
    day = words.date()
    return Setting(lambda setup: setup.add_holiday(day), of_calendar=True)


def _reference(words: Words) -> Setting:
    name = words.symbol("a product or a contract")
    product = _known(name if name in CATALOGUE or not name[-1].isdigit() else name[:-2], name)
    price = words.exact_price()
    return Setting(lambda setup: setup.set_reference(product, name, price))


def _set(words: Words) -> Setting:
    name = words.symbol("a product")
    product = _known(name, name)
    if words.peek() in _UNBUILT_SETTINGS:
        raise not_built(_UNBUILT_SETTINGS[words.peek()])
    key = words.keyword([*TICK_SETTINGS, SELF_MATCH])
    if key == SELF_MATCH:
        prevent = words.keyword(("on", "off")) == "on"
        return Setting(lambda setup: setup.set_term(product, "prevent_self_match", prevent))
    ticks = words.whole("a number of ticks")
    return Setting(lambda setup: setup.set_term(product, key, ticks))


def _account(words: Words) -> Setting:
    """An account needs no opening, and no rule of futures trading asks its class or broker."""
    words.account()
    if words.peek() in ACCOUNT_CLASSES:
        words.keyword(ACCOUNT_CLASSES)
    while words:
        if words.peek() in _UNBUILT_ACCOUNT_TERMS:
            raise not_built(_UNBUILT_ACCOUNT_TERMS[words.peek()])
        if not words.accept("broker"):
            raise words.unexpected(f"one class ({one_of(ACCOUNT_CLASSES)}), then broker NAME")
        words.name("a broker")
    return Setting(lambda setup: None)


def _known(product: str, name: str) -> str:
    if product not in CATALOGUE:
        raise ScriptError(
            f"Found {quote(name)}, expected {one_of(CATALOGUE)}: Lantai has no other product yet."
        )
    return product


SETUP_LINES: dict[str, Callable[[Words], Setting]] = {
    "date": _date,
    "holiday": _holiday,
    "reference": _reference,
    "set": _set,
    "account": _account,
}
