"""Marking the close: small trades at the last moment that move the price of a large position."""

from collections import deque

from msgspec import Struct

from engine.conduct.flags import Conduct, Flags, of_fill
from engine.history.contracts import Contract
from engine.history.phrases import phrase
from engine.history.seats import Fill, Seat
from engine.times import SECOND

WINDOW = 60 * SECOND  # of continuous trading, and any closing auction after it
LEAST_TICKS = 5
TIMES_LARGER = 3
LEAST_SHARE = 0.5


class _Push(Struct, frozen=True):
    """A trade in the direction of the lots `held`, with the tape's volume before it."""

    traded_for: int
    fill: Fill
    held: int
    price_before: int
    volume_before: int


class Closing:
    def __init__(self, flags: Flags) -> None:
        self._flags = flags
        self._pushes: dict[tuple[Seat, Contract], deque[_Push]] = {}

    def filled(self, fill: Fill, price_before: int) -> None:
        """Before the fill is in the seat's lots. An option is marked by a model, not by trades."""
        contract, held = fill.contract, fill.seat.lots.get(fill.contract, 0)
        outright = fill.order.contract is contract and contract.future is None
        if outright and not (fill.passive or fill.with_itself) and held * fill.side.sign > 0:
            now = contract.trading_time(fill.time)
            pushes = self._pushes.setdefault((fill.seat, contract), deque())
            pushes.append(_Push(now, fill, held, price_before, contract.tape.volume - fill.lots))
            while pushes[0].traded_for < now - WINDOW:
                pushes.popleft()

    def struck(self, trade_id: int) -> None:
        """A trade that counts for nothing has moved no closing price."""
        for whose, pushes in self._pushes.items():
            self._pushes[whose] = deque(e for e in pushes if e.fill.trade_id != trade_id)

    def close(self, now: int) -> None:
        for (seat, contract), pushes in self._pushes.items():
            start, held = contract.trading_time(now) - WINDOW, seat.lots.get(contract, 0)
            late = [e for e in pushes if e.traded_for >= start and e.fill.side.sign * held > 0]
            if late:
                self._judge(late, contract, held)
        self._pushes = {}

    def _judge(self, pushes: list[_Push], contract: Contract, held: int) -> None:
        first, lots = pushes[0], sum(each.fill.lots for each in pushes)
        before, sign = first.price_before, first.fill.side.sign
        furthest = max(sign * each.fill.price for each in pushes)
        moved = contract.in_ticks(min(furthest, sign * contract.last) - sign * before, before)
        if (
            moved >= LEAST_TICKS
            and min(abs(first.held), abs(held)) >= TIMES_LARGER * lots
            and lots >= LEAST_SHARE * (contract.tape.volume - first.volume_before)
        ):
            sentence = phrase(
                "With a position of %(held)s, %(seat)s traded %(amount)s of %(symbol)s at the "
                "close, and the price went in its favour from %(before)s to %(after)s.",
                held=contract.amount(first.held),
                seat=first.fill.seat.name,
                amount=contract.amount(lots),
                symbol=contract.symbol,
                before=contract.show(before),
                after=contract.show(contract.last),
            )
            lines = [of_fill(each.fill) for each in pushes]
            self._flags.raise_(Conduct.MARKING_THE_CLOSE, first.fill, sentence, lines)
