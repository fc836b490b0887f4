"""A conduct flag: a pattern that a regulator would ask about. It is evidence, not a verdict."""

from collections.abc import Sequence
from enum import StrEnum

from msgspec import Struct

from engine.history.phrases import Phrase
from engine.history.seats import Fill, LiveOrder
from engine.terms import Side

MOST_EVIDENCE = 20  # lines of one flag
MOST_FLAGS = 100  # of one kind, for one seat


class Conduct(StrEnum):
    SELF_TRADE = "self-trade"
    SPOOFING = "spoofing"
    MARKING_THE_CLOSE = "marking-the-close"
    FRONT_RUNNING = "front-running"


class Act(StrEnum):
    SHOWED = "showed"
    TRADED = "traded"
    WITHDREW = "withdrew"


class Evidence(Struct, frozen=True):
    time: int
    act: Act
    account: str
    side: Side
    quantity: int
    price: str
    order_id: int
    trade_id: int | None = None


class Flag(Struct, frozen=True):
    """`id` is the same whenever the journal is read, so that a dismissal can be stored."""

    id: str
    kind: Conduct
    seat: str
    time: int
    symbol: str
    sentence: Phrase
    evidence: tuple[Evidence, ...]


class Flags:
    def __init__(self) -> None:
        self.by_id: dict[str, Flag] = {}
        self._counts: dict[tuple[str, Conduct], int] = {}

    def raise_(
        self, kind: Conduct, fill: Fill, sentence: Phrase, lines: Sequence[Evidence]
    ) -> None:
        """It goes by a fill's order and trade. Raising it again brings it up to date."""
        name, seat = f"{kind}-{fill.order.id}-{fill.trade_id}", fill.seat.name
        count = self._counts.get((seat, kind), 0) + (name not in self.by_id)
        if count <= MOST_FLAGS:
            self._counts[seat, kind] = count
            kept = (*lines[:-1][: MOST_EVIDENCE - 1], lines[-1])
            symbol = fill.contract.symbol
            self.by_id[name] = Flag(name, kind, seat, fill.time, symbol, sentence, kept)


def of_fill(fill: Fill) -> Evidence:
    order, price = fill.order, fill.contract.show(fill.price)
    return Evidence(
        fill.time, Act.TRADED, order.account, fill.side, fill.lots, price, order.id, fill.trade_id
    )


def of_order(order: LiveOrder) -> Evidence:
    price = order.contract.show(order.price)
    return Evidence(
        order.since, Act.SHOWED, order.account, order.side, order.shown, price, order.id
    )
