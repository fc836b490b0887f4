"""A scaled-out site on loopback, with a PostgreSQL and a Redis that last as long as it does."""

import secrets
import tempfile
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import ExitStack, contextmanager
from pathlib import Path
from typing import Any, TypeVar

import httpx
import psycopg
from prometheus_client.parser import text_string_to_metric_families

from bench.line import Line
from bench.site import PATIENCE
from bench.users import tokens_for
from exchange.environment import Servers
from exchange.local_cluster.processes import Process, Processes
from exchange.local_cluster.servers import PrivateServers, free_ports

T = TypeVar("T")


def until(check: Callable[[], T | None], what: str) -> T:
    """The first result of `check` that is true."""
    deadline = time.monotonic() + PATIENCE
    while not (result := check()):
        if time.monotonic() > deadline:
            raise TimeoutError(f"Gave up waiting for {what}.")
        time.sleep(0.05)
    return result


class Cluster:
    """If it is `cuttable`, its parts reach the servers through `lines`, which are slow."""

    def __init__(self, stack: ExitStack, folder: Path, cuttable: bool) -> None:
        self.servers = stack.enter_context(PrivateServers(folder, secrets.token_hex(16)))
        self._direct = site = self.servers.site()
        self.lines: dict[str, Line] = {}
        if cuttable:
            ports = {"postgresql": self.servers.database_port, "redis": self.servers.redis_port}
            self.lines = {name: stack.enter_context(Line(port)) for name, port in ports.items()}
            site = Servers(*map(Line.carrying, self.lines.values(), site.variables.values()))
        self.variables = site.variables | {"LANTAI_SECRET_KEY": secrets.token_hex(32)}
        self.processes = stack.enter_context(Processes(folder / "logs", self.variables))
        self.tokens: dict[str, str] = {}
        self.http = stack.enter_context(httpx.Client(timeout=PATIENCE, trust_env=False))

    @property
    def urls(self) -> list[str]:
        """Of the web processes that are running."""
        return [each.url for each in self.processes.of("web")]

    def add_users(self, names: Sequence[str]) -> None:
        """Each gets a token, and is made if they are new."""
        self.tokens |= tokens_for(names, self.variables)

    def headers(self, user: str) -> dict[str, str]:
        return {"Authorization": f"Token {self.tokens[user]}"}

    def call(self, user: str, method: str, path: str, body: object = None) -> Any:
        url = f"{self.urls[0]}/api/v1/{path}"
        response = self.http.request(method, url, json=body, headers=self.headers(user))
        if response.is_error:
            raise RuntimeError(f"{method} {path} was refused: {response.text}")
        return response.json()

    def control(self, slug: str, action: str) -> None:
        self.call("instructor", "POST", f"sessions/{slug}/control/", {"action": action})

    def start_session(self, slug: str, dealers: Sequence[str], at: str = "09:00") -> None:
        """FKLI at 1600, with no bots."""
        listings = [{"product": "FKLI", "reference": "1600"}]
        body = {"slug": slug, "name": slug, "listings": listings, "dealers": dealers}
        when = {"start_date": "2012-05-21", "start_time": at}
        self.call("instructor", "POST", "sessions/", body | when)
        self.control(slug, "start")

    def query(self, sql: str, *values: object) -> list[Any]:
        with psycopg.connect(self._direct.database_url) as database:
            return database.execute(sql, values).fetchall()

    def host_of(self, slug: str) -> Process | None:
        """A host's name has its process id."""
        tables = "exchange_lease JOIN exchange_session s ON s.id = session_id"
        live = "JOIN exchange_livehost h ON h.name = holder"
        held = self.query(f"SELECT holder FROM {tables} {live} WHERE slug = %s", slug)
        ids = {int(name.split("-")[-2]) for (name,) in held}
        return next((each for each in self.processes.of("host") if each.pid in ids), None)

    def metric(self, process: Process, name: str, **labels: str) -> float:
        """The sum of its samples that have these labels."""
        families = text_string_to_metric_families(self.http.get(process.metrics).text)
        samples = (each for family in families for each in family.samples if each.name == name)
        return sum(each.value for each in samples if labels.items() <= each.labels.items())


@contextmanager
def running_cluster(
    webs: int = 2, hosts: int = 2, workers: int = 1, cuttable: bool = False
) -> Iterator[Cluster]:
    """All the parts start at once, on an empty database. The demo is paused."""
    with ExitStack() as stack:
        folder = stack.enter_context(tempfile.TemporaryDirectory(prefix="lantai-cluster-"))
        cluster = Cluster(stack, Path(folder), cuttable)
        for port in free_ports(webs):
            cluster.processes.add("web", "--port", str(port))
        for kind in ("host",) * hosts + ("worker",) * workers + ("beat",):
            cluster.processes.add(kind)
        cluster.processes.wait_until_ready()
        cluster.add_users(["instructor"])
        cluster.control("demo", "pause")
        yield cluster
