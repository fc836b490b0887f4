"""A PostgreSQL and a Redis of our own, on free loopback ports and behind a password."""

import os
import pwd
import shutil
import signal
import socket
import subprocess
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path
from typing import Any

import psycopg
import psycopg.sql
from redis import Redis, RedisError

from exchange.environment import Servers
from exchange.local_cluster import reaper

PATIENCE = 120  # seconds
USER = "lantai"
MOST_CONNECTIONS = 300
_THROWAWAY = {"fsync": "off", "full_page_writes": "off", "jit": "off"}
_PACKAGED = ("usr/lib/postgresql/*/bin", "usr/pgsql-*/bin", "opt/homebrew/opt/postgresql*/bin")


class CannotStart(Exception):
    pass


class PrivateServers:
    """PostgreSQL keeps its data in `folder`. Redis holds nothing that must last.

    A `throwaway` database never waits for the disk, so a power cut would ruin it.
    """

    def __init__(self, folder: Path, password: str, throwaway: bool = False) -> None:
        self._folder, self._password, self._throwaway = folder, password, throwaway
        self._data = folder / "postgresql"
        self.database_port, self.redis_port = free_ports(2)
        self._running: dict[str, subprocess.Popen[bytes]] = {}

    def __enter__(self) -> "PrivateServers":
        self._folder.mkdir(mode=0o700, parents=True, exist_ok=True)
        try:
            self.start_redis()
            self._start_postgresql()
        except BaseException:
            self.__exit__()
            raise
        return self

    def __exit__(self, *_: object) -> None:
        for name in list(self._running):
            self.stop(name)

    @property
    def process_ids(self) -> dict[str, int]:
        return {name: each.pid for name, each in self._running.items()}

    def site(self, database: str = USER, like: str = "template1") -> Servers:
        """The addresses for a site. If its database is new, it is made as a copy of `like`."""
        with psycopg.connect(self._database_url("postgres"), autocommit=True) as server:
            known = server.execute("SELECT 1 FROM pg_database WHERE datname = %s", [database])
            if not known.fetchone():
                names = map(psycopg.sql.Identifier, (database, like))
                server.execute(psycopg.sql.SQL("CREATE DATABASE {} TEMPLATE {}").format(*names))
        return Servers(self._database_url(database), self._redis_url)

    def stop(self, name: str) -> None:
        """`redis` or `postgresql`. To each, SIGINT means a prompt and clean stop."""
        process = self._running.pop(name)
        process.send_signal(signal.SIGINT)
        process.wait()

    def revive(self) -> list[str]:
        """Start again any that has stopped of itself, and name them."""
        starts = {"redis": self.start_redis, "postgresql": self._start_postgresql}
        stopped = [name for name, each in self._running.items() if each.poll() is not None]
        for name in stopped:
            with suppress(CannotStart):  # its log says why, and the next call tries again
                starts[name]()
        return stopped

    def start_redis(self) -> None:
        program = shutil.which("redis-server") or shutil.which("valkey-server")
        if program is None:
            raise CannotStart("there is no redis-server here. Install Redis, or set the two URLs.")
        settings = self._folder / "redis.conf"
        settings.touch(mode=0o600)
        settings.write_text(
            f'bind 127.0.0.1\nport {self.redis_port}\nsave ""\nrequirepass {self._password}\n'
        )

        def ping() -> None:
            with Redis.from_url(self._redis_url, retry=None) as client:
                client.ping()

        self._start("redis", [program, str(settings)], ping, cwd=self._folder)

    def _start_postgresql(self) -> None:
        programs = postgresql_programs()
        self._data.mkdir(mode=0o700, exist_ok=True)
        with _unprivileged(self._data) as (data, how):
            if not (self._data / "PG_VERSION").exists():
                self._initialise(programs, data, how)
            settings = {
                "listen_addresses": "127.0.0.1",
                "port": self.database_port,
                "unix_socket_directories": "",
                "max_connections": MOST_CONNECTIONS,
                **(_THROWAWAY if self._throwaway else {}),
            }
            options = [f"--{name}={value}" for name, value in settings.items()]
            command = [str(programs / "postgres"), "-D", data, *options]
            url = self._database_url("postgres")
            self._start("postgresql", command, lambda: psycopg.connect(url).close(), **how)

    def _initialise(self, programs: Path, data: str, how: dict[str, Any]) -> None:
        reading, writing = os.pipe()
        os.write(writing, self._password.encode())
        os.close(writing)
        if "user" in how:
            os.fchown(reading, how["user"], how["group"])
        options = ["-U", USER, "-A", "scram-sha-256", "-E", "UTF8", "--locale=C"]
        options += ["--no-sync"] * self._throwaway
        command = [str(programs / "initdb"), "-D", data, "--pwfile=/dev/stdin", *options]
        with os.fdopen(reading) as password:
            done = subprocess.run(command, stdin=password, capture_output=True, text=True, **how)
        if done.returncode:
            raise CannotStart(f"PostgreSQL's initdb failed: {done.stderr.strip()}")

    def _start(self, name: str, command: list[str], reach: Callable[[], None], **how: Any) -> None:
        log = self._folder / f"{name}.log"
        with log.open("a") as output:
            process = self._running[name] = reaper.start(
                command, signal.SIGINT, stdout=output, stderr=output, **how
            )
        deadline = time.monotonic() + PATIENCE
        while process.poll() is None and time.monotonic() < deadline:
            try:
                return reach()
            except (psycopg.OperationalError, RedisError):
                time.sleep(0.05)
        raise CannotStart(f"{name} did not start: {log.read_text()[-1000:].strip()}")

    def _database_url(self, database: str) -> str:
        return f"postgres://{USER}:{self._password}@127.0.0.1:{self.database_port}/{database}"

    @property
    def _redis_url(self) -> str:
        return f"redis://:{self._password}@127.0.0.1:{self.redis_port}/0"


def postgresql_programs() -> Path:
    """Debian and others keep the server's programs off PATH."""
    if on_path := shutil.which("initdb"):
        return Path(on_path).resolve().parent
    found = [each for place in _PACKAGED for each in Path("/").glob(f"{place}/initdb")]
    if not found:
        raise CannotStart("there is no initdb here. Install PostgreSQL, or set the two URLs.")
    return max(found, key=lambda each: (len(str(each)), each)).parent


def free_ports(count: int) -> list[int]:
    with ExitStack() as stack:
        held = [stack.enter_context(socket.create_server(("127.0.0.1", 0))) for _ in range(count)]
        return [each.getsockname()[1] for each in held]


@contextmanager
def _unprivileged(data: Path) -> Iterator[tuple[str, dict[str, Any]]]:
    """The path to give PostgreSQL, and how to run it. It refuses to be root.

    Another user can't pass through root's folders, so it is handed its own one already open.
    """
    if os.getuid():
        yield str(data), {}
        return
    users = {each.pw_name: each for each in pwd.getpwall()}
    user = users.get("postgres") or users["nobody"]
    os.chown(data, user.pw_uid, user.pw_gid)
    opened = os.open(data, os.O_RDONLY)
    try:
        who = {"user": user.pw_uid, "group": user.pw_gid, "extra_groups": []}
        yield f"/proc/self/fd/{opened}", {**who, "pass_fds": [opened], "cwd": "/"}
    finally:
        os.close(opened)
