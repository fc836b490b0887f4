"""The folder that holds everything a site stores."""

import os
import secrets
from pathlib import Path

from filelock import BaseFileLock, FileLock, Timeout
from msgspec import DecodeError, json

from exchange.environment import Servers

DEFAULT = "lantai-data"
VARIABLE = "LANTAI_DATA_DIR"


class DataFolder:
    def __init__(self, path: Path | None = None) -> None:
        self.path = (path or Path(os.environ.get(VARIABLE) or DEFAULT)).expanduser().resolve()
        self.database = self.path / "lantai.sqlite3"
        self.key_file = self.path / "secret-key"
        self._servers = self.path / "running-servers-1.json"  # the number is its format

    def lock(self) -> BaseFileLock:
        """The system releases it when its process dies, however that happens."""
        self.path.mkdir(mode=0o700, parents=True, exist_ok=True)
        return FileLock(self.path / "server.lock", timeout=0, thread_local=False)

    def secret_key(self) -> str | None:
        try:
            return self.key_file.read_text().strip() or None
        except FileNotFoundError:
            return None

    def prepare(self) -> None:
        """Make the key and the database's file, for their owner's eyes only. Hold the lock."""
        self.database.touch(mode=0o600)
        self.make_key()

    def make_key(self) -> str:
        """Processes that start together all get the same one."""
        self.path.mkdir(mode=0o700, parents=True, exist_ok=True)
        if (key := self.secret_key()) is None:
            with FileLock(self.path / "key.lock"):
                if (key := self.secret_key()) is None:
                    self.key_file.touch(mode=0o600)
                    self.key_file.write_text(key := secrets.token_urlsafe(50))
        return key

    def note_running(self, servers: Servers | None) -> None:
        """Where `lantai cluster` has its own servers, for commands that run meanwhile."""
        self._servers.unlink(missing_ok=True)
        if servers is not None:
            self._servers.touch(mode=0o600)
            self._servers.write_bytes(json.encode(servers))

    def running_servers(self) -> Servers | None:
        """A cluster that was killed leaves its note, but not its lock."""
        try:
            servers = json.decode(self._servers.read_bytes(), type=Servers)
        except (OSError, DecodeError):
            return None
        try:
            with self.lock():
                return None
        except Timeout:
            return servers
