"""The exchange's limits on how fast one user may send. It is told the real time."""

from bisect import bisect
from collections import defaultdict, deque
from enum import Enum

from engine import commands
from engine.rejection import Rejection
from engine.terms import RejectCode

WINDOW = 3  # real seconds


class Kind(Enum):
    """What is counted, and how many a second are allowed on average."""

    ORDERS = ("new orders and amendments", 500)
    CANCELLATIONS = ("cancellations", 1000)
    OTHER = ("other messages", 100)
    UNREADABLE = ("frames that can't be read", 100)


_COUNTED_AS: dict[type, Kind] = {
    commands.PlaceOrder: Kind.ORDERS,
    commands.AmendOrder: Kind.ORDERS,
    commands.DeactivateOrder: Kind.ORDERS,
    commands.ActivateOrder: Kind.ORDERS,
    commands.PlaceBrokerOrder: Kind.ORDERS,
    commands.AmendBrokerOrder: Kind.ORDERS,
    commands.Flatten: Kind.ORDERS,
    commands.CancelOrder: Kind.CANCELLATIONS,
    commands.CancelBrokerOrder: Kind.CANCELLATIONS,
    commands.CancelAll: Kind.CANCELLATIONS,
}


def counted_as(command: commands.Command) -> tuple[Kind, int]:
    """Its kind, and how many messages it is: a mass quote is one for each quote."""
    if isinstance(command, commands.MassQuote):
        return Kind.ORDERS, max(len(command.quotes), 1)
    return _COUNTED_AS.get(type(command), Kind.OTHER), 1


def _throttled(kind: Kind, sent: int) -> Rejection:
    what, rate = kind.value
    return Rejection(
        RejectCode.THROTTLE,
        f"You have sent {sent:,} {what} in {WINDOW} seconds, and the limit is {rate:,} a second. "
        "Nothing changed: slow down and send it again.",
    )


class Rates:
    """Only what is let through counts, so a sender who slows down is served again."""

    def __init__(self) -> None:
        self._sent: defaultdict[tuple[str, Kind], deque[float]] = defaultdict(deque)

    def count(self, user: str, kind: Kind, messages: int, now: float, elsewhere: int = 0) -> None:
        """`now` is in real seconds, and `elsewhere` what other counters have of the same window."""
        sent = self._sent[user, kind]
        while sent and sent[0] <= now - WINDOW:
            sent.popleft()
        if len(sent) + elsewhere + messages > kind.value[1] * WINDOW:
            raise _throttled(kind, len(sent) + elsewhere)
        sent.extend([now] * messages)

    def busy(self, now: float, least: int) -> dict[tuple[str, Kind], int]:
        """The messages in the window, of those who have lately had at least so many."""
        since = now - WINDOW
        many = (each for each in self._sent.items() if len(each[1]) >= least)
        return {key: len(sent) - bisect(sent, since) for key, sent in many if sent[-1] > since}
