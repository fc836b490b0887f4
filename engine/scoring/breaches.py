"""What costs penalty points, and how many (house rules)."""

from collections import Counter
from enum import StrEnum

from msgspec import Struct

from engine.conduct.flags import Conduct
from engine.history.phrases import Phrase
from engine.terms import RejectCode


class Fault(StrEnum):
    LIMIT_REJECTION = "limit-rejection"
    MARGIN_CALL = "margin-call"
    CLOSE_OUT = "close-out"
    FINE = "fine"
    FAILED_DELIVERY = "failed-delivery"
    BEYOND_LIMIT = "beyond-limit"
    UNAUTHORISED = "unauthorised"


POINTS: dict[Fault | Conduct, float] = {
    Fault.LIMIT_REJECTION: 0.5,
    Fault.MARGIN_CALL: 1,
    Fault.CLOSE_OUT: 4,
    Fault.FINE: 3,
    Fault.FAILED_DELIVERY: 3,
    Fault.BEYOND_LIMIT: 3,
    Fault.UNAUTHORISED: 2,
    Conduct.SELF_TRADE: 2,
    Conduct.SPOOFING: 5,
    Conduct.MARKING_THE_CLOSE: 5,
    Conduct.FRONT_RUNNING: 5,
}
LIMIT_CODES = (
    *(RejectCode.CREDIT, RejectCode.POSITION_LIMIT),
    *(RejectCode.BROKER_LIMIT, RejectCode.SHORT_SALE),
)
MOST_REJECTIONS = 6  # a refused order did no harm, so these alone never take all the marks
MOST_OF_A_KIND = 100


class Breach(Struct, frozen=True):
    time: int
    kind: Fault | Conduct
    sentence: Phrase

    @property
    def points(self) -> float:
        return POINTS[self.kind]


class Breaches:
    def __init__(self) -> None:
        self._found: dict[tuple[Fault, int], Breach] = {}
        self._counts = Counter[Fault]()

    def add(self, kind: Fault, time: int, sentence: Phrase, once_for: int | None = None) -> None:
        """`once_for` is the number of an order or a call that counts once, however it recurs."""
        key = (kind, -self._counts[kind] if once_for is None else once_for)
        most = MOST_REJECTIONS if kind is Fault.LIMIT_REJECTION else MOST_OF_A_KIND
        if key not in self._found and self._counts[kind] < most:
            self._counts[kind] += 1
            self._found[key] = Breach(time, kind, sentence)

    def listed(self) -> list[Breach]:
        return [*self._found.values()]
