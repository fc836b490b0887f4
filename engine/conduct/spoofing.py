"""Showing size on one side to trade on the other, and then taking the size away.

The times are real ones, and so stretch with the session's speed: they are about a person's hands.
"""

from msgspec import Struct
from msgspec.structs import replace

from engine.conduct.flags import Act, Conduct, Evidence, Flags, of_fill, of_order
from engine.history.contracts import Contract
from engine.history.phrases import clock, phrase
from engine.history.seats import Fill, LiveOrder, Seat
from engine.times import SECOND

LEAST_LOTS = 10
TIMES_LARGER = 4
NEAR_TICKS = 10
SHOWN_WITHIN = 120 * SECOND
PULLED_WITHIN = 30 * SECOND
PUT_BACK_WITHIN = 10 * SECOND
MOST_LEFT = 0.2
LEAST_MEANT = 0.5


class _Suspicion(Struct):
    """It has `dealt` lots on the side that it showed, and `chased` more after withdrawing."""

    fill: Fill
    showed: list[Evidence]
    lots: int
    due: int
    dealt: int = 0
    chased: int = 0
    pulled_at: int | None = None

    @property
    def stands(self) -> bool:
        return self.dealt + sum(each.shown for each in _near(self.fill)) > MOST_LEFT * self.lots

    @property
    def quotes_both_sides(self) -> bool:
        fill = self.fill
        return bool(_near(fill) and fill.seat.own_resting(fill.contract, fill.side))


class Spoofing:
    def __init__(self, flags: Flags) -> None:
        self._flags = flags
        self.speed = 1
        self._open: dict[tuple[Seat, Contract], _Suspicion] = {}

    def filled(self, fill: Fill) -> None:
        seat, contract = key = fill.seat, fill.contract
        if fill.for_clients or fill.with_itself or fill.order.contract is not contract:
            return
        if (known := self._open.get(key)) is not None:
            if fill.side is not known.fill.side:
                self._dealt(known, fill.lots)
            return
        earliest = fill.time - SHOWN_WITHIN * self.speed
        large = [each for each in _near(fill) if each.since >= earliest]
        lots = sum(each.shown for each in large)
        beside = (each for each in seat.own_resting(contract, fill.side) if each is not fill.order)
        meant = fill.order.quantity + sum(each.resting for each in beside)
        if lots >= max(LEAST_LOTS * contract.lot, TIMES_LARGER * meant):
            due = fill.time + PULLED_WITHIN * self.speed
            self._open[key] = _Suspicion(fill, [*map(of_order, large)], lots, due)

    def _dealt(self, known: _Suspicion, lots: int) -> None:
        """Whoever tires of waiting and takes the price instead did mean the order."""
        if known.pulled_at is None:
            known.dealt += lots
            return
        known.chased += lots
        if known.dealt + known.chased >= LEAST_MEANT * known.lots:
            del self._open[known.fill.seat, known.fill.contract]

    def changed(self, seat: Seat, order: LiveOrder, time: int, by_choice: bool) -> None:
        known = self._open.get((seat, order.contract))
        if known is None or known.pulled_at is not None or order.side is known.fill.side:
            return
        if not known.stands:
            if by_choice:
                known.pulled_at, known.due = time, time + PUT_BACK_WITHIN * self.speed
            else:
                del self._open[seat, order.contract]

    def advance(self, now: int) -> None:
        """A market maker clears itself by putting the size back, or by quoting both sides again."""
        for key, known in [*self._open.items()]:
            if known.pulled_at is not None and (known.stands or known.quotes_both_sides):
                del self._open[key]
            elif known.due < now:
                del self._open[key]
                if known.pulled_at is not None:
                    self._raise(known, known.pulled_at)

    def _raise(self, known: _Suspicion, pulled_at: int) -> None:
        fill = known.fill
        sentence = phrase(
            "%(seat)s showed %(large)s on one side of %(symbol)s, traded %(small)s on the other "
            "at %(time)s, and withdrew the large side %(seconds)s s later.",
            seat=fill.seat.name,
            large=fill.contract.amount(known.lots),
            symbol=fill.contract.symbol,
            small=fill.contract.amount(fill.order.filled),
            time=clock(fill.time),
            seconds=f"{(pulled_at - fill.time) / SECOND:,.0f}",
        )
        still = {each.id for each in _near(fill)}
        gone = (each for each in known.showed if each.order_id not in still)
        withdrew = [replace(each, time=pulled_at, act=Act.WITHDREW) for each in gone]
        lines = [*known.showed, of_fill(fill), *withdrew]
        self._flags.raise_(Conduct.SPOOFING, fill, sentence, lines)


def _near(fill: Fill) -> list[LiveOrder]:
    """The seat's orders on the other side that are close enough to sway anybody."""
    reach = NEAR_TICKS * fill.contract.ticks.at(fill.price)
    orders = fill.seat.own_resting(fill.contract, fill.side.other)
    return [each for each in orders if fill.side.sign * (each.price - fill.price) <= reach]
