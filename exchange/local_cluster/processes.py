"""A scaled-out site's parts as processes on this machine, for `lantai cluster` and benchmarks."""

import json
import os
import signal
import sys
import time
from collections import Counter
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path
from subprocess import TimeoutExpired

import exchange
from exchange.local_cluster import reaper
from exchange.local_cluster.servers import PATIENCE, CannotStart


class Process:
    """`url` and `metrics` are known once it is ready. Its log goes on through restarts."""

    def __init__(self, kind: str, log: Path, variables: Mapping[str, str], *options: str) -> None:
        self.kind, self.log = kind, log
        self.arguments = [kind, "--metrics", "0", *options]
        self.url = self.metrics = ""
        self._variables = variables
        self.start()

    @property
    def pid(self) -> int:
        return self._process.pid

    @property
    def running(self) -> bool:
        return self._process.poll() is None

    def start(self) -> None:
        paths = [str(Path(exchange.__file__).parents[1]), os.environ.get("PYTHONPATH")]
        found = {"PYTHONPATH": os.pathsep.join(filter(None, paths))}
        with self.log.open("ab") as output:
            self._from = output.tell()
            self._process = reaper.start(
                [sys.executable, "-m", "exchange", *self.arguments],
                signal.SIGTERM,
                env={**os.environ, **found, **self._variables},
                stdout=output,
                stderr=output,
            )

    def wait_until_ready(self) -> None:
        deadline = time.monotonic() + PATIENCE
        while (ready := self._ready()) is None:
            if not self.running or time.monotonic() > deadline:
                raise CannotStart(f"a {self.kind} did not start: {self._output()[-2000:].strip()}")
            time.sleep(0.05)
        self.url, self.metrics = ready.get("url", ""), ready["metrics"]

    def signal(self, number: int) -> None:
        self._process.send_signal(number)

    def kill(self) -> None:
        self._process.kill()
        self._process.wait()

    def wait(self) -> int:
        try:
            return self._process.wait(PATIENCE)
        finally:
            self.kill()

    def _output(self) -> str:
        return self.log.read_bytes()[self._from :].decode(errors="replace")

    def _ready(self) -> dict[str, str] | None:
        lines = self._output().split("\n")[:-1]
        return next((json.loads(each) for each in lines if '"message": "Ready"' in each), None)


class Processes:
    """Leaving it stops them all, the hosts last."""

    def __init__(self, logs: Path, variables: Mapping[str, str]) -> None:
        logs.mkdir(mode=0o700, parents=True, exist_ok=True)
        self._logs = logs
        self._variables = {**variables, "LANTAI_LOG_FORMAT": "json", "LANTAI_LOG_LEVEL": "info"}
        self._counts = Counter[str]()
        self.all: list[Process] = []

    def __enter__(self) -> "Processes":
        return self

    def __exit__(self, *_: object) -> None:
        for hosts in (False, True):
            stopping = [each for each in self.all if (each.kind == "host") == hosts]
            for each in stopping:
                each.signal(signal.SIGTERM)
                each.signal(signal.SIGCONT)
            for each in stopping:
                with suppress(TimeoutExpired):  # it is killed, and the rest must stop too
                    each.wait()

    def add(self, kind: str, *options: str) -> Process:
        self._counts[kind] += 1
        log = self._logs / f"{kind}-{self._counts[kind]}.log"
        self.all.append(Process(kind, log, self._variables, *options))
        return self.all[-1]

    def of(self, kind: str) -> list[Process]:
        return [each for each in self.all if each.kind == kind and each.running]

    def wait_until_ready(self) -> None:
        for each in self.all:
            each.wait_until_ready()
