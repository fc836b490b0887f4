"""The lines that make spreads, set quotes and ask for them."""

from collections.abc import Callable

from msgspec import Struct
from msgspec.structs import replace

from engine.commands import AskedCover, AskedLeg, DefineSpread, MassQuote, Quote, RequestQuote
from engine.script.errors import ScriptError
from engine.script.words import Words
from engine.terms import Side
from engine.times import Time
from engine.values import Price, Quantity, Unfit, is_number, parse_price, parse_quantity

# From a name that a script gave a spread to its symbol. Any other text stays as it is.
Resolve = Callable[[str], str]


class SpreadLine(Struct, frozen=True):
    account: str | None
    name: str | None
    legs: tuple[AskedLeg, ...]
    cover: AskedCover | None

    def command(self, time: Time, account: str, resolve: Resolve = str) -> DefineSpread:
        legs = tuple(replace(leg, symbol=resolve(leg.symbol)) for leg in self.legs)
        return DefineSpread(time, account, legs, self.cover)


class QuoteLine(Struct, frozen=True):
    account: str | None
    quotes: tuple[Quote, ...]

    def command(self, time: Time, account: str, resolve: Resolve = str) -> MassQuote:
        quotes = tuple(replace(quote, symbol=resolve(quote.symbol)) for quote in self.quotes)
        return MassQuote(time, account, quotes)


class RequestLine(Struct, frozen=True):
    account: str | None
    symbol: str
    quantity: Quantity | Unfit | None
    side: Side | None

    def command(self, time: Time, account: str, resolve: Resolve = str) -> RequestQuote:
        return RequestQuote(time, account, resolve(self.symbol), self.quantity, self.side)


def read_spread(account: str | None, words: Words) -> SpreadLine:
    head, colon, tail = words.rest().partition(":")
    if not colon:
        raise ScriptError('Found no ":", expected "spread NAME: buy 1 SYMBOL, sell 1 SYMBOL".')
    named = Words(head)
    name = named.name("a name for the spread") if named else None
    named.end()
    legs, covers = [], []
    for item in Words(tail).items():
        side, number, symbol = item.choice(Side), item.number("a ratio", "2"), item.symbol()
        if item.accept("@"):
            covers.append(AskedCover(side, parse_price(number), symbol, item.price()))
        else:
            legs.append(AskedLeg(side, parse_quantity(number), symbol))
        item.end_of_item()
    if len(covers) > 1:
        raise ScriptError(f"Found {len(covers)} legs with a price, expected one cover at most.")
    return SpreadLine(account, name, tuple(legs), covers[0] if covers else None)


def read_quotes(account: str | None, words: Words) -> QuoteLine:
    quotes = []
    for item in words.items():
        symbol, bid = item.symbol(), _side_of_quote(item)
        item.keyword(["/"])
        quotes.append(Quote(symbol, *bid, *_side_of_quote(item)))
        item.end_of_item()
    return QuoteLine(account, tuple(quotes))


def read_request(account: str | None, words: Words) -> RequestLine:
    side = words.choice(Side) if words.peek() in tuple(Side) else None
    quantity = words.quantity() if is_number(words.peek()) else None
    line = RequestLine(account, words.symbol(), quantity, side)
    words.end()
    return line


def _side_of_quote(words: Words) -> tuple[Quantity | Unfit, Price | Unfit | None]:
    if words.accept("none"):
        return Quantity(0), None
    quantity = words.quantity("a side such as 5@16.1, or none")
    words.keyword(["@"])
    return quantity, words.price()
