from __future__ import annotations

from datetime import date
from typing import TYPE_CHECKING

from msgspec import Struct

from engine.book.levels import BookSide
from engine.book.order import Order
from engine.book.paying import PayingSide
from engine.book.stops import StopBook
from engine.clearing.positions import Positions
from engine.events import ListedCover, ListedLeg
from engine.products.months import Month
from engine.products.product import Product
from engine.products.stocks import BOARD_LOT, BUYING_IN_TICKS
from engine.products.ticks import Ticks
from engine.statistics import DayStatistics
from engine.stock_state import StockState
from engine.terms import SIDE_BOARDS, Kind, Phase, Side
from engine.times import NEVER, Time
from engine.values import OrderId, Price, Unfit, format_price

if TYPE_CHECKING:
    from engine.matching.auction import Opening
    from engine.matching.implied import Triangle
    from engine.options.chain import Series
    from engine.venues.venue import Venue


class Limits(Struct, frozen=True):
    lower: Price
    upper: Price

    def clamp(self, price: int) -> Price:
        return Price(min(max(price, self.lower), self.upper))


class Spike(Struct, frozen=True):
    """A reserve that a stop spike began, and the checks made of it so far."""

    anchor: Price
    checks: int = 0


class Leg(Struct, frozen=True):
    """`ratio` is the lots that the spread's buyer buys, or if negative sells."""

    contract: Instrument
    ratio: int


class Cover(Struct, frozen=True):
    """A covered spread's futures leg. `delta` is signed like a ratio, in ten-thousandths."""

    contract: Instrument
    price: Price
    delta: int


class Bait(Struct, frozen=True):
    """An implied order that has a place in the queue."""

    price: Price
    lots: int
    stamp: int


class Instrument:
    """A future, an option series, a spread or one board of a stock, and all its state.

    `reference` is the previous settlement price. A spread's month is its first to expire. One that
    is not `active` was made to be looked at, and is no part of the market yet.
    """

    __slots__ = (
        *("symbol", "kind", "product", "venue", "month", "last_day", "ends_at", "reference"),
        *("series", "legs", "cover", "strategy", "user_defined", "active", "phase", "limits"),
        *("bounds", "spike", "today", "closing_from", "bids", "asks", "sides", "opposite"),
        *("stops", "triangles", "quotes", "positions", "cached_opening"),
        *("stock", "inactive", "baits", "family"),
    )  # fmt: skip

    def __init__(
        self,
        symbol: str,
        kind: Kind,
        product: Product,
        venue: Venue,
        month: Month,
        last_day: date,
        ends_at: Time,
        reference: Price,
    ) -> None:
        self.symbol = symbol
        self.kind = kind
        self.product = product
        self.family = product.family
        self.venue = venue
        self.month = month
        self.last_day = last_day
        self.ends_at = ends_at
        self.reference = reference
        self.series: Series | None = None
        self.stock: StockState | None = None
        self.legs: tuple[Leg, ...] = ()
        self.cover: Cover | None = None
        self.strategy: str | None = None
        self.user_defined = False
        self.active = False
        self.phase = Phase.CLOSED
        self.limits: Limits | None = None
        self.bounds = Limits(product.tick, product.highest_price)  # what an order's price may be
        self.spike: Spike | None = None
        self.today = DayStatistics()
        self.closing_from = NEVER  # trades from this time count toward the settlement price
        pays = product.option is not None or kind is Kind.STOCK or kind in SIDE_BOARDS
        self.bids, self.asks = map(PayingSide if pays else BookSide, Side)
        self.sides = {Side.BUY: self.bids, Side.SELL: self.asks}
        self.opposite = {Side.BUY: self.asks, Side.SELL: self.bids}
        self.stops = StopBook(self.sides)
        self.triangles: list[Triangle] = []  # those that may imply orders here, by their months
        self.quotes: dict[tuple[str, Side], OrderId] = {}  # each account's last, live or not
        self.inactive: dict[OrderId, Order] = {}
        self.baits: dict[OrderId, Bait] = {}  # by the calendar order that each comes from
        self.positions = Positions(symbol, product.point_value)
        self.cached_opening: tuple[tuple[int, ...], Opening | None] = ((), None)

    @property
    def last_or_reference(self) -> Price:
        last = self.today.last
        return self.reference if last is None else last

    @property
    def mark(self) -> Price:
        """The day's settlement price, else its last trade, else the previous settlement price."""
        today = self.today
        if today.settlement is not None:
            return today.settlement
        return self.reference if today.last is None else today.last

    @property
    def future(self) -> Instrument:
        """An option's future, and otherwise itself."""
        return self if self.series is None else self.series.chain.future

    @property
    def name(self) -> str:
        stock = self.stock
        return self.product.name if stock is None else stock.terms.name or stock.terms.symbol

    @property
    def ticks(self) -> Ticks:
        if self.kind is Kind.BUYING_IN:
            return BUYING_IN_TICKS
        return Ticks.even(self.product.tick) if self.stock is None else self.stock.terms.ticks

    @property
    def lot(self) -> int:
        """A quantity is a multiple of this."""
        return BOARD_LOT if self.kind in (Kind.STOCK, Kind.BUYING_IN) else 1

    @property
    def max_quantity(self) -> int:
        return BOARD_LOT - 1 if self.kind is Kind.ODD_LOT else self.product.max_quantity

    @property
    def divisor(self) -> int:
        """A strip's price is the average of its legs, and any other spread's their sum."""
        return len(self.legs) if self.kind is Kind.STRIP else 1

    @property
    def parts(self) -> list[Instrument]:
        """The contracts that a spread trades, its cover included."""
        return [part.contract for part in (*self.legs, self.cover) if part is not None]

    @property
    def listed_legs(self) -> tuple[ListedLeg, ...]:
        return tuple(ListedLeg(leg.contract.symbol, leg.ratio) for leg in self.legs)

    @property
    def listed_cover(self) -> ListedCover | None:
        cover = self.cover
        return ListedCover(cover.contract.symbol, cover.price, cover.delta) if cover else None

    def set_limits(self, limits: Limits | None) -> None:
        self.limits = limits
        self.bounds = limits or Limits(self.product.tick, self.product.highest_price)

    def orders(self) -> list[Order]:
        """Every live order: each side in priority, the stops as they came, and the inactive."""
        return [
            *self.bids.orders(),
            *self.asks.orders(),
            *self.stops.orders(),
            *self.inactive.values(),
        ]

    def show(self, price: int | Unfit) -> str:
        return format_price(price, self.product.decimals)
