"""The exchange's limits on how fast one user may send."""

import threading
import time
from collections import defaultdict, deque
from collections.abc import Callable
from enum import Enum

from exchange.refusals import Refused

WINDOW = 3  # real seconds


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

    def count(self, user: str, kind: Kind, messages: int = 1) -> None:
        what, rate = kind.value
        with self._lock:
            now, sent = self._real_time(), self._sent[user, kind]
            while sent and sent[0] <= now - WINDOW:
                sent.popleft()
            if len(sent) + messages > rate * WINDOW:
                raise Refused(
                    "throttle",
                    f"You have sent {len(sent):,} {what} in {WINDOW} seconds, and the limit is "
                    f"{rate:,} a second. Nothing changed: slow down and send it again.",
                )
            sent.extend([now] * messages)


throttle = Throttle()
