"""Who has a socket open for themselves. Any thread may ask."""

import threading
import time
from collections import defaultdict
from collections.abc import Callable

from msgspec import Struct


class Seen(Struct, frozen=True):
    """`left_seconds` is null while a socket is open, and if there has been none."""

    screens: int = 0
    left_seconds: int | None = None


class Presence:
    def __init__(self, real_time: Callable[[], float] = time.monotonic) -> None:
        self._real_time = real_time
        self._lock = threading.Lock()
        # By session and user: their open sockets, and when that last changed.
        self._seen: defaultdict[int, dict[int, tuple[int, float]]] = defaultdict(dict)
        # What the other web processes have seen of a session.
        self.elsewhere: Callable[[int], list[dict[int, Seen]]] = lambda session_id: []

    def arrive(self, session_id: int, user_id: int) -> None:
        self._count(session_id, user_id, 1)

    def leave(self, session_id: int, user_id: int) -> None:
        self._count(session_id, user_id, -1)

    def of(self, session_id: int) -> dict[int, Seen]:
        """By user."""
        reports = [self.here(session_id), *self.elsewhere(session_id)]
        users = {user for report in reports for user in report}
        return {user: _merged([each[user] for each in reports if user in each]) for user in users}

    def sessions(self, within: float) -> list[int]:
        """Those that have a socket in this process, or had one so many seconds ago."""
        with self._lock:
            lately = self._real_time() - within
            return [
                session_id
                for session_id, seen in self._seen.items()
                if any(screens or since > lately for screens, since in seen.values())
            ]

    def here(self, session_id: int) -> dict[int, Seen]:
        with self._lock:
            now, seen = self._real_time(), dict(self._seen.get(session_id, {}))
        return {
            user: Seen(screens, None if screens else int(now - since))
            for user, (screens, since) in seen.items()
        }

    def _count(self, session_id: int, user_id: int, more: int) -> None:
        with self._lock:
            screens, _ = self._seen[session_id].get(user_id, (0, 0.0))
            self._seen[session_id][user_id] = (screens + more, self._real_time())


def _merged(reports: list[Seen]) -> Seen:
    screens = sum(each.screens for each in reports)
    return Seen(screens, None if screens else min(each.left_seconds or 0 for each in reports))


presence = Presence()
