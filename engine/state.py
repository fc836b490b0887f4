"""A market's state, and the few changes to it that every rule shares."""

from collections import defaultdict, deque
from collections.abc import Mapping
from datetime import date
from typing import TYPE_CHECKING

from msgspec.structs import replace

from engine.account_terms import AccountTerms
from engine.book.order import Order
from engine.broker.records import BrokerOrders
from engine.clearing.exposure import Exposures
from engine.clearing.records import House
from engine.clearing.rules import HOME_CURRENCY
from engine.config import MarketConfig
from engine.duties.records import MakerRecord
from engine.events import (
    Event,
    Noticed,
    OrderCancelled,
    OrderDeactivated,
    OrderExpired,
    PhaseChanged,
    QuoteRequested,
)
from engine.instrument import Instrument
from engine.lesson.records import Lesson
from engine.operations.errors.evidence import Evidence
from engine.operations.interventions.records import Interventions
from engine.operations.records import Operations
from engine.operations.ties import Ties
from engine.options.chain import Chain
from engine.products.calendar import Calendar
from engine.products.product import Product
from engine.products.stocks import STOCKS
from engine.steps import Step, StepKind
from engine.stock_state import Halt, IndexState
from engine.terms import (
    CancelReason,
    Kind,
    LedgerKind,
    LimitStage,
    NoticeKind,
    Phase,
    SessionStatus,
)
from engine.times import NEVER, Time, on
from engine.values import OrderId

if TYPE_CHECKING:
    from engine.venues.venue import Venue

REQUESTS_KEPT = 50
NOTICES_KEPT = 50
_NO_CASH: Mapping[str, int] = {}


class MarketState:
    """Finished orders are forgotten, so memory follows the live orders and not the history."""

    def __init__(self, venues: "Mapping[str, Venue]") -> None:
        self.venues = venues
        self.config = MarketConfig()
        self.calendar = Calendar()
        self.planned = self.calendar  # without unplanned holidays, which move no last day
        self.products: dict[str, Product] = {}
        self.board = STOCKS  # what the stocks share
        self.timetabled: list[Product] = []  # the products, and the board if there are stocks
        self.status = SessionStatus.DRAFT
        self.speed = 1
        self.time = Time(-NEVER)
        self.day = date.min
        self.steps: list[Step] = []  # the rest of the day, ending with the next day's start
        self.timers: dict[str, Time] = {}  # by symbol, or by product
        self.timer_venues: dict[str, str] = {}
        self.due = NEVER  # the next step or timer
        self.reference_time = self.settled_at = self.time  # of the last two settlements
        # Every future and stock, then whatever else has been used, a spread after its legs.
        self.instruments: dict[str, Instrument] = {}
        self.futures: dict[str, list[Instrument]] = {}  # by product, nearest month first
        self.stocks: dict[str, Instrument] = {}  # their normal boards
        self.index: IndexState | None = None
        self.accounts: dict[str, AccountTerms] = {}
        self.makers: list[MakerRecord] = []
        self.suspended: dict[str, None] = {}  # symbols, in order
        self.unusual: list[str] = []  # products
        self.spreads_made: dict[tuple[str, str], int] = {}  # today, by account and product
        self.notices: deque[Noticed] = deque(maxlen=NOTICES_KEPT)  # today's
        self.chains: dict[str, Chain] = {}
        self.limit_stages: dict[str, LimitStage] = {}  # by product, once triggered
        self.limit_steps: dict[str, int] = {}
        self.requests: deque[QuoteRequested] = deque(maxlen=REQUESTS_KEPT)  # today's
        # By account, currency and kind. Read it with `get`, which adds no key.
        self.balances: defaultdict[tuple[str, str, LedgerKind], int] = defaultdict(int)
        # The same, with the kinds added up.
        self.cash: defaultdict[str, defaultdict[str, int]] = defaultdict(lambda: defaultdict(int))
        self.house: House | None = None
        self.exposures = Exposures()
        self.elected: deque[Order] = deque()  # stops in line to enter; empty between commands
        self.orders: dict[OrderId, Order] = {}
        self.broker = BrokerOrders()
        self.lesson = Lesson()
        self.operations = Operations()
        self.interventions = Interventions()
        self.ties = Ties()
        self.last_order_id = 0
        self.last_trade_id = 0
        self.last_spread_id = 0
        self.last_stamp = 0
        self.events: list[Event] = []  # those of the command in hand
        self.evidence: Evidence | None = None  # likewise

    @property
    def next_step(self) -> Step | None:
        return self.steps[0] if self.steps else None

    @property
    def next_timer(self) -> Time:
        return min(self.timers.values(), default=NEVER)

    def reschedule(self) -> None:
        self.due = min(self.next_timer, self.steps[0].time if self.steps else NEVER)

    def configure(self, config: MarketConfig) -> None:
        """`config` keeps the usual hours and holidays, and the operator's are laid over them."""
        unplanned, extended = self.interventions.holidays, self.interventions.extended
        self.config, self.planned = config, Calendar(config.holidays, config.london_holidays)
        self.calendar = Calendar((*config.holidays, *unplanned), config.london_holidays)
        self.products = {e.code: e.extended(extended.get(e.code, 0)) for e in config.products}
        board = replace(STOCKS, prevent_self_match=config.prevent_self_match_in_stocks)
        self.board = board.extended(extended.get(board.code, 0))
        # The stocks go first, so that their auctions move the index before anything else opens.
        self.timetabled = [self.board] * bool(config.stocks) + list(self.products.values())

    def change_product(self, changed: Product) -> None:
        products = (
            self.usual(changed) if e.code == changed.code else e for e in self.config.products
        )
        self.config = replace(self.config, products=tuple(products))
        self.refresh_products()

    def refresh_products(self) -> None:
        self.configure(self.config)
        for instrument in self.instruments.values():
            instrument.product = self.products.get(instrument.product.code, self.board)
        for chain in self.chains.values():
            chain.product = self.products[chain.product.code]

    def usual(self, product: Product) -> Product:
        """Without today's extension of its hours."""
        return product.extended(-self.interventions.extended.get(product.code, 0))

    def trades_at(self, product: Product, time: Time) -> bool:
        """Whether that is in its morning or its afternoon, today."""
        at, hours = time - on(self.day), product.hours
        morning = hours.morning_open <= at < hours.morning_end
        afternoon = hours.afternoon_open <= at < hours.afternoon_end
        return (morning or afternoon) and self.calendar.is_business_day(self.day)

    @property
    def settles_at(self) -> Time | None:
        """None once today is settled, or if it has no settlement."""
        return next((each.time for each in self.steps if each.kind is StepKind.SETTLEMENT), None)

    def set_timer(self, name: str, time: Time | None, venue: str = "") -> None:
        """The venue is told of it by that name."""
        self.timers.pop(name, None)
        self.timer_venues.pop(name, None)
        if time is not None:
            self.timers[name], self.timer_venues[name] = time, venue
        self.reschedule()

    @property
    def breaker(self) -> Halt | None:
        """The circuit breaker's halt, while it lasts."""
        halt = self.index.breaker if self.index else None
        return halt if halt is not None and halt.holds(self.time) else None

    def new_stamp(self) -> int:
        self.last_stamp += 1
        return self.last_stamp

    def notify(self, kind: NoticeKind, subject: str, text: str) -> None:
        self.notices.append(Noticed(self.time, kind, subject, text))
        self.events.append(self.notices[-1])

    def cash_in(self, account: str) -> Mapping[str, int]:
        """By currency: ringgit, then any other that it has had."""
        return {HOME_CURRENCY: 0} | dict(sorted(self.cash.get(account, _NO_CASH).items()))

    def months_of(self, product: str) -> list[Instrument]:
        return self.futures.get(product, [])

    def spot_month(self, product: str) -> Instrument | None:
        return next((each for each in self.months_of(product) if self.time < each.ends_at), None)

    def chains_of(self, product: str) -> list[Chain]:
        return [chain for chain in self.chains.values() if chain.product.code == product]

    def outrights_of(self, product: str) -> list[Instrument]:
        """Its months, or its series or boards that have been used and keep its timetable."""
        active = (each for each in self.instruments.values() if each.kind is not Kind.BUYING_IN)
        return [each for each in active if each.product.code == product and not each.legs]

    def set_phase(self, instrument: Instrument, phase: Phase) -> None:
        instrument.phase = phase
        self.events.append(PhaseChanged(self.time, instrument.symbol, phase))

    def take_off_book(self, order: Order) -> None:
        instrument = self.instruments[order.symbol]
        if order.id in instrument.stops.waiting:
            instrument.stops.remove(order)
        elif order.id in instrument.inactive:
            del instrument.inactive[order.id]
        else:
            instrument.sides[order.side].remove(order)
            if instrument.legs and instrument.triangles:
                instrument.triangles[0].unlink_if_empty()

    def cancel(self, order: Order, reason: CancelReason, detail: str | None = None) -> None:
        """Cancel a resting order or a waiting stop."""
        self.take_off_book(order)
        self.cancel_incoming(order, reason, detail)

    def withdraw(self, order: Order, reason: CancelReason, detail: str | None) -> None:
        """Cancel an order while others trade on, so that what it implied goes with it."""
        instrument = self.instruments[order.symbol]
        self.cancel(order, reason, detail)
        instrument.venue.sources_changed(self, instrument)

    def orders_of(self, account: str) -> list[Order]:
        """Oldest first. It looks through every order, so it is not for an order's own path."""
        own = (each for each in self.orders.values() if each.account == account)
        return sorted(own, key=lambda each: each.id)

    def cancel_incoming(self, order: Order, reason: CancelReason, detail: str | None) -> None:
        del self.orders[order.id]
        self.events.append(OrderCancelled(self.time, order.id, reason, detail))

    def deactivate(self, order: Order, detail: str | None) -> None:
        self.take_off_book(order)
        self.instruments[order.symbol].inactive[order.id] = order
        self.events.append(OrderDeactivated(self.time, order.id, detail))

    def expire(self, order: Order) -> None:
        self.take_off_book(order)
        del self.orders[order.id]
        self.events.append(OrderExpired(self.time, order.id))
