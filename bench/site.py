"""A real `lantai serve` on loopback, with a data folder that lasts as long as it does."""

import logging
import re
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import httpx

from bench.users import tokens_for

ROOT = Path(__file__).resolve().parents[1]
logging.getLogger("httpx").setLevel(logging.WARNING)  # pyorderbook turns on every log

PATIENCE = 120  # seconds
LANTAI = [sys.executable, "-m", "exchange"]


class Site:
    def __init__(self, data_dir: Path, welcome: str, process_id: int) -> None:
        self.process_id = process_id
        self.url: str = re.findall(r"serving (http://\S+:\d+)/", welcome)[0]
        self.links: dict[str, str] = dict(re.findall(r"  (\w+).*\n    (http\S+)", welcome))
        self.data_dir = data_dir
        self._tokens: dict[str, str] = {}

    def add_users(self, names: Sequence[str]) -> dict[str, str]:
        """Their tokens."""
        return tokens_for(names, {"LANTAI_DATA_DIR": str(self.data_dir)})

    def headers(self, user: str) -> dict[str, str]:
        if user not in self._tokens:
            command = [*LANTAI, "token", user, "--data-dir", str(self.data_dir)]
            self._tokens[user] = subprocess.check_output(command, cwd=ROOT, text=True).strip()
        return {"Authorization": f"Token {self._tokens[user]}"}

    def call(self, user: str, method: str, path: str, body: object = None) -> Any:
        url, headers = f"{self.url}/api/v1/{path}", self.headers(user)
        response = httpx.request(
            method, url, json=body, headers=headers, timeout=PATIENCE, trust_env=False
        )
        if response.is_error:
            raise RuntimeError(f"{method} {path} was refused: {response.text}")
        return response.json()

    def gzipped(self, address: str) -> int:
        """A file's bytes for a browser that asks for no Brotli, as over a classroom's HTTP."""
        headers = {"Accept-Encoding": "gzip"}
        response = httpx.get(address, headers=headers, timeout=PATIENCE, trust_env=False)
        return response.raise_for_status().num_bytes_downloaded


@contextmanager
def running_site(kept: Path | None = None) -> Iterator[Site]:
    """A data folder that is `kept` outlasts it."""
    with tempfile.TemporaryDirectory(prefix="lantai-bench-") as folder:
        data_dir, log = kept or Path(folder) / "data", Path(folder) / "log"
        command = [*LANTAI, "serve", "--port", "0", "--data-dir", str(data_dir)]
        with log.open("w") as output:
            server = subprocess.Popen(command, cwd=ROOT, stdout=output, stderr=subprocess.STDOUT)
        try:
            deadline = time.monotonic() + PATIENCE
            while "Ctrl+C" not in log.read_text():
                if server.poll() is not None or time.monotonic() > deadline:
                    raise RuntimeError(f"The server did not start:\n{log.read_text()}")
                time.sleep(0.02)
            yield Site(data_dir, log.read_text(), server.pid)
        finally:
            server.kill()
            server.wait()
