"""How often codes may be guessed and users made. A whole class can share one address."""

import threading
import time
from collections import Counter, deque
from collections.abc import Callable

from django.utils.translation import gettext, gettext_noop

from exchange.cluster.tally import SharedTally
from exchange.refusals import Refused

MINUTE = 60


class Limit:
    """At most `most` of something for each key, in any `minutes`."""

    def __init__(
        self, most: int, minutes: int, what: str, real_time: Callable[[], float] = time.monotonic
    ) -> None:
        self.most, self._minutes, self._what = most, minutes, what
        self._real_time = real_time
        self._lock = threading.Lock()
        self._counted: deque[tuple[float, str]] = deque()
        self._totals: Counter[str] = Counter()
        self._shared = SharedTally(what, minutes * MINUTE)

    def check(self, key: str) -> None:
        with self._lock:
            self._check(key)

    def count(self, key: str) -> None:
        """What is refused doesn't count, so trying again doesn't make the wait longer."""
        with self._lock:
            self._check(key)
            self._counted.append((self._real_time(), key))
            self._totals[key] += 1
            self._shared.add(key)

    def _check(self, key: str) -> None:
        too_old = self._real_time() - self._minutes * MINUTE
        while self._counted and self._counted[0][0] <= too_old:
            _, old = self._counted.popleft()
            self._totals[old] -= 1
            if not self._totals[old]:
                del self._totals[old]
        if max(self._totals[key], self._shared.total(key)) >= self.most:
            why = gettext(
                "The limit is %(most)s %(what)s in %(minutes)s minutes, and it has been reached. "
                "Wait a few minutes, then try again."
            )
            told = {"most": f"{self.most:,}", "what": gettext(self._what), "minutes": self._minutes}
            raise Refused("throttle", why % told)


class JoinLimits:
    """One student meets their own limit long before they use up their class's."""

    def __init__(self) -> None:
        self.own_wrong_codes = Limit(10, 5, gettext_noop("wrong codes from one person"))
        self.wrong_codes = Limit(1000, 5, gettext_noop("wrong codes from one network address"))
        self.new_users = Limit(500, 30, gettext_noop("new users from one network address"))


limits = JoinLimits()
