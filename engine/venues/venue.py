"""What differs between exchanges. Shared code asks an instrument's venue, and never which it is."""

from collections.abc import Sequence
from typing import Protocol

from engine.book.order import Order
from engine.commands import AmendOrder, PlaceOrder
from engine.instrument import Instrument, Limits
from engine.matching.auction import Opening
from engine.products.product import Product
from engine.state import MarketState
from engine.terms import Phase


class Venue(Protocol):
    """An `admit` method changes nothing, and raises `Rejection` for the first check that fails."""

    def timetable(self, product: Product) -> Sequence[tuple[int, Phase]]:
        """When each phase of a business day starts, in milliseconds after midnight."""

    def admit_order(self, market: MarketState, instrument: Instrument, asked: PlaceOrder) -> Order:
        """The order as it would enter, with the market's next id."""

    def admit_amendment(self, instrument: Instrument, order: Order, asked: AmendOrder) -> Order:
        """A copy of the order as it would be."""

    def admit_cancellation(self, instrument: Instrument) -> None: ...

    def band(self, instrument: Instrument) -> Limits:
        """The lowest price that a sell may have now, and the highest for a buy."""

    def indicative(self, instrument: Instrument) -> Opening | None:
        """What an auction would do now, in the phases that publish it."""

    def enter_elected_stops(self, market: MarketState, instrument: Instrument) -> None: ...

    def start_day(self, market: MarketState, instrument: Instrument) -> None: ...

    def change_phase(self, market: MarketState, instrument: Instrument, phase: Phase) -> None: ...

    def run_timer(self, market: MarketState, instrument: Instrument) -> None: ...
