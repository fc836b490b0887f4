"""The data folder that a first `lantai serve` leaves, made once and copied for each server."""

import json
import shutil

import httpx
from filelock import FileLock

from tests.harness.server import PATIENCE, Server


class FirstRun:
    """pytest's workers share `folder`. The first to want a server makes what is in it."""

    def __init__(self, folder):
        self._data, self._secrets = folder / "first-run", folder / "first-run.json"
        with FileLock(folder / "first-run.lock"):
            if not self._secrets.exists():
                self._make()

    def copy(self, data_dir):
        """A server that has not started, with the demo, its users, their passwords and tokens."""
        server = Server(shutil.copytree(self._data, data_dir))
        server.secrets = json.loads(self._secrets.read_text())
        return server

    def _make(self):
        shutil.rmtree(self._data, ignore_errors=True)
        server = Server(self._data).start()
        try:
            # It heeds a signal only once it is serving.
            httpx.get(f"{server.url}/healthz", trust_env=False, timeout=PATIENCE)
            assert server.stop() == 0 and "Traceback" not in server.output, server.output
            server.add_users(*server.passwords)
        finally:
            server.close()
        self._secrets.write_text(json.dumps(server.secrets))
