"""Counting something over a window of time, across web processes."""

import secrets
import time
from contextlib import suppress

from django.conf import settings
from redis import RedisError

from exchange.cluster.connections import key, redis


class SharedTally:
    """Embedded, or while Redis is out of reach, it is always 0. Keep a count of your own too."""

    def __init__(self, name: str, seconds: int) -> None:
        self._name, self._seconds = name, seconds

    def total(self, of: str) -> int:
        if settings.SERVERS is not None:
            with suppress(RedisError):
                return int(redis().zcount(self._key(of), time.time() - self._seconds, "+inf"))
        return 0

    def add(self, of: str) -> None:
        if settings.SERVERS is not None:
            name, now = self._key(of), time.time()
            commands = redis().pipeline(transaction=False)
            commands.zremrangebyscore(name, 0, now - self._seconds)
            commands.zadd(name, {secrets.token_hex(8): now}).expire(name, self._seconds)
            with suppress(RedisError):
                commands.execute()

    def _key(self, of: str) -> str:
        return key("tally", self._name, of)
