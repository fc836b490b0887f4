"""Settings for the tests that run Django in their own process. The others start a real server."""

import os
import tempfile

# No test may reach the site that a developer's shell names, nor may any server that one starts.
for name in ("DATABASE_URL", "REDIS_URL"):
    os.environ.pop(name, None)

from exchange.settings import *  # noqa: E402, F403
from exchange.settings import DATABASES  # noqa: E402

# A file, as in a real site, so that a host's thread sees what a test has committed.
DATABASES["default"]["TEST"] = {"NAME": f"{tempfile.gettempdir()}/lantai-{os.getpid()}.sqlite3"}
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
