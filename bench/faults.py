"""How long trading takes to resume after each kind of fault, in a scaled-out site.

The tests put a site through the same faults, and check everything but the time.
"""

import json
import signal
import socket
import time
from collections.abc import Callable, Iterator
from contextlib import ExitStack, contextmanager
from functools import partial
from urllib.parse import urlsplit

from websockets.sync.client import connect

from bench.cluster import Cluster, running_cluster, until
from bench.site import PATIENCE
from bench.steady_dealer import SteadyDealer
from bench.target import Target
from exchange.local_cluster.processes import Process

MARKETS = ("north", "south")
DEALERS = ("dealer1", "dealer2")
EVENING = "evening"  # a session whose day is ending
MOST_SECONDS = 10
CUT_FOR = 2.0  # seconds, by default: less than a lease
MORE_THAN_BUFFERS = 6_000_000  # bytes
_ANSWERS = ("snapshot", "error", "resync")


class Trial:
    """Two sessions, two hosts and two web processes, with two dealers in each session.

    Each fault returns the seconds until every dealer had an order accepted that was sent after it.
    """

    def __init__(self, cluster: Cluster) -> None:
        self.cluster = cluster
        cluster.add_users(DEALERS)
        for slug in MARKETS:
            cluster.start_session(slug, DEALERS)
        seats = [(slug, name) for slug in MARKETS for name in DEALERS]
        self.dealers = [SteadyDealer(cluster, *seat, seed) for seed, seat in enumerate(seats)]

    def kill_a_host(self) -> float:
        return self._kill(self._host())

    def kill_a_web_process(self) -> float:
        webs = self.cluster.processes.of("web")
        self._trading()
        return self._kill(max(webs, key=lambda each: self.cluster.metric(each, "lantai_sockets")))

    def stop_a_host(self) -> float:
        host = self._host()
        since = self._trading()
        host.signal(signal.SIGTERM)
        if code := host.wait():
            raise RuntimeError(f"The host stopped with {code}.")
        return self._resumed(since, host)

    def freeze_a_host(self) -> float:
        host = self._host()
        self._trading()
        host.signal(signal.SIGSTOP)
        try:
            seconds = self._resumed(time.monotonic())
        finally:
            host.signal(signal.SIGCONT)
        until(lambda: self.cluster.metric(host, "lantai_leases_lost_total"), "the host to wake")
        self._trading()
        return seconds

    def kill_a_worker(self) -> float:
        """It takes a day's end with it. The time is until another has settled that day."""
        cluster, [worker] = self.cluster, self.cluster.processes.of("worker")
        cluster.start_session(EVENING, DEALERS, at="17:14")
        cluster.control(EVENING, "skip")
        until(lambda: self._clock()["time"][11:] >= "17:15" and not self._clock()["held"], "dusk")
        self._trading()
        worker.signal(signal.SIGSTOP)
        cluster.control(EVENING, "skip")
        until(lambda: self._clock()["held"], "a step to be asked for")
        worker.kill()
        since = time.monotonic()
        worker.start()
        until(lambda: not self._clock()["held"], "the settlement")
        seconds = time.monotonic() - since
        worker.wait_until_ready()
        return seconds

    def cut(self, server: str, seconds: float = CUT_FOR) -> float:
        """The time is from when it is mended."""
        self._trading()
        self.cluster.lines[server].cut()
        time.sleep(seconds)
        self.cluster.lines[server].mend()
        return self._resumed(time.monotonic())

    def empty_redis(self) -> float:
        self._trading()
        self.cluster.servers.stop("redis")
        self.cluster.servers.start_redis()
        return self._resumed(time.monotonic())

    def never_read(self) -> float:
        """A client asks for more than the system's buffers hold. Its twin reads, and counts."""
        self._trading()
        url, headers = self.cluster.urls[0], self.cluster.headers(DEALERS[0])
        dial = partial(connect, f"ws{url[4:]}/ws/v1/sessions/demo/", additional_headers=headers)
        with socket.socket() as wire:
            wire.setsockopt(socket.SOL_SOCKET, socket.SO_RCVBUF, 4096)
            wire.connect(("127.0.0.1", urlsplit(url).port))
            with dial(sock=wire, max_queue=1, close_timeout=0) as deaf, dial(proxy=None) as twin:
                unread = 0
                while unread < MORE_THAN_BUFFERS:
                    for line in (deaf, twin):
                        line.send(json.dumps({"type": "subscribe", "stream": "instruments"}))
                    while json.loads(text := twin.recv(PATIENCE))["type"] not in _ANSWERS:
                        pass
                    unread += len(text)
                return self._resumed(time.monotonic())

    def audit(self) -> list[str]:
        """Anything that was lost or doubled. Each dealer's stream must catch up, too."""
        for dealer in self.dealers:
            dealer.settle()
        return [found for dealer in self.dealers for found in dealer.audit()]

    def _host(self) -> Process:
        return until(lambda: self.cluster.host_of(MARKETS[0]), "a host")

    def _clock(self) -> dict[str, str]:
        return dict(self.cluster.call("instructor", "GET", f"sessions/{EVENING}/")["clock"])

    def _kill(self, process: Process) -> float:
        self._trading()
        process.kill()
        return self._resumed(time.monotonic(), process)

    def _trading(self) -> float:
        for dealer in self.dealers:
            dealer.sending = True
        self._resumed(time.monotonic() + 0.2)
        return time.monotonic()

    def _resumed(self, since: float, then_start: Process | None = None) -> float:
        now = max(since, time.monotonic())
        until(lambda: all(each.last_sent_at > now for each in self.dealers), "trading")
        seconds = time.monotonic() - since
        if then_start is not None:
            then_start.start()
            then_start.wait_until_ready()
        return seconds


FAULTS: dict[str, Callable[[Trial], float]] = {
    "a host frozen past its lease": Trial.freeze_a_host,
    "a host killed": Trial.kill_a_host,
    "a host stopped": Trial.stop_a_host,
    "a web process killed": Trial.kill_a_web_process,
    "Redis cut off": lambda trial: trial.cut("redis"),
    "Redis restarted empty": Trial.empty_redis,
    "PostgreSQL cut off": lambda trial: trial.cut("postgresql"),
    "a worker killed": Trial.kill_a_worker,
    "a client that never reads": Trial.never_read,
}
LONG_CUTS: dict[str, Callable[[Trial], float]] = {
    "Redis cut off for 20 s": lambda trial: trial.cut("redis", 20),
    "PostgreSQL cut off for 20 s": lambda trial: trial.cut("postgresql", 20),
}


@contextmanager
def running_trial() -> Iterator[Trial]:
    with running_cluster(cuttable=True) as cluster, ExitStack() as stack:
        trial = Trial(cluster)
        for dealer in trial.dealers:
            stack.callback(dealer.stop)
        yield trial


def run() -> list[Target]:
    targets = []
    with running_trial() as trial:
        for name, fault in (FAULTS | LONG_CUTS).items():
            targets.append(
                Target(f"resuming after {name}", fault(trial), "at most", MOST_SECONDS, " s")
            )
            if found := trial.audit():
                raise RuntimeError(f"After {name}: {found}")
        orders = sum(len(each.acknowledged) for each in trial.dealers)
        print(f"  {orders:,} orders were acknowledged, and none was lost or doubled")
    return targets
