"""Tasks that are measured over trading time: a duty to quote, and a hedge."""

from engine.history.contracts import Contract
from engine.history.seats import Seat
from engine.lesson.records import QuotingDuty
from engine.lesson.standing import price_showing
from engine.terms import Side


class Integral:
    """A level, added up over a contract's trading time. It costs nothing until the level moves."""

    def __init__(self, contract: Contract, now: int) -> None:
        self._contract, self._level, self._sum = contract, 0.0, 0.0
        self._from = contract.trading_time(now)

    def at(self, now: int) -> float:
        return self._sum + self._level * (self._contract.trading_time(now) - self._from)

    def set(self, level: float, now: int) -> None:
        self._sum, self._level, self._from = self.at(now), level, self._contract.trading_time(now)


class Duty:
    def __init__(
        self, number: int, task: QuotingDuty, contract: Contract, seat: Seat, now: int
    ) -> None:
        self.number, self.task, self.contract, self._seat = number, task, contract, seat
        self.owed, self.met = Integral(contract, now), Integral(contract, now)
        self._over = False
        self.owed.set(1, now)
        self.review(now)

    def review(self, now: int) -> None:
        if not self._over:
            bid, ask = map(self._price_for_size, Side)
            width = None if bid is None or ask is None else self.contract.in_ticks(ask - bid, bid)
            self.met.set(width is not None and width <= self.task.widest, now)

    def close(self, now: int) -> None:
        self._over = True
        self.owed.set(0, now)
        self.met.set(0, now)

    def _price_for_size(self, side: Side) -> int | None:
        """Several orders may make up the size. An iceberg counts for what it shows."""
        shown = ((each.price, each.shown) for each in self._seat.own_resting(self.contract, side))
        return price_showing(shown, side, self.task.quantity)


class Hedge:
    """A seat's exposures to one underlying, and what it left open, in lots of `contract`."""

    def __init__(self, contract: Contract, now: int) -> None:
        self.contract = contract
        self.exposed, self.open = Integral(contract, now), Integral(contract, now)

    def error(self, now: int) -> float | None:
        exposed = self.exposed.at(now)
        return self.open.at(now) / exposed if exposed else None
