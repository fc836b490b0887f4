"""What programs and the terminal send about spreads and quotes. The market checks the values."""

from decimal import Decimal
from typing import Annotated

from msgspec import Meta

from engine import commands
from engine.terms import Side
from engine.times import Time
from exchange.wire.inputs import (
    AccountName,
    Input,
    Lots,
    Name,
    lots_from,
    optional_price,
    price_from,
    symbol_from,
)

MAX_ITEMS = 1000  # far above what the market takes, which it refuses with its own words


class NewLeg(Input, frozen=True):
    symbol: Name
    side: Side
    ratio: Lots = 1


class NewCover(Input, frozen=True):
    """A futures leg. `delta` is its lots for each spread, such as 0.45."""

    symbol: Name
    side: Side
    delta: Decimal
    price: Decimal


class FirstOrder(Input, frozen=True):
    """A limit order for the day."""

    side: Side
    quantity: Lots
    price: Decimal
    account: AccountName | None = None


class NewSpread(Input, frozen=True):
    """A spread's legs, from its buyer's side and in any order. HKATS needs its first `order`."""

    legs: Annotated[list[NewLeg], Meta(max_length=MAX_ITEMS)]
    cover: NewCover | None = None
    order: FirstOrder | None = None

    def command(self, time: Time, account: str) -> commands.DefineSpread:
        first = None
        if (order := self.order) is not None:
            quantity, price = lots_from(order.quantity), price_from(order.price, "price")
            first = commands.PlaceOrder(time, account, "", order.side, quantity, price)
        return commands.DefineSpread(time, account, *self.asked(), first)

    def asked(self) -> tuple[tuple[commands.AskedLeg, ...], commands.AskedCover | None]:
        legs = tuple(
            commands.AskedLeg(leg.side, lots_from(leg.ratio), symbol_from(leg.symbol))
            for leg in self.legs
        )
        if (cover := self.cover) is None:
            return legs, None
        delta, price = price_from(cover.delta, "delta"), price_from(cover.price, "price")
        return legs, commands.AskedCover(cover.side, delta, symbol_from(cover.symbol), price)


class NewQuote(Input, frozen=True):
    """A side that is left out is withdrawn."""

    symbol: Name
    bid: Decimal | None = None
    bid_quantity: Lots = 0
    ask: Decimal | None = None
    ask_quantity: Lots = 0


class NewQuotes(Input, frozen=True):
    """A mass quote. It replaces the account's last quote in each contract that it names."""

    quotes: Annotated[list[NewQuote], Meta(max_length=MAX_ITEMS)]
    account: AccountName | None = None

    def command(self, time: Time, account: str) -> commands.MassQuote:
        quotes = (
            commands.Quote(
                symbol_from(each.symbol),
                lots_from(each.bid_quantity),
                optional_price(each.bid, "bid"),
                lots_from(each.ask_quantity),
                optional_price(each.ask, "ask"),
            )
            for each in self.quotes
        )
        return commands.MassQuote(time, account, tuple(quotes))


class NewQuoteRequest(Input, frozen=True):
    symbol: Name
    quantity: Lots | None = None
    side: Side | None = None

    def command(self, time: Time, account: str) -> commands.RequestQuote:
        quantity = None if self.quantity is None else lots_from(self.quantity)
        return commands.RequestQuote(time, account, symbol_from(self.symbol), quantity, self.side)
