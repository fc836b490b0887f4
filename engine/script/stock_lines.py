"""The set-up line of a stock."""

from typing import Any

from engine.products.stocks import Stock, StockKind
from engine.script.words import Words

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
