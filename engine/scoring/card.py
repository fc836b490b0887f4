"""All that is kept of one seat for its marks."""

from collections.abc import Iterator, Mapping
from typing import Literal

from msgspec import Struct

from engine.events import TaskAssigned
from engine.history.contracts import Contract, Contracts
from engine.history.mandates import Mandate
from engine.history.phrases import phrase
from engine.history.seats import Fill, Seat
from engine.lesson.records import ClientOrder, Exposure, QuotingDuty
from engine.lesson.standing import underlying_of_family
from engine.scoring.breaches import Breaches, Fault
from engine.scoring.purse import Purse, Tariff
from engine.scoring.timed import Duty, Hedge
from engine.terms import APART, Side

MOST_FILLS = 1000  # that are kept for the report


class Transfer(Struct, frozen=True):
    """Lots that came with no order, or if negative went, at the price that profit counts from."""

    time: int
    account: str
    contract: Contract
    lots: int
    price: int
    origin: Literal["opening", "tender"]


class _Booked(Struct, frozen=True):
    """What a fill did, should it be struck out: its price in the purse, or its lots for clients."""

    fill: Fill
    price: int = 0
    taken: list[tuple[Mandate, int]] = []


class Card:
    """`lots` counts what it traded with others, in board lots for shares."""

    def __init__(self, seat: Seat, contracts: Contracts, tariff: Tariff) -> None:
        self.seat, self._contracts, self._tariff = seat, contracts, tariff
        self.purse = Purse(seat, contracts, tariff)
        self.breaches = Breaches()
        self.tasks: dict[int, TaskAssigned] = {}
        self.works: list[Mandate] = []
        self.duties: list[Duty] = []
        self.hedges: dict[str, Hedge] = {}
        self.answers: dict[int, bool] = {}
        self.fills: list[Fill | Transfer] = []
        self.fill_count = 0
        self.lots = 0.0
        self._booked: dict[int, list[_Booked]] = {}  # by trade

    def offer(self, assigned: TaskAssigned, now: int) -> None:
        """It takes a task that is meant for it, that still runs, and that it is able to do."""
        number, task, accounts = assigned.task_id, assigned.task, self.seat.accounts
        meant = any(task.to.includes(*each) for each in accounts.items())
        runs = isinstance(task, Exposure) or now <= task.until
        able = not isinstance(task, ClientOrder) or any(e.for_clients for e in accounts.values())
        if number in self.tasks or not (meant and runs and able):
            return
        self.tasks[number], contract = assigned, self._contracts[task.symbol]
        if isinstance(task, ClientOrder):
            self.works.append(Mandate(number, task, contract, assigned.arrival, now))
        elif isinstance(task, QuotingDuty):
            self.duties.append(Duty(number, task, contract, self.seat, now))
        elif isinstance(task, Exposure):
            self.purse.expose(contract, task.lots, now)
            self.hedges.setdefault(self.underlying(contract), Hedge(contract, now))
            self.review_hedges(now)

    def keep(self, fill: Fill | Transfer) -> None:
        self.fill_count += 1
        if len(self.fills) < MOST_FILLS:
            self.fills.append(fill)

    def start_with(self, account: str, contract: Contract, lots: int, now: int) -> None:
        price = self.purse.give(contract, lots, now)
        self.keep(Transfer(now, account, contract, lots, price, "opening"))

    def filled(self, fill: Fill, now: int = 0) -> None:
        """One that is put right is told later than its time."""
        self.keep(fill)
        if not fill.with_itself:
            self.lots += fill.lots / fill.contract.lot
        for work in self.works:
            work.set_apart(fill)
        booked = _Booked(fill, 0 if fill.for_clients else self._booked_at(fill))
        self._booked.setdefault(fill.trade_id, []).append(booked)
        if not fill.for_clients:
            self.purse.move(fill.contract, fill.side.sign * fill.lots, booked.price)
            if self._tariff.rules is not None:
                self.purse.accruals.filled(fill, self._tariff.rules)
            self.review_hedges(now or fill.time)

    def gain_on(self, trade_id: int, now: int) -> int:
        """The seat's own, in the trade's currency."""
        own = (each for each in self._booked.get(trade_id, ()) if not each.fill.for_clients)
        return sum(
            self.purse.gain(e.fill.contract, e.fill.side.sign * e.fill.lots, e.price, now)
            for e in own
        )

    def unfill(self, trade_id: int, now: int) -> None:
        """Undo all that the trade's fills did."""
        self.fills = [e for e in self.fills if isinstance(e, Transfer) or e.trade_id != trade_id]
        for booked in self._booked.pop(trade_id, ()):
            fill = booked.fill
            self.fill_count -= 1
            self.lots -= 0 if fill.with_itself else fill.lots / fill.contract.lot
            for work in self.works:
                work.set_apart(fill, -1)
            for work, lots in booked.taken:
                work.take(fill.price, -lots)
            if not fill.for_clients:
                self.purse.move(fill.contract, -fill.side.sign * fill.lots, booked.price)
                if self._tariff.rules is not None:
                    self.purse.accruals.filled(fill, self._tariff.rules, -1)
        self.review_hedges(now)

    def _booked_at(self, fill: Fill) -> int:
        """A dealer names the price between their own accounts, or agrees it away from the book
        with a friend, so it can't beat the mark.
        """
        if not (fill.with_own_client or (fill.kind in APART and not fill.with_itself)):
            return fill.price
        mark = self.purse.valuer(fill.contract).price(fill.lots, fill.time)
        return max(fill.price, mark) if fill.side is Side.BUY else min(fill.price, mark)

    def allot(self, fill: Fill) -> Iterator[Mandate]:
        """A client's fill goes to the oldest order that it suits, and then to any that wants it."""
        left, contract = fill.lots, fill.contract
        facts = {"symbol": contract.symbol, "price": contract.show(fill.price)}
        for work in sorted(self.works, key=lambda each: not each.task.allows(fill.price)):
            if left and work.wants(fill):
                lots = min(left, work.room(fill))
                left -= lots
                work.take(fill.price, lots)
                self._booked[fill.trade_id][-1].taken.append((work, lots))
                if not work.task.allows(fill.price):
                    sentence = phrase(
                        "Traded %(symbol)s for a client at %(price)s, beyond the limit of "
                        "%(limit)s.",
                        limit=contract.show(work.task.limit or 0),
                        **facts,
                    )
                    self.breaches.add(Fault.BEYOND_LIMIT, fill.time, sentence, fill.order.id)
                yield work
        if left:
            sentence = phrase(
                "Traded %(symbol)s at %(price)s in the account for clients, with no client's order "
                "left to fill.",
                **facts,
            )
            self.breaches.add(Fault.UNAUTHORISED, fill.time, sentence, fill.order.id)

    def review_hedges(self, now: int) -> None:
        for name, hedge in self.hedges.items():
            size = hedge.contract.point_value
            exposed = self._delta(self.purse.exposures, name, now) / size
            hedge.exposed.set(abs(exposed), now)
            hedge.open.set(abs(exposed + self._delta(self.seat.lots, name, now) / size), now)

    def contract(self, symbol: str) -> Contract:
        return self._contracts[symbol]

    def underlying(self, contract: Contract) -> str:
        """Any month hedges, and so do its options, and a stock's futures."""
        if contract.stock is not None:
            return contract.symbol
        family = self._contracts.products[contract.listed.product].family
        return underlying_of_family(family, self._tariff.rules)

    def _delta(self, holdings: Mapping[Contract, int], underlying: str, now: int) -> float:
        """What a rise of one point would gain."""
        return sum(
            lots * contract.point_value * self.purse.valuer(contract).delta(lots, now)
            for contract, lots in holdings.items()
            if self.underlying(contract) == underlying
        )
