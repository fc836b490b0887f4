"""The exchange's limits on how fast one user may send."""

import threading
import time
from bisect import bisect
from collections import defaultdict, deque
from collections.abc import Callable, Mapping
from enum import Enum

from exchange.refusals import Refused

WINDOW = 3  # real seconds
BUSY = 30  # messages in the window, from which other web processes are told of a sender


class Kind(Enum):
    """What is counted, and how many a second are allowed on average."""

    ORDERS = ("new orders and amendments", 500)
    CANCELLATIONS = ("cancellations", 1000)
    OTHER = ("other messages", 100)
    UNREADABLE = ("frames that can't be read", 100)


class Throttle:
    """Only what is let through counts, so a sender who slows down is served again."""

    def __init__(self, real_time: Callable[[], float] = time.monotonic) -> None:
        self._real_time = real_time
        self._lock = threading.Lock()
        self._sent: defaultdict[tuple[str, Kind], deque[float]] = defaultdict(deque)
        self.elsewhere: Mapping[tuple[str, Kind], int] = {}  # sent through other web processes

    def count(self, user: str, kind: Kind, messages: int = 1) -> None:
        what, rate = kind.value
        with self._lock:
            now, sent = self._real_time(), self._sent[user, kind]
            while sent and sent[0] <= now - WINDOW:
                sent.popleft()
            total = len(sent) + self.elsewhere.get((user, kind), 0)
            if total + messages > rate * WINDOW:
                raise Refused(
                    "throttle",
                    f"You have sent {total:,} {what} in {WINDOW} seconds, and the limit is "
                    f"{rate:,} a second. Nothing changed: slow down and send it again.",
                )
            sent.extend([now] * messages)

    def busy(self) -> dict[tuple[str, Kind], int]:
        with self._lock:
            since = self._real_time() - WINDOW
            many = (each for each in self._sent.items() if len(each[1]) >= BUSY)
            return {key: len(sent) - bisect(sent, since) for key, sent in many if sent[-1] > since}


throttle = Throttle()
