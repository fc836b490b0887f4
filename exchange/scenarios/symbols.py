"""Contracts by what they are, so that a scenario still works from another date."""

import re
from collections.abc import Sequence
from typing import TypeVar

from engine.lesson.news import underlyings
from engine.lookup import find
from engine.options.chain import Chain, Series
from engine.products.stocks import INDEX
from engine.state import MarketState
from engine.terms import Right
from engine.values import parse_price
from exchange.scenarios.faults import Wrong, one_of, quoted, suggestion

T = TypeVar("T")

_ORDINALS = {
    **dict.fromkeys(("front", "spot", "near", "first"), 1),
    **{"next": 2, "second": 2, "third": 3, "fourth": 4, "fifth": 5, "sixth": 6},
}
_MONTH = rf"(?:month ?)?(?P<month>{'|'.join(_ORDINALS)}|\d\d?)(?:st|nd|rd|th)?(?:[ -]month)?"
_STRIKE = (
    r"(?P<right>call|put) (?:(?P<strike>\d{1,9}(?:\.\d{1,4})?)|atm(?: ?(?P<away>[+-] ?\d\d?))?)"
)
_OF_PRODUCT = re.compile(rf"(?:{_MONTH})?(?:(?:^| ){_STRIKE})?", re.ASCII)


def symbol_in(market: MarketState, written: str, chains: bool = False) -> str:
    """As listed on the first day. A future's code alone is its front month.

    With `chains`, it may be a whole month of options.
    """
    text = written.lower()
    code, _, rest = text.partition(" ")
    if code.upper() in market.products and (found := _OF_PRODUCT.fullmatch(rest)):
        return _of_product(market, code.upper(), found, chains)
    if text and (found := _OF_PRODUCT.fullmatch(text)):
        options = found["right"] is not None
        codes = [code for code, each in market.products.items() if bool(each.option) == options]
        if len(codes) != 1:
            example = f"{next(iter(codes), 'OKLI' if options else 'FKLI')} {text}"
            raise Wrong(f"Name a listed product too, as in {quoted(example)}.")
        return _of_product(market, codes[0], found, chains)
    return find(market, text.upper()).symbol


def month_in(months: Sequence[str], code: str, written: str) -> str:
    """One of a future's months, by its place or its symbol."""
    if found := re.fullmatch(rf"(?:{re.escape(code.lower())} )?{_MONTH}", written.lower()):
        return _nth(months, code, found["month"])
    return one_of(written, months, f"month of {code} on the start date")


def underlying_in(market: MarketState, written: str) -> str:
    """The name of a fair value. Empty, it is the only one."""
    names = underlyings(market)
    if not written and len(names) != 1:
        raise Wrong(f"Say which fair value it is. {suggestion('', names)}")
    return one_of(written or names[0], names, f"listed future, stock or index ({INDEX})")


def _of_product(market: MarketState, code: str, found: re.Match[str], chains: bool) -> str:
    if market.products[code].option is None:
        if found["right"]:
            raise Wrong(f"{code} is a future, and has no {found['right']}s. Name its option.")
        return _nth(market.months_of(code), code, found["month"]).symbol
    chain = _nth(market.chains_of(code), code, found["month"])
    if not (found["right"] or chains):
        raise Wrong(
            f'{code} is an option. Say which, as in "{code} call atm" or "{code} put atm-2".'
        )
    return _series(chain, found) if found["right"] else chain.symbol


def _nth(months: Sequence[T], code: str, word: str | None) -> T:
    place = _ORDINALS.get(word or "front") or int(word or 0)
    if not 1 <= place <= len(months):
        raise Wrong(f"{code} has months 1 to {len(months)}, and no month {place}.")
    return months[place - 1]


def _series(chain: Chain, found: re.Match[str]) -> str:
    """`atm` is the strike nearest to the future's reference price, and `atm+1` the next above."""
    strikes = chain.strikes
    if found["strike"]:
        places = [n for n, each in enumerate(strikes) if each == parse_price(found["strike"])]
    else:
        money = min(strikes, key=lambda strike: abs(strike - chain.future.reference))
        places = [strikes.index(money) + int((found["away"] or "0").replace(" ", ""))]
    if not (places and 0 <= places[0] < len(strikes)):
        listed = ", ".join(map(chain.show_strike, strikes))
        raise Wrong(f"{chain.symbol} has no such strike. It has: {listed}.")
    return Series(chain, Right.of(found["right"][0].upper()), strikes[places[0]]).symbol
