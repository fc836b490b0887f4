"""Reaching Redis, and PostgreSQL apart from the pool."""

import os
import secrets
import socket
from functools import cache
from typing import Any

from django.conf import settings
from django.db import DEFAULT_DB_ALIAS, connections
from redis import Redis
from redis.backoff import NoBackoff
from redis.retry import Retry


@cache
def redis() -> Any:
    """Any thread may use it. One more try gets past a connection that died while it was idle."""
    assert settings.SERVERS is not None
    retry = Retry(NoBackoff(), 1)
    return Redis.from_url(settings.SERVERS.redis_url, retry=retry, **settings.REDIS_OPTIONS)


def key(*parts: object) -> str:
    return ":".join(map(str, (settings.REDIS_PREFIX, *parts)))


def new_name(kind: str) -> str:
    """It says where a process runs, is never used twice, and fits PostgreSQL's 63 bytes."""
    machine = socket.gethostname().encode("ascii", "ignore").decode()[:30]
    return f"{kind}-{machine}-{os.getpid()}-{secrets.token_hex(4)}"


def use_own_connection(name: str) -> None:
    """For this thread, which must go on when requests that wait for it have emptied the pool."""
    pooled = connections[DEFAULT_DB_ALIAS]
    pooled.close()
    options = pooled.settings_dict["OPTIONS"] | {"pool": None, "application_name": name}
    connections[DEFAULT_DB_ALIAS] = type(pooled)(pooled.settings_dict | {"OPTIONS": options})
