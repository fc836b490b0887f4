"""The market of one case, and what a script remembers of it that the market forgets."""

from collections import Counter, defaultdict
from collections.abc import Sequence
from datetime import date

from msgspec.structs import replace

from engine.blotter import Blotter, OrderRecord
from engine.broker.records import BrokerOrder
from engine.clearing.opening import house_of
from engine.clearing.records import House, Statement
from engine.clearing.rules import HOME_CURRENCY
from engine.commands import Command, DefineSpread, OpenMarket, PlaceOrder
from engine.events import (
    BrokerOrderChanged,
    DeliveryFailed,
    Event,
    LegTrade,
    OrderPlaced,
    Rejected,
    RequestChanged,
    SpreadDefined,
    SpreadFilled,
    StatementIssued,
    Traded,
)
from engine.instrument import Instrument
from engine.market import Market
from engine.operations.errors.gathering import with_evidence
from engine.operations.errors.remembered import Remembered
from engine.operations.records import Request
from engine.options.chain import Chain
from engine.rejection import Rejection
from engine.script.errors import ScriptError
from engine.script.wires import Wires
from engine.script.words import one_of, quote
from engine.spreads.defining import spread_of
from engine.terms import RejectCode
from engine.times import Time, on, to_datetime
from engine.values import OrderId

MOST_DAYS_SKIPPED = 366


class Stage:
    def __init__(self, opening: OpenMarket, setup: Sequence[Command] = ()) -> None:
        self.market = Market()
        self.wires = Wires()
        self._blotter = Blotter()
        self.past = Remembered()
        self._instruments: dict[str, Instrument] = {}  # expired ones too
        self._orders: dict[OrderId, OrderRecord] = {}  # finished ones too
        self._broker_orders: dict[int, BrokerOrder] = {}  # likewise
        self._names: dict[str, OrderId] = {}
        self._spreads: dict[str, str] = {}
        self.last_legs: dict[str, tuple[LegTrade, ...]] = {}  # of each spread's latest fill
        self.statements: dict[str, Statement] = {}  # each account's latest
        self.requests: dict[int, Request] = {}  # finished ones too
        self.failed = Counter[tuple[str, str]]()  # shares not delivered, by account and stock
        self._unseen_trades: defaultdict[str, list[Traded]] = defaultdict(list)
        self._unmade: dict[str, DefineSpread] = {}  # those that wait for their first order
        if (rejected := self.send(opening)) is not None:  # such as for too many stocks
            raise Rejection(rejected.code, rejected.detail)
        for command in setup:
            self.send(command)

    @property
    def now(self) -> Time:
        return self.market.time

    @property
    def house(self) -> House:
        return house_of(self.market)

    def send(self, command: Command, spread_name: str | None = None) -> Rejected | None:
        """A combination that must come with an order is made by the first order that names it."""
        if isinstance(command, PlaceOrder) and command.symbol in self._unmade:
            spread_name, unmade = command.symbol, self._unmade[command.symbol]
            own = {"account": command.account, "connection": command.connection}
            command = replace(unmade, time=command.time, order=command, **own)
        events = self.market.apply(with_evidence(self.market, self.past, command))
        if spread_name is not None and isinstance(command, DefineSpread):
            name, last = spread_name.upper(), events[-1]
            if isinstance(last, Rejected) and last.code is RejectCode.ORDER_NEEDED:
                self._unmade[name] = command
                self._spreads.pop(name, None)
                events.pop()
            for made in (each for each in events if isinstance(each, SpreadDefined)):
                self._spreads[name] = made.symbol
                self._unmade.pop(name, None)
        self._record(events)
        return events[-1] if events and isinstance(events[-1], Rejected) else None

    def move_to(self, since_midnight: int) -> None:
        time = on(self.market.day, since_midnight)
        if time < self.now:
            raise ScriptError(
                f"Found {to_datetime(time):%H:%M:%S}, expected {to_datetime(self.now):%H:%M:%S} "
                'or later: the clock only moves forward. "next day" starts a new day.'
            )
        self._record(self.market.run_until(time))

    def move_to_next_day(self) -> None:
        if not self.market.steps:
            raise ScriptError("The session has ended, so it has no next day.")
        self._record(self.market.run_until(self.market.steps[-1].time))

    def skip_to(self, day: date) -> None:
        today = self.market.day
        near = 0 < (day - today).days <= MOST_DAYS_SKIPPED
        if not (near and self.market.calendar.is_business_day(day)):
            raise ScriptError(
                f"Found {day}, expected a business day in the {MOST_DAYS_SKIPPED} days "
                f"after {today}."
            )
        while self.market.day < day:
            self.move_to_next_day()

    def currency(self, code: str) -> str:
        products = self.market.config.products
        fined = (currency for cash in self.market.cash.values() for currency in cash)
        known = sorted({HOME_CURRENCY, *(each.currency for each in products), *fined})
        if code not in known:
            raise ScriptError(f"Found {quote(code)}, expected {one_of(known)}.")
        return code

    def symbol(self, name: str) -> str:
        return self._spreads.get(name, name)

    def instrument(self, name: str) -> Instrument:
        """A contract that is listed, or was. Any other raises `Rejection`."""
        if name in self._unmade:
            return spread_of(self.market, self._unmade[name].legs)
        symbol = self.symbol(name)
        try:
            return self.market.instrument(symbol)
        except Rejection:
            for known, instrument in self._instruments.items():
                if _by_value(known) == _by_value(symbol):
                    return instrument
            raise

    def month(self, symbol: str) -> Instrument | Chain:
        """A contract, or all of an option month."""
        return self.market.chains.get(symbol) or self.instrument(symbol)

    def find_order(self, name: str) -> OrderRecord | None:
        order_id = self._names.get(name.casefold())
        return None if order_id is None else self._orders[order_id]

    def order(self, name: str) -> OrderRecord:
        if (order := self.find_order(name)) is None:
            raise ScriptError(f'Found {quote(name)}, expected a name given to an order with "as".')
        return order

    def broker_order(self, number: int) -> BrokerOrder:
        if (order := self._broker_orders.get(number)) is None:
            raise ScriptError(f"Found {number}, expected a held order's number. They count from 1.")
        return order

    def take_trades(self, symbol: str) -> list[Traded]:
        """The contract's trades since they were last taken."""
        return self._unseen_trades.pop(self.instrument(symbol).symbol, [])

    def _record(self, events: list[Event]) -> None:
        self._instruments |= self.market.instruments
        self.past.events += events
        for event in events:
            for changed in self._blotter.record(event):
                if isinstance(changed, OrderRecord):
                    self._orders[changed.id] = changed
            if isinstance(event, Traded | SpreadFilled):
                self.last_legs[event.symbol] = event.legs
            if isinstance(event, Traded):
                self._unseen_trades[event.symbol].append(event)
            elif isinstance(event, OrderPlaced) and event.label is not None:
                self._names[event.label.casefold()] = event.order_id
            elif isinstance(event, BrokerOrderChanged):
                self._broker_orders[event.order.id] = event.order
            elif isinstance(event, StatementIssued):
                self.statements[event.statement.account] = event.statement
            elif isinstance(event, RequestChanged):
                self.requests[event.request.id] = event.request
            elif isinstance(event, DeliveryFailed):
                self.failed[event.account, event.symbol] += event.shares


def _by_value(symbol: str) -> str:
    """A strike's last zeros are dropped, so that C5 names the series C5.00."""
    return symbol.rstrip("0").removesuffix(".") if " " in symbol and "." in symbol else symbol
