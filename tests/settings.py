"""Settings for the tests that run Django in their own process. The others start a real server."""

import os
import tempfile

from exchange.settings import *  # noqa: F403
from exchange.settings import DATABASES

# A file, as in a real site, so that a host's thread sees what a test has committed.
DATABASES["default"]["TEST"] = {"NAME": f"{tempfile.gettempdir()}/lantai-{os.getpid()}.sqlite3"}
PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
