"""What differs between exchanges. Shared code asks an instrument's venue, and never which it is."""

from abc import ABC, abstractmethod
from collections.abc import Mapping, Sequence

from engine.book.levels import BookSide
from engine.book.order import Order
from engine.commands import AmendOrder, DefineSpread, PlaceOrder
from engine.instrument import Instrument, Leg, Limits
from engine.matching.auction import Opening, cached_opening
from engine.matching.call_book import CallBook, Working
from engine.matching.implied import Triangle, better_implied
from engine.operations.interventions.in_force import operators_limits
from engine.products.product import Product
from engine.rejection import Rejection
from engine.state import MarketState
from engine.terms import CALL_PHASES, Kind, OrderType, Phase, RejectCode
from engine.times import Time
from engine.values import Price, Unfit
from engine.venues.common import set_closing_period
from engine.venues.entry import Entry
from engine.venues.moving_limits import move_months
from engine.venues.resumption import Resumption


class Venue(ABC):
    """An `admit` method changes nothing, and raises `Rejection` for the first check that fails.

    What is not abstract is right for a venue that has no such rule.
    """

    name: str
    boards: Mapping[Kind, "Venue"] = {}  # those with rules of their own
    has_bands = False
    halted_phase = Phase.HALTED  # what the operator's halt is called here
    resumption = Resumption()

    # Orders

    @abstractmethod
    def order_types(self, instrument: Instrument) -> Sequence[OrderType]:
        """Those that the contract takes in any phase."""

    @abstractmethod
    def entry(self, instrument: Instrument) -> Entry:
        """What the contract takes in its present phase."""

    @abstractmethod
    def admit_order(self, market: MarketState, instrument: Instrument, asked: PlaceOrder) -> Order:
        """The order as it would enter, with the market's next id."""

    @abstractmethod
    def admit_amendment(
        self, market: MarketState, instrument: Instrument, order: Order, asked: AmendOrder
    ) -> Order:
        """A copy of the order as it would be."""

    @abstractmethod
    def forbidden(self, instrument: Instrument, what: str) -> Rejection:
        """The rejection of something that the contract's phase doesn't take."""

    @abstractmethod
    def admit_cancellation(self, instrument: Instrument) -> None: ...

    def admit_deactivation(self, instrument: Instrument) -> None:
        raise self.lacks(instrument, "inactive orders")

    def admit_request(self, instrument: Instrument) -> None:
        if not self.entry(instrument).orders:
            raise self.forbidden(instrument, "requests for quote")

    def admit_cover(self, market: MarketState, future: Instrument, price: Price | Unfit) -> Price:
        """The price of a covered spread's futures leg."""
        raise self.lacks(future, "covered spreads")

    def spread_of_futures(self, market: MarketState, legs: list[Leg]) -> Instrument:
        """The spread that these legs, in order of month, would be. They are no calendar."""
        raise Rejection(RejectCode.SPREAD_LEGS, f"{self.name} has no spreads.")

    def admit_spread(self, market: MarketState, spread: Instrument, asked: DefineSpread) -> None:
        """Of one that is not yet listed."""
        return

    def lacks(self, instrument: Instrument, what: str) -> Rejection:
        detail = f"{instrument.symbol} trades on {self.name}, which has no {what}."
        return Rejection(RejectCode.ORDER_TYPE, detail)

    # Prices

    def band_reference(self, market: MarketState, instrument: Instrument) -> Price:
        """The price that legs and options are valued at."""
        return instrument.last_or_reference

    def band(self, market: MarketState, instrument: Instrument) -> Limits | None:
        """The lowest price that a sell may have now, and the highest for a buy."""
        return None

    def no_cancellation_range(self, market: MarketState, instrument: Instrument) -> int | None:
        return None

    @abstractmethod
    def opening_price(self, book: CallBook) -> Working:
        """The rule of its auctions, which can be tried on any venue's book."""

    @abstractmethod
    def opening(self, market: MarketState, instrument: Instrument) -> Opening | None: ...

    def indicative(self, market: MarketState, instrument: Instrument) -> Opening | None:
        """What an auction would do now, in the phases that publish it."""
        if instrument.phase not in CALL_PHASES:
            return None
        return cached_opening(market, instrument, self.opening)

    # Matching

    def better_implied(
        self, market: MarketState, instrument: Instrument, side: BookSide, price: Price | None
    ) -> tuple[Price | None, Triangle | None]:
        """The price to trade at next, and its triangle if an implied order goes before the real."""
        return better_implied(instrument, side, price)

    def unpriced_trade_price(self, instrument: Instrument, incoming: Order) -> Price:
        """The price of a trade with a resting order that has none."""
        raise AssertionError(f"No unpriced order rests while {self.name} trades.")

    def traded_at_limit(self, market: MarketState, instrument: Instrument) -> None:
        """Told in the middle of matching, so it may change no book and no phase."""
        return

    def sold_short(self, market: MarketState, instrument: Instrument, incoming: Order) -> None:
        """Told between two trades of an incoming order, on a day that has had short sales."""
        return

    def sources_changed(self, market: MarketState, instrument: Instrument) -> None:
        """The book has changed of a contract that implies prices in others."""
        return

    def after_matching(self, market: MarketState, instrument: Instrument) -> None:
        """Told once an incoming order has finished, if it elected a stop or is in a stock."""
        return

    # The day

    @abstractmethod
    def timetable(self, product: Product) -> Sequence[tuple[int, Phase]]:
        """When each phase of a business day starts, in milliseconds after midnight."""

    def start_day(self, market: MarketState, product: Product) -> None:
        return

    @abstractmethod
    def run_timetable(self, market: MarketState, product: Product) -> None:
        """Do whatever the product has due at this step, which may be nothing."""

    def in_special_session(self, market: MarketState, product: Product) -> bool:
        return False

    def end_day(self, market: MarketState, product: Product) -> None:
        """Told once the day's settlement prices are set."""
        return

    def begin_phase(self, market: MarketState, instrument: Instrument, phase: Phase) -> None:
        """Of a spread, whose legs have gone into that phase."""
        market.set_phase(instrument, phase)

    @abstractmethod
    def run_timer(self, market: MarketState, name: str) -> None: ...

    # The operator

    @abstractmethod
    def halt(self, market: MarketState, instrument: Instrument) -> None:
        """Raises `Rejection`, before anything changes, if it can't be. So does `reopen`."""

    @abstractmethod
    def reopen(self, market: MarketState, instrument: Instrument) -> None: ...

    def follow_operator(self, market: MarketState, product: Product) -> None:
        """A stoppage has begun, changed or ended, so each contract takes the phase that is due."""
        return

    def too_late_to_resume(self, market: MarketState, opens: Time) -> Time | None:
        """The end of this half of the day, if an opening at that time would leave too little."""
        return None

    def usual_limits(
        self, market: MarketState, instrument: Instrument, reference: Price | None = None
    ) -> Limits | None:
        """A future's or a stock's by the venue's rule: at its own reference price, or at this."""
        return None

    def follow_limits(self, market: MarketState, instruments: Sequence[Instrument]) -> None:
        """The operator has changed these contracts' limits, or their reference prices."""

        def limits_of(market: MarketState, future: Instrument) -> Limits | None:
            if future not in instruments:
                return future.limits
            return operators_limits(market, future) or self.usual_limits(market, future)

        for code in dict.fromkeys(each.product.code for each in instruments):
            move_months(market, market.products[code], limits_of)
            self.sources_changed(market, market.months_of(code)[0])

    def follow_hours(self, market: MarketState, code: str, longer: int) -> None:
        """The product's afternoon has been made longer, by so many milliseconds."""
        for future in market.months_of(code):
            before = future.closing_from
            set_closing_period(market, future)
            if future.closing_from != before:
                future.today.closing_volume = future.today.closing_value = 0

    def follow_breaker(self, market: MarketState, product: Product) -> None:
        """The circuit breaker has fired, or its hour is over."""
        return
