"""Who has a socket open for themselves, in this process. Any thread may ask."""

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

    def arrive(self, session_id: int, user_id: int) -> None:
        self._count(session_id, user_id, 1)

    def leave(self, session_id: int, user_id: int) -> None:
        self._count(session_id, user_id, -1)

    def of(self, session_id: int) -> dict[int, Seen]:
        """By user."""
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


presence = Presence()
