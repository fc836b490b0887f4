"""A session's clock: market time as a function of real time."""

from collections.abc import Callable

from engine.times import NEVER, SECOND, Time

RealTime = Callable[[], float]


class SessionClock:
    """It knows nothing of the timetable: whoever reads it holds it at the next step."""

    def __init__(self, time: Time, real_time: RealTime) -> None:
        self._real_time = real_time
        self._time = time
        self._since = real_time()
        self._rate = 0
        self._skipping_to = Time(-NEVER)

    def read(self) -> Time:
        elapsed = self._real_time() - self._since
        return Time(max(self._time + int(elapsed * self._rate * SECOND), self._skipping_to))

    def set(self, time: Time, rate: int) -> None:
        """Go on from a time, at so many market seconds a real second."""
        self._time, self._since, self._rate = time, self._real_time(), rate

    def skip_to(self, time: Time) -> None:
        self._skipping_to = time

    def run_on(self) -> None:
        """From where a skip has led, which real time would otherwise have to catch up with."""
        if self.read() == self._skipping_to != self._time:
            self.set(self._skipping_to, self._rate)

    def seconds_until(self, time: Time) -> float:
        return (time - self.read()) / (self._rate * SECOND) if self._rate else float("inf")

    @property
    def rate(self) -> int:
        return self._rate
