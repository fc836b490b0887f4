"""A market's state, and the few changes to it that every rule shares."""

from datetime import date

from engine.book.order import Order
from engine.config import MarketConfig
from engine.events import Event, OrderCancelled, OrderExpired, PhaseChanged
from engine.instrument import Instrument
from engine.products.calendar import Calendar
from engine.rejection import Rejection
from engine.steps import Step
from engine.terms import CancelReason, Phase, RejectCode, SessionStatus
from engine.times import NEVER, Time
from engine.values import OrderId

MAX_SYMBOLS_NAMED = 8


class MarketState:
    """Finished orders are forgotten, so memory follows the live orders and not the history."""

    def __init__(self) -> None:
        self.config = MarketConfig()
        self.calendar = Calendar()
        self.status = SessionStatus.DRAFT
        self.speed = 1
        self.time = Time(-NEVER)
        self.day = date.min
        self.steps: list[Step] = []  # the rest of the day, ending with the next day's start
        self.timers: dict[str, Time] = {}  # by symbol
        self.due = NEVER  # the next step or timer
        self.instruments: dict[str, Instrument] = {}  # by product, nearest month first
        self.orders: dict[OrderId, Order] = {}
        self.last_order_id = 0
        self.last_trade_id = 0
        self.events: list[Event] = []  # those of the command in hand

    @property
    def next_step(self) -> Step | None:
        return self.steps[0] if self.steps else None

    @property
    def next_timer(self) -> Time:
        return min(self.timers.values(), default=NEVER)

    def reschedule(self) -> None:
        self.due = min(self.next_timer, self.steps[0].time if self.steps else NEVER)

    def set_timer(self, instrument: Instrument, time: Time | None) -> None:
        self.timers.pop(instrument.symbol, None)
        if time is not None:
            self.timers[instrument.symbol] = time
        self.reschedule()

    def instrument(self, symbol: str) -> Instrument:
        try:
            return self.instruments[symbol]
        except KeyError:
            listed = list(self.instruments)
            named = ", ".join(listed[:MAX_SYMBOLS_NAMED]) or "nothing"
            more = " and others" if len(listed) > MAX_SYMBOLS_NAMED else ""
            detail = f"{symbol} is not listed. This market lists {named}{more}."
            raise Rejection(RejectCode.UNKNOWN_INSTRUMENT, detail) from None

    def months_of(self, product: str) -> list[Instrument]:
        return [each for each in self.instruments.values() if each.product.code == product]

    def set_phase(self, instrument: Instrument, phase: Phase) -> None:
        instrument.phase = phase
        self.events.append(PhaseChanged(self.time, instrument.symbol, phase))

    def take_off_book(self, order: Order) -> None:
        instrument = self.instruments[order.symbol]
        if order.id in instrument.stops.waiting:
            instrument.stops.remove(order)
        else:
            instrument.sides[order.side].remove(order)

    def cancel(self, order: Order, reason: CancelReason, detail: str | None = None) -> None:
        """Cancel a resting order or a waiting stop."""
        self.take_off_book(order)
        self.cancel_incoming(order, reason, detail)

    def cancel_incoming(self, order: Order, reason: CancelReason, detail: str | None) -> None:
        del self.orders[order.id]
        self.events.append(OrderCancelled(self.time, order.id, reason, detail))

    def expire(self, order: Order) -> None:
        self.take_off_book(order)
        del self.orders[order.id]
        self.events.append(OrderExpired(self.time, order.id))
