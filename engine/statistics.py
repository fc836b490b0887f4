from msgspec import Struct

from engine.matching.call_book import CallBook
from engine.terms import APART, TradeKind
from engine.times import Time
from engine.values import Price, divide


class DayStatistics(Struct, omit_defaults=True):
    """One contract's day. A `value` is a sum of price × lots; `closing_` is the last minute.

    `volume` includes `leg_volume`, which has no part in any price. `stopped` is for good.
    It includes `married_volume` too, which is not in `value`, and leaves out `apart_volume`.
    """

    open: Price | None = None
    high: Price | None = None
    low: Price | None = None
    last: Price | None = None
    last_quantity: int = 0
    volume: int = 0
    leg_volume: int = 0
    value: int = 0
    closing_volume: int = 0
    closing_value: int = 0
    closing_bid: Price | None = None
    closing_ask: Price | None = None
    fixed_settlement: Price | None = None
    settlement: Price | None = None
    stopped: bool = False
    close_set: bool = False  # trading at last has begun
    halted: bool = False  # by the operator
    reserved_until: Time | None = None  # its auction waits until then
    auction: CallBook | None = None  # the book of its last one
    auction_at: Time | None = None
    married_volume: int = 0
    apart_volume: int = 0

    @property
    def vwap(self) -> Price | None:
        lots = self.volume - self.leg_volume - self.married_volume
        return Price(divide(self.value, lots)) if lots else None

    def record_leg(self, quantity: int) -> None:
        self.volume += quantity
        self.leg_volume += quantity

    def count(self, kind: TradeKind, price: Price, quantity: int, closing: bool) -> None:
        """A trade of any kind."""
        if kind in APART:
            self.apart_volume += quantity
        elif kind is TradeKind.MARRIED:
            self.record(price, quantity, closing=False)
            self.married_volume += quantity
            self.value -= price * quantity
        else:
            self.record(price, quantity, closing)

    def record(self, price: Price, quantity: int, closing: bool) -> None:
        if self.high is None or self.low is None:
            self.open = self.high = self.low = price
        elif price > self.high:
            self.high = price
        elif price < self.low:
            self.low = price
        self.last, self.last_quantity = price, quantity
        self.volume += quantity
        self.value += price * quantity
        if closing:
            self.closing_volume += quantity
            self.closing_value += price * quantity
