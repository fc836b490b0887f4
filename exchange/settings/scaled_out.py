"""With `DATABASE_URL` and `REDIS_URL`, these take the place of the embedded settings."""

import socket
from typing import Any
from urllib.parse import urlsplit

import dj_database_url

from exchange import environment

SERVERS = environment.servers()

# A line that has gone dead with no word is given up in about five seconds.
_PROBES = {"TCP_KEEPIDLE": 2, "TCP_KEEPINTVL": 1, "TCP_KEEPCNT": 3, "TCP_USER_TIMEOUT": 5000}
REDIS_OPTIONS: dict[str, Any] = {
    "socket_connect_timeout": 2,
    "socket_timeout": 5,
    "socket_keepalive": True,
    "socket_keepalive_options": {
        getattr(socket, name): value for name, value in _PROBES.items() if hasattr(socket, name)
    },
}
REDIS_PREFIX = "lantai"
_ON_SERVER = (
    "lock_timeout=10s",  # as long as SQLite waits
    "idle_in_transaction_session_timeout=60s",  # a process that froze holds no lock for ever
    # Or a machine that vanished would keep its locks and its connections for two hours.
    *("tcp_keepalives_idle=2", "tcp_keepalives_interval=1", "tcp_keepalives_count=3"),
)

if SERVERS is not None:
    _database: dict[str, Any] = dict(dj_database_url.parse(SERVERS.database_url))
    _database["ENGINE"] = "exchange.cluster.postgresql"
    _given = _database.get("OPTIONS", {})
    _database["OPTIONS"] = {
        "application_name": "lantai",
        "connect_timeout": 3,
        "keepalives_idle": 2,
        "keepalives_interval": 1,
        "keepalives_count": 3,
        "tcp_user_timeout": 5000,
        "pool": {
            "min_size": 1,
            "max_size": environment.whole_number("LANTAI_DATABASE_CONNECTIONS", 20, 4, 1000),
            "timeout": 1,  # and our backend asks again
            "reconnect_timeout": 1,  # or its waits would double, and outlast the cut
        },
        **_given,
        "options": " ".join([*(f"-c {each}" for each in _ON_SERVER), _given.get("options", "")]),
    }
    DATABASES = {"default": _database}

    # Redis's channels ignore its database's number, so two sites on one server need names apart.
    _number = urlsplit(SERVERS.redis_url).path.strip("/") or "0"
    REDIS_PREFIX = f"lantai.{_database['NAME']}.{_number}"

    CHANNEL_LAYERS = {
        "default": {
            "BACKEND": "channels_redis.pubsub.RedisPubSubChannelLayer",
            "CONFIG": {
                "hosts": [{"address": SERVERS.redis_url, **REDIS_OPTIONS}],
                "prefix": REDIS_PREFIX,
            },
        }
    }

    CELERY_BROKER_URL = SERVERS.redis_url
    CELERY_BROKER_TRANSPORT_OPTIONS = REDIS_OPTIONS
    CELERY_BROKER_CONNECTION_MAX_RETRIES = None
    CELERY_BROKER_CONNECTION_RETRY_ON_STARTUP = True
    CELERY_TASK_DEFAULT_QUEUE = f"{REDIS_PREFIX}.tasks"
    CELERY_TASK_PUBLISH_RETRY = False  # a host asks again
    CELERY_WORKER_CANCEL_LONG_RUNNING_TASKS_ON_CONNECTION_LOSS = False
    CELERY_WORKER_PREFETCH_MULTIPLIER = 1
