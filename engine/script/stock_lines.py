"""The set-up lines of stocks and accounts."""

from typing import Any

from engine.account_terms import AccountClass, AccountTerms, Duty, DutyKind, Holding, ShortSelling
from engine.products.stocks import Stock, StockKind
from engine.script.errors import not_built
from engine.script.words import Words, one_of

_ACCOUNT_TERMS = ["broker", "holds", "short", "duty"]
_FLAGS = {"ipo": "ipo", "shortable": "shortable", "index": "in_index"}


def read_stock(words: Words) -> Stock:
    symbol, price = words.symbol("a stock's symbol"), words.exact_price()
    terms: dict[str, Any] = {}
    while words:
        keyword = words.keyword([*StockKind, *_FLAGS, "issued"])
        if keyword == "issued":
            terms["issued"] = words.whole("a number of shares")
        elif keyword in _FLAGS:
            terms[_FLAGS[keyword]] = True
        else:
            terms["kind"] = StockKind(keyword)
    return Stock(symbol, price, **terms)


def read_account(words: Words) -> tuple[str, AccountTerms, tuple[Holding, ...]]:
    """No rule yet asks an account's broker."""
    name, account_class = words.account().upper(), AccountClass.CLIENT
    if words.peek() in tuple(AccountClass):
        account_class = words.choice(AccountClass)
    short, holdings, duties = None, [], []
    while words:
        if words.peek() == "cash":
            raise not_built("credit checks")
        if words.peek() not in _ACCOUNT_TERMS:
            classes, terms = one_of(list(AccountClass)), one_of(_ACCOUNT_TERMS)
            raise words.unexpected(f"one class ({classes}), then {terms}")
        match words.keyword(_ACCOUNT_TERMS):
            case "broker":
                words.name("a broker")
            case "holds":
                shares = words.whole("a number of shares")
                holdings.append(Holding(words.symbol("a stock's symbol"), shares))
            case "short":
                short = words.choice(ShortSelling)
            case "duty":
                duties.append(Duty(words.symbol("a product"), words.choice(DutyKind)))
    return name, AccountTerms(account_class, short, tuple(duties)), tuple(holdings)
