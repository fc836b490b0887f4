"""The engine's throttle, on this process's clock and shared by its sockets and routes."""

import threading
import time
from collections.abc import Callable, Mapping

from engine.operations.throttle import WINDOW, Kind, Rates
from engine.rejection import Rejection
from exchange.refusals import Refused

__all__ = ["BUSY", "WINDOW", "Kind", "Throttle", "throttle"]

BUSY = 30  # messages in the window, from which other web processes are told of a sender


class Throttle:
    def __init__(self, real_time: Callable[[], float] = time.monotonic) -> None:
        self._real_time = real_time
        self._lock = threading.Lock()
        self._rates = Rates()
        self.elsewhere: Mapping[tuple[str, Kind], int] = {}  # sent through other web processes

    def count(self, user: str, kind: Kind, messages: int = 1) -> None:
        elsewhere = self.elsewhere.get((user, kind), 0)
        try:
            with self._lock:
                self._rates.count(user, kind, messages, self._real_time(), elsewhere)
        except Rejection as rejection:
            raise Refused(rejection.code, rejection.detail) from None

    def busy(self) -> dict[tuple[str, Kind], int]:
        with self._lock:
            return self._rates.busy(self._real_time(), BUSY)


throttle = Throttle()
