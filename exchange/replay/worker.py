"""Every replay's work is done in one thread, in short turns, and gives way to the live markets."""

import threading
import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

from channels.db import DatabaseSyncToAsync

T = TypeVar("T")

# Left alone, a busy thread keeps the interpreter for 5 ms each time that the host lets go of it,
# which is at every SQL statement.
GIVE_WAY_EVERY = 0.001  # seconds

_THREAD = ThreadPoolExecutor(1, "replay")
_own = threading.local()


def give_way() -> None:
    if time.monotonic() >= getattr(_own, "due", 0.0):
        time.sleep(0.00001)
        _own.due = time.monotonic() + GIVE_WAY_EVERY


async def in_turn(work: Callable[[], T]) -> T:
    return await DatabaseSyncToAsync(work, thread_sensitive=False, executor=_THREAD)()
