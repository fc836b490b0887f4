"""What differs between exchanges. Shared code asks an instrument's venue, and never which it is."""

from collections.abc import Sequence
from typing import Protocol

from engine.book.order import Order
from engine.commands import AmendOrder, PlaceOrder
from engine.instrument import Instrument, Limits
from engine.matching.auction import Opening
from engine.products.product import Product
from engine.state import MarketState
from engine.terms import OrderType, Phase
from engine.values import Price, Quantity, Unfit


class Venue(Protocol):
    """An `admit` method changes nothing, and raises `Rejection` for the first check that fails."""

    def timetable(self, product: Product) -> Sequence[tuple[int, Phase]]:
        """When each phase of a business day starts, in milliseconds after midnight."""

    def order_types(self, instrument: Instrument) -> Sequence[OrderType]: ...

    def admit_order(self, market: MarketState, instrument: Instrument, asked: PlaceOrder) -> Order:
        """The order as it would enter, with the market's next id."""

    def admit_amendment(
        self, market: MarketState, instrument: Instrument, order: Order, asked: AmendOrder
    ) -> Order:
        """A copy of the order as it would be."""

    def admit_cancellation(self, instrument: Instrument) -> None: ...

    def admit_request(
        self, instrument: Instrument, quantity: Quantity | Unfit | None
    ) -> Quantity | None:
        """A request for quote's quantity."""

    def admit_cover(self, market: MarketState, future: Instrument, price: Price | Unfit) -> Price:
        """The price of a covered spread's futures leg."""

    def band_reference(self, market: MarketState, instrument: Instrument) -> Price: ...

    def band(self, market: MarketState, instrument: Instrument) -> Limits:
        """The lowest price that a sell may have now, and the highest for a buy."""

    def no_cancellation_range(self, market: MarketState, instrument: Instrument) -> int: ...

    def indicative(self, instrument: Instrument) -> Opening | None:
        """What an auction would do now, in the phases that publish it."""

    def enter_elected_stops(self, market: MarketState) -> None: ...

    def traded_at_limit(self, market: MarketState, instrument: Instrument) -> None:
        """Told in the middle of matching, so it may change no book and no phase."""

    def expire_overnight(self, market: MarketState, instrument: Instrument) -> None: ...

    def start_day(self, market: MarketState, product: Product) -> None: ...

    def run_timetable(self, market: MarketState, product: Product) -> None:
        """Do whatever the product has due at this step, which may be nothing."""

    def end_day(self, market: MarketState, product: Product) -> None:
        """Told once the day's settlement prices are set."""

    def change_phases(
        self, market: MarketState, outrights: Sequence[Instrument], phase: Phase
    ) -> None:
        """Their spreads follow."""

    def run_timer(self, market: MarketState, name: str) -> None:
        """`name` is a symbol or a product's code."""
