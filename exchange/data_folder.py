"""The folder that holds everything a site stores."""

import os
import secrets
from pathlib import Path

from filelock import BaseFileLock, FileLock

DEFAULT = "lantai-data"
VARIABLE = "LANTAI_DATA_DIR"


class DataFolder:
    def __init__(self, path: Path | None = None) -> None:
        self.path = (path or Path(os.environ.get(VARIABLE) or DEFAULT)).expanduser().resolve()
        self.database = self.path / "lantai.sqlite3"
        self._key = self.path / "secret-key"

    def lock(self) -> BaseFileLock:
        """The system releases it when its process dies, however that happens."""
        self.path.mkdir(mode=0o700, parents=True, exist_ok=True)
        return FileLock(self.path / "server.lock", timeout=0, thread_local=False)

    def secret_key(self) -> str | None:
        try:
            return self._key.read_text().strip() or None
        except FileNotFoundError:
            return None

    def prepare(self) -> None:
        """Make the key and the database's file, for their owner's eyes only. Hold the lock."""
        self.database.touch(mode=0o600)
        if self.secret_key() is None:
            self._key.touch(mode=0o600)
            self._key.write_text(secrets.token_urlsafe(50))
