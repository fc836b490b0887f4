from __future__ import annotations

from collections import deque
from datetime import date
from typing import TYPE_CHECKING

from msgspec import Struct

from engine.book.levels import BookSide
from engine.book.order import Order
from engine.book.stops import StopBook
from engine.clearing.positions import Positions
from engine.products.months import Month, symbol_of
from engine.products.product import Product
from engine.statistics import DayStatistics
from engine.terms import Phase, Side
from engine.times import NEVER
from engine.values import Price, Unfit, format_price

if TYPE_CHECKING:
    from engine.matching.auction import Opening
    from engine.venues.venue import Venue


class Limits(Struct, frozen=True):
    lower: Price
    upper: Price


class Spike(Struct, frozen=True):
    """A reserve that a stop spike began, and the checks made of it so far."""

    anchor: Price
    checks: int = 0


class Instrument:
    """One listed contract and all its state. `reference` is the previous settlement price."""

    def __init__(
        self, product: Product, venue: Venue, month: Month, last_day: date, reference: Price
    ) -> None:
        self.symbol = symbol_of(product, month)
        self.product = product
        self.venue = venue
        self.month = month
        self.last_day = last_day
        self.reference = reference
        self.phase = Phase.CLOSED
        self.limits: Limits | None = None
        self.spike: Spike | None = None
        self.today = DayStatistics()
        self.closing_from = NEVER  # trades from this time count toward the settlement price
        self.bids = BookSide(Side.BUY)
        self.asks = BookSide(Side.SELL)
        self.sides = {Side.BUY: self.bids, Side.SELL: self.asks}
        self.opposite = {Side.BUY: self.asks, Side.SELL: self.bids}
        self.stops = StopBook()
        self.elected: deque[Order] = deque()  # empty between commands
        self.positions = Positions(self.symbol, product.point_value)
        self.cached_opening: tuple[tuple[int, ...], Opening | None] = ((), None)

    @property
    def last_or_reference(self) -> Price:
        last = self.today.last
        return self.reference if last is None else last

    @property
    def mark(self) -> Price:
        """The price that open profit is measured at."""
        settlement = self.today.settlement
        return self.last_or_reference if settlement is None else settlement

    def orders(self) -> list[Order]:
        """Every live order: each side in priority, then the stops in order of arrival."""
        return [*self.bids.orders(), *self.asks.orders(), *self.stops.orders()]

    def show(self, price: int | Unfit) -> str:
        return format_price(price, self.product.decimals)
