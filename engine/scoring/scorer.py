"""Marks and conduct flags, kept up to date from a journal's commands and stored events.

No rule of the market runs here. The marks depend only on the journal, never on when they are read.
"""

from collections import defaultdict
from collections.abc import Callable, Collection, Sequence
from heapq import heappop, heappush
from typing import Any, get_args

from engine import events as ev
from engine.commands import Command, EndSession, OpenMarket, PayRebates
from engine.conduct.closing import Closing
from engine.conduct.flags import Flag, Flags
from engine.conduct.front_running import FrontRunning
from engine.conduct.self_trades import SelfTrades
from engine.conduct.spoofing import Spoofing
from engine.history.floor import Floor, OrderEvent
from engine.history.seats import LiveOrder
from engine.lesson.plan import Plan
from engine.lesson.records import ClientOrder, QuotingDuty
from engine.scoring.card import Card
from engine.scoring.cards import Cards
from engine.scoring.corrections import correct
from engine.scoring.marks import SeatMarks, mark
from engine.scoring.valuing import SAMPLE_EVERY, SAMPLES
from engine.scoring.weights import Scoring
from engine.terms import CancelReason, SessionStatus, TradeKind
from engine.times import NEVER


class Scorer:
    def __init__(self, plan: Plan | None = None) -> None:
        self.scoring = plan.scoring if plan else Scoring()
        self._ends_at = plan.ends_at if plan and plan.cues else NEVER
        self.started_at = self.now = self._sampled = 0
        self.ended = False
        self._floor, self._flags = Floor(), Flags()
        self._cards = cards = Cards(self._floor)
        self._self_trades, self._spoofing = SelfTrades(self._flags), Spoofing(self._flags)
        self._closing, self._front_running = Closing(self._flags), FrontRunning(self._flags)
        self._deadlines: list[tuple[int, int]] = []  # a heap of tasks' ends and numbers
        self._entry: Sequence[ev.Event] = ()  # the events that are being recorded
        contracts = self._floor.contracts
        self._handlers: dict[type, Callable[[Any], None]] = {
            **dict.fromkeys(get_args(OrderEvent), self._change),
            ev.OrderPlaced: self._place,
            ev.Traded: self._trade,
            ev.SpreadFilled: self._fill_spread,
            ev.TradeStruck: self._correct,
            ev.TradeMoved: self._correct,
            ev.TaskAssigned: self._assign,
            ev.SessionChanged: self._change_session,
            ev.DayCleared: self._clear_day,
            ev.ContractListed: contracts.list,
            ev.ContractAdjusted: contracts.adjust,
            ev.ReferenceFixed: contracts.fix_reference,
            ev.PhaseChanged: contracts.change_phase,
            ev.SettingChanged: contracts.change_setting,
            ev.InterestRateSet: contracts.set_rate,
            ev.ActionDeclared: contracts.declare,
            ev.DayStarted: contracts.start_day,
            ev.AccountSet: cards.set_account,
            ev.TenderAnswered: cards.answer,
            ev.ClearingSet: cards.set_clearing,
            ev.FixingSet: cards.set_fixing,
            ev.Paid: cards.pay,
            ev.SharesGranted: cards.grant,
            ev.PositionMoved: cards.move,
            ev.PositionAdjusted: cards.adjust,
            ev.ContractSettled: cards.settle,
            ev.MarginCalled: cards.call,
            ev.MarginCallMet: cards.lift_call,
            ev.DeliveryFailed: cards.fail_delivery,
        }

    def record(self, command: Command | None, events: Sequence[ev.Event]) -> None:
        if command is None or self.ended:
            return
        if isinstance(command, OpenMarket) and not self.started_at:
            self._floor.contracts.configure(command.config)
            self.started_at = self.now = self._sampled = command.time
        elif isinstance(command, EndSession):  # positions are valued on the book that it clears
            events = [each for each in events if not _clears_up(each)]
        self._entry = events
        for event in events:
            if event.time > self.now:
                self._advance(event.time)
            if handler := self._handlers.get(type(event)):
                handler(event)
            elif isinstance(event, ev.Rejected):
                self._cards.reject(command, event)
        if isinstance(command, PayRebates) and any(isinstance(each, ev.Paid) for each in events):
            self._cards.rebates_paid()
        if command.time > self.now:
            self._advance(command.time)

    def marks(self, dismissed: Collection[str] = ()) -> dict[str, SeatMarks]:
        """By seat, the best first: by total, and then by profit. `dismissed` are flags' ids."""
        standing = defaultdict[str, list[Flag]](list)
        for flag in self._flags.by_id.values():
            if flag.id not in dismissed:
                standing[flag.seat].append(flag)
        cards = map(self._cards.of, self._floor.seats.values())
        found = [mark(each, standing[each.seat.name], self.scoring, self.now) for each in cards]
        found.sort(key=lambda each: (-(each.total or 0), -each.profit, each.seat))
        return {each.seat: each for each in found}

    def flags(self) -> list[Flag]:
        return sorted(self._flags.by_id.values(), key=lambda each: each.time)

    def card(self, seat: str) -> Card:
        return self._cards.of(self._floor.seats[seat])

    def _advance(self, now: int) -> None:
        """Everything stood as it is from the last event until now."""
        while self._deadlines and self._deadlines[0][0] < now:
            self._end_task(*heappop(self._deadlines))
        self._spoofing.advance(now)
        self.now = now
        if due := (now - self._sampled) // SAMPLE_EVERY:
            self._sampled += due * SAMPLE_EVERY
            for card in self._cards.by_seat.values():
                card.purse.sample(now, min(due, SAMPLES))
                card.review_hedges(now)

    def _place(self, event: ev.OrderPlaced) -> None:
        order = self._floor.place(event)
        if order.seat is not None:
            self._cards.placed(event)
            self._review(order)

    def _change(self, event: OrderEvent) -> None:
        order = self._floor.change(event)
        if order.seat is not None:
            self._review(order, _by_choice(event))

    def _review(self, order: LiveOrder, by_choice: bool = False) -> None:
        assert order.seat is not None
        self._spoofing.changed(order.seat, order, self.now, by_choice)
        for duty in self._cards.of(order.seat).duties:
            if duty.contract is order.contract:
                duty.review(self.now)

    def _trade(self, event: ev.Traded) -> None:
        if event.kind is TradeKind.ADJUSTED:  # it was taken in as the first was struck out
            return
        price_before = self._floor.contracts[event.symbol].last
        if fills := self._floor.trade(event):
            self._self_trades.traded(fills)
        for fill in fills:
            card = self._cards.of(fill.seat)
            if event.kind is TradeKind.BOOK:
                self._closing.filled(fill, price_before)
                self._spoofing.filled(fill)
            card.filled(fill)
            if fill.for_clients:
                for work in () if fill.with_itself else card.allot(fill):
                    self._front_running.filled_client(fill, work)
            elif card.works:
                self._front_running.filled_own(fill, card.works)
            self._review(fill.order)

    def _correct(self, event: ev.TradeStruck | ev.TradeMoved) -> None:
        if isinstance(event, ev.TradeStruck):
            self._closing.struck(event.trade.trade_id)
        correct(self._floor, self._cards, event, self._entry)

    def _fill_spread(self, event: ev.SpreadFilled) -> None:
        self._floor.fill(self._floor.orders[event.order_id], event.quantity)

    def _assign(self, event: ev.TaskAssigned) -> None:
        self._cards.assign(event)
        if isinstance(event.task, ClientOrder | QuotingDuty):
            heappush(self._deadlines, (event.task.until, event.task_id))

    def _end_task(self, time: int, number: int) -> None:
        for card in self._cards.by_seat.values():
            for duty in (each for each in card.duties if each.number == number):
                duty.close(time)
            for work in (each for each in card.works if each.number == number):
                self._front_running.lapsing(work)
                work.close()

    def _clear_day(self, event: ev.DayCleared) -> None:
        self._closing.close(self.now)
        self._cards.clear_day(event)

    def _change_session(self, event: ev.SessionChanged) -> None:
        """Nobody can mark a close, or be late for a client, if the end comes unannounced."""
        self._spoofing.speed = event.speed
        self.ended = event.status is SessionStatus.ENDED
        if self.ended and self.now >= self._ends_at:
            self._closing.close(self.now)
            while self._deadlines:
                self._end_task(self.now, heappop(self._deadlines)[1])


def _clears_up(event: ev.Event) -> bool:
    ended = isinstance(event, ev.OrderCancelled) and event.reason is CancelReason.SESSION_ENDED
    return ended or isinstance(event, ev.PhaseChanged)


def _by_choice(event: OrderEvent) -> bool:
    if isinstance(event, ev.OrderCancelled):
        return event.reason is CancelReason.REQUESTED
    if isinstance(event, ev.OrderDeactivated):
        return event.detail is None
    return isinstance(event, ev.OrderAmended)
