"""`tests.settings`, on the PostgreSQL that `tests.harness.scaled_out` starts."""

import os

from exchange.settings import *  # noqa: F403

SERVERS = None  # a test attaches a host of its own
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]

for name in ("DATABASE_URL", "REDIS_URL"):
    del os.environ[name]
