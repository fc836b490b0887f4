"""A market as its stored events tell it, for when its commands no longer give those events."""

from collections import defaultdict
from contextlib import suppress
from copy import deepcopy

from msgspec import json
from msgspec.structs import replace

from engine import events as ev
from engine.activation import activate
from engine.blotter import Blotter, OrderRecord
from engine.book.order import Order
from engine.lesson.records import Published
from engine.market import Market
from engine.rejection import Rejection
from engine.snapshot import InstrumentSnapshot, MarketSnapshot, restore, take_snapshot
from engine.statistics import DayStatistics
from engine.terms import SIDE_BOARDS, OrderStatus, Phase, TradeKind
from engine.values import OrderId


class Estimate:
    """Books, phases, prices, positions, cash and news are the events'. The rest, such as margin,
    is what this release makes of the same commands.
    """

    def __init__(self, exact: Market) -> None:
        self._balances = defaultdict(int, exact.balances)
        self._today = {symbol: deepcopy(each.today) for symbol, each in exact.instruments.items()}
        self._phases: dict[str, Phase] = {}
        self._news = list(exact.lesson.news)
        self._stamps = {number: order.stamp for number, order in exact.orders.items()}
        self._last_stamp = exact.last_stamp

    def record(self, event: ev.Event) -> None:
        match event:
            case ev.Paid():
                self._balances[event.payer, event.currency, event.kind] -= event.amount
                self._balances[event.payee, event.currency, event.kind] += event.amount
            case ev.DayRestated():
                for name in event.FIGURES:
                    setattr(self._day(event.symbol), name, getattr(event, name))
            case ev.Traded() if event.kind is not TradeKind.ADJUSTED:
                self._day(event.symbol).count(event.kind, event.price, event.quantity, False)
                for leg in event.legs:
                    self._day(leg.symbol).record_leg(abs(leg.lots))
            case ev.ContractSettled():
                self._day(event.symbol).settlement = event.price
            case ev.DayStarted():
                self._today.clear()
            case ev.PhaseChanged():
                self._phases[event.symbol] = event.phase
            case ev.NewsPublished():
                self._news.append(Published(event.news_id, event.time, event.news))
            case (
                ev.OrderPlaced()
                | ev.OrderActivated()
                | ev.StopElected()
                | ev.OrderAmended(kept_place=False)
            ):
                self._stamps[event.order_id] = self._last_stamp = self._last_stamp + 1

    def market(self, rerun: Market, blotter: Blotter) -> Market:
        """A new one, only to be looked at. `rerun` has had the commands, whatever came of them."""
        orders = defaultdict[str, list[OrderRecord]](list)
        for order in sorted(blotter.orders.values(), key=lambda each: self._stamp(each.id)):
            orders[order.symbol].append(order)
        held = (symbol for symbol, each in blotter.positions.items() if each.by_account)
        for symbol in (*orders, *held):
            with suppress(Rejection):  # it is no longer listed
                activate(rerun, rerun.instrument(symbol))
        saved = take_snapshot(rerun)
        told = replace(
            saved,
            instruments=tuple(self._told(e, orders[e.symbol], blotter) for e in saved.instruments),
            balances=tuple(self._balances.items()),
            lesson=replace(saved.lesson, news=self._news),
        )
        return restore(json.decode(json.encode(told), type=MarketSnapshot))

    def _told(
        self, saved: InstrumentSnapshot, live: list[OrderRecord], blotter: Blotter
    ) -> InstrumentSnapshot:
        def having(status: OrderStatus) -> tuple[Order, ...]:
            return tuple(self._order(each) for each in live if each.status is status)

        positions = None if saved.kind in SIDE_BOARDS else blotter.positions.get(saved.symbol)
        return replace(
            saved,
            phase=self._phases.get(saved.symbol, saved.phase),
            today=self._day(saved.symbol),
            resting=having(OrderStatus.WORKING),
            stops=having(OrderStatus.WAITING),
            inactive=having(OrderStatus.INACTIVE),
            positions=tuple(positions.by_account.values()) if positions else (),
            baits=(),
        )

    def _order(self, record: OrderRecord) -> Order:
        """No event tells how much of an iceberg's part is left, so it shows a whole one."""
        terms = (
            *("id", "account", "symbol", "side", "price", "quantity", "type", "validity"),
            *("trigger", "expires_on", "display", "quote", "broker_order"),
        )
        order = Order(
            remaining=record.quantity - record.filled,
            stamp=self._stamp(record.id),
            **{name: getattr(record, name) for name in terms},
        )
        order.shown = order.full_part
        return order

    def _stamp(self, number: OrderId) -> int:
        return self._stamps.get(number, 0)

    def _day(self, symbol: str) -> DayStatistics:
        return self._today.setdefault(symbol, DayStatistics())
