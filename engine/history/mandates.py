"""A mandate is one seat's copy of a client's order, with how it has been worked."""

from engine.history.contracts import Contract
from engine.history.seats import Fill
from engine.lesson.records import ClientOrder


class Mandate:
    """Lots `beyond` the client's limit use the order up, and don't count as `filled`."""

    def __init__(
        self, number: int, task: ClientOrder, contract: Contract, arrival: int, now: int
    ) -> None:
        self.number, self.task, self.contract, self.arrival = number, task, contract, arrival
        self.given_at = now
        self.filled = self.value = self.beyond = 0
        self.over = False
        # The tape's totals that are not the others' trades while the order was open.
        self._volume_apart, self._value_apart = contract.tape.volume, contract.tape.value
        self._vwap: float | None = None
        self._after_trade = contract.tape.numbers[-1]

    @property
    def left(self) -> int:
        return 0 if self.over else self.task.quantity - self.filled - self.beyond

    @property
    def average(self) -> float | None:
        return self.value / self.filled if self.filled else None

    @property
    def vwap(self) -> float:
        """Of everybody else's trades, or a large order would be its own benchmark."""
        if self._vwap is not None:
            return self._vwap
        tape = self.contract.tape
        volume = tape.volume - self._volume_apart
        return (tape.value - self._value_apart) / volume if volume > 0 else self.arrival

    def room(self, fill: Fill) -> int:
        """A fill that is put right goes by its own time, though the order's may be up."""
        if not fill.place:
            return self.left
        was_open = self.given_at <= fill.time <= self.task.until
        return (self.task.quantity - self.filled - self.beyond) * was_open

    def wants(self, fill: Fill) -> bool:
        suits = fill.contract is self.contract and fill.side is self.task.side
        return suits and self.room(fill) > 0

    def take(self, price: int, lots: int) -> None:
        if self.task.allows(price):
            self.filled += lots
            self.value += price * lots
        else:
            self.beyond += lots

    def set_apart(self, fill: Fill, sign: int = 1) -> None:
        since = (fill.place or fill.trade_id) > self._after_trade
        if since and fill.on_tape and not fill.with_itself and fill.contract is self.contract:
            self._volume_apart += sign * fill.lots
            self._value_apart += sign * fill.lots * fill.price

    def retaped(self, number: int, more_lots: int, more_value: int) -> None:
        if number <= self._after_trade:
            self._volume_apart += more_lots
            self._value_apart += more_value

    def close(self) -> None:
        self._vwap, self.over = self.vwap, True
