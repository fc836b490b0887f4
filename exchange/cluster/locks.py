"""One at a time, across every thread and every process of a site."""

import threading
import time
import zlib
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from django.db import DatabaseError, connection

from exchange.cluster.postgresql import LOCKS

TRY_EVERY = 0.1  # seconds


class SiteLock:
    """PostgreSQL lets go of it when its process dies. On SQLite, a site has only one process."""

    def __init__(self, name: str) -> None:
        self._key = zlib.crc32(name.encode()) >> 1
        self._here = threading.Lock()

    def acquire(self, timeout: float) -> bool:
        deadline = time.monotonic() + timeout
        if not self._here.acquire(timeout=timeout):
            return False
        held = False
        try:
            while not (held := self._call("pg_try_advisory_lock")) and time.monotonic() < deadline:
                time.sleep(TRY_EVERY)
        finally:
            if not held:
                self._here.release()
        return held

    def release(self) -> None:
        with suppress(DatabaseError):  # a lost connection has let go already
            self._call("pg_advisory_unlock")
        self._here.release()

    @contextmanager
    def held(self) -> Iterator[None]:
        """However long it takes."""
        while not self.acquire(timeout=60):
            pass
        try:
            yield
        finally:
            self.release()

    def _call(self, function: str) -> bool:
        if connection.vendor != "postgresql":
            return True
        with connection.cursor() as cursor:
            cursor.execute(f"SELECT {function}(%s, %s)", [LOCKS, self._key])
            return bool(cursor.fetchone()[0])
