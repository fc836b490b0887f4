"""Every seat's card, and what clearing and the lesson write on them."""

from engine import events as ev
from engine.clearing.close_out import LABEL as CLOSE_OUT
from engine.clearing.records import MoveReason
from engine.commands import Command, DealerCommand
from engine.history.floor import Floor
from engine.history.phrases import phrase
from engine.history.seats import Seat
from engine.scoring.breaches import LIMIT_CODES, Fault
from engine.scoring.card import Card, Transfer
from engine.scoring.purse import Tariff
from engine.terms import LedgerKind
from engine.values import show_money


class Cards:
    def __init__(self, floor: Floor) -> None:
        self._floor, self._contracts, self._tariff = floor, floor.contracts, Tariff()
        self.by_seat: dict[str, Card] = {}
        self.cleared_at = 0
        self.put_right_late: set[int] = set()  # trades whose fees are no part of today's
        self._tasks: list[ev.TaskAssigned] = []
        self._calls: dict[str, int] = {}  # when each standing margin call was first made

    def of(self, seat: Seat) -> Card:
        if seat.name not in self.by_seat:
            self.by_seat[seat.name] = Card(seat, self._contracts, self._tariff)
        return self.by_seat[seat.name]

    def set_account(self, event: ev.AccountSet) -> None:
        if ":" not in event.account:
            card = self.of(self._floor.declare(event.account, event.terms))
            card.purse.accruals.rules_changed()
            for task in self._tasks:
                card.offer(task, event.time)

    def assign(self, event: ev.TaskAssigned) -> None:
        self._tasks.append(event)
        for seat in self._floor.seats.values():
            self.of(seat).offer(event, event.time)

    def answer(self, event: ev.TenderAnswered) -> None:
        if card := self._any(event.account):
            card.answers[event.task_id] = event.accepted

    def set_clearing(self, event: ev.ClearingSet) -> None:
        self._tariff.rules = event.rules
        for card in self.by_seat.values():
            card.purse.accruals.rules_changed()

    def set_fixing(self, event: ev.FixingSet) -> None:
        self._tariff.fixings[event.name] = event.value

    def pay(self, event: ev.Paid) -> None:
        for account, received in ((event.payer, -event.amount), (event.payee, event.amount)):
            if ":" not in account and (card := self._own(account)):
                card.purse.paid(event.kind, event.currency, received)
                todays = event.trade_id not in self.put_right_late
                if event.kind is LedgerKind.TRADING_FEE and event.symbol and todays:
                    card.purse.accruals.charged(account, self._contracts[event.symbol], -received)
        if event.kind is LedgerKind.FINE and (card := self._any(event.payer)):
            fine = show_money(event.amount, event.currency)
            sentence = phrase("Fined %(sum)s for passing a position limit.", sum=fine)
            if event.trade_id is not None:
                sentence = phrase("Fined %(sum)s for an error trade.", sum=fine)
            card.breaches.add(Fault.FINE, event.time, sentence)

    def grant(self, event: ev.SharesGranted) -> None:
        if card := self._own(event.account):
            card.start_with(event.account, self._contracts[event.symbol], event.shares, event.time)
            card.review_hedges(event.time)

    def move(self, event: ev.PositionMoved) -> None:
        if card := self._own(event.account):
            contract = self._contracts[event.symbol]
            if event.reason is MoveReason.OPENING:
                card.start_with(event.account, contract, event.lots, event.time)
            else:
                card.purse.move(contract, event.lots, event.price)
            if event.reason is MoveReason.TENDER:
                card.lots += abs(event.lots) / contract.lot
                deal = (event.account, contract, event.lots, event.price)
                card.keep(Transfer(event.time, *deal, "tender"))
            card.review_hedges(event.time)

    def adjust(self, event: ev.PositionAdjusted) -> None:
        if card := self._own(event.account):
            card.purse.adjust(self._contracts[event.symbol], event.lots, event.cost)

    def settle(self, event: ev.ContractSettled) -> None:
        self._contracts.settle(event)
        contract = self._contracts.by_symbol.get(event.symbol)
        for card in self.by_seat.values() if event.final else ():
            if contract and (held := card.seat.lots.get(contract)):
                card.purse.move(contract, -held, event.price)

    def rebates_paid(self) -> None:
        for card in self.by_seat.values():
            card.purse.accruals.rebates_paid()

    def clear_day(self, event: ev.DayCleared) -> None:
        self.cleared_at = event.time
        for card in self.by_seat.values():
            card.purse.accruals.day_cleared(event.time)

    def call(self, event: ev.MarginCalled) -> None:
        first = self._calls.setdefault(event.account, event.time)
        if card := self._any(event.account):
            sentence = phrase("Had a margin call for %(sum)s.", sum=show_money(event.call.amount))
            card.breaches.add(Fault.MARGIN_CALL, event.time, sentence, first)

    def lift_call(self, event: ev.MarginCallMet) -> None:
        self._calls.pop(event.account, None)

    def placed(self, event: ev.OrderPlaced) -> None:
        called = self._calls.get(event.account)
        if called and event.label == CLOSE_OUT and (card := self._any(event.account)):
            sentence = phrase("Did not meet a margin call, so the broker closed positions.")
            card.breaches.add(Fault.CLOSE_OUT, event.time, sentence, called)

    def fail_delivery(self, event: ev.DeliveryFailed) -> None:
        if card := self._any(event.account):
            amount = self._contracts[event.symbol].amount(event.shares)
            sentence = phrase(
                "Failed to deliver %(amount)s of %(symbol)s.", amount=amount, symbol=event.symbol
            )
            card.breaches.add(Fault.FAILED_DELIVERY, event.time, sentence)

    def reject(self, command: Command, event: ev.Rejected) -> None:
        limited = event.code in LIMIT_CODES
        if limited and isinstance(command, DealerCommand) and (card := self._any(command.account)):
            sentence = phrase("An order was refused: %(reason)s", reason=event.detail)
            card.breaches.add(Fault.LIMIT_REJECTION, event.time, sentence)

    def _any(self, account: str) -> Card | None:
        seat = self._floor.seat(account)
        return None if seat is None else self.of(seat)

    def _own(self, account: str) -> Card | None:
        card = self._any(account)
        return None if card is None or card.seat.accounts[account].for_clients else card
