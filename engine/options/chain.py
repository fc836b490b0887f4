"""One month of an option product. A series becomes an `Instrument` only when it is used."""

from __future__ import annotations

from datetime import date
from typing import TYPE_CHECKING

from msgspec import Struct

from engine.products.months import last_moment, symbol_of
from engine.products.product import OptionTerms, Product
from engine.products.strikes import strike_decimals
from engine.terms import Phase, Right
from engine.values import Price, format_price

if TYPE_CHECKING:
    from engine.instrument import Instrument


class Chain:
    """`phase` is that of its idle series. `stopped` is true during an e-stop."""

    def __init__(self, product: Product, future: Instrument, last_day: date) -> None:
        self.symbol = symbol_of(product, future.month)
        self.product = product
        self.future = future
        self.month = future.month
        self.last_day = last_day
        self.ends_at = min(last_moment(product, last_day), future.ends_at)
        self.strikes: list[Price] = []
        self.phase = Phase.CLOSED
        self.stopped = False
        self._decimals = strike_decimals(self.terms)

    @property
    def terms(self) -> OptionTerms:
        assert self.product.option is not None
        return self.product.option

    def show_strike(self, strike: Price) -> str:
        return format_price(strike, self._decimals)

    def series(self) -> list[Series]:
        return [Series(self, right, strike) for strike in self.strikes for right in Right]


class Series(Struct, frozen=True):
    chain: Chain
    right: Right
    strike: Price

    @property
    def symbol(self) -> str:
        return f"{self.chain.symbol} {self.right.letter}{self.chain.show_strike(self.strike)}"
