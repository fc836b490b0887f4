"""Orders that one `lantai serve` puts on disk and answers in a second, against a bare echo."""

import argparse
import asyncio
import subprocess
import sys
import time
from collections.abc import Iterator
from contextlib import contextmanager
from statistics import median

from bench.class_session import ClassSession
from bench.lean_socket import LeanSocket
from bench.site import PATIENCE, ROOT, running_site
from bench.target import Target
from bench.usage import cpu_seconds

SOCKETS = 50
IN_FLIGHT = 8  # on each
ROUNDS = 5
SECONDS = 2.0  # of each server, in a round
ORDERS, STOCK, DIRECT = "durable orders", "echo, stock dispatch", "echo, direct dispatch"


class Sender:
    """While it is `sending`, each answer is followed by another order."""

    def __init__(self, orders: Iterator[tuple[bytes, bytes]]) -> None:
        self.socket = LeanSocket(self._hear)
        self.sending = False
        self.sent = self.answered = 0
        self._orders = orders

    def send(self) -> None:
        self.sent += 1
        self.socket.send(next(self._orders)[1])

    def _hear(self, frame: bytes, now: float) -> None:
        if frame.startswith((b'{"type":"clock"', b'{"type":"hello"')):
            return
        if b'"ok":true' not in frame and not frame.startswith(b'{"type":"place"'):
            self.socket.trouble = frame.decode()
        self.answered += 1
        if self.sending:
            self.send()


def run(rounds: int = ROUNDS) -> list[Target]:
    with running_site() as site, _echo_server() as (echo_url, echo_id):
        site.call("instructor", "POST", "sessions/demo/control/", {"action": "pause"})
        tokens = site.add_users([f"program{number}" for number in range(SOCKETS)])
        session = ClassSession(site, "durable", tokens)
        servers = {
            ORDERS: (site.url, session.path, site.process_id),
            STOCK: (echo_url, "/stock", echo_id),
            DIRECT: (echo_url, "/direct", echo_id),
        }
        measured = asyncio.run(_take_turns(session, servers, rounds))
    for what, figures in measured.items():
        rate, cpu = map(median, zip(*figures, strict=True))
        print(f"  {what}: {rate:,.0f} a second, and {cpu:.0f} µs of the server's CPU each")
    stock, direct = (
        median(a[0] / b[0] for a, b in zip(measured[ORDERS], measured[echo], strict=True))
        for echo in (STOCK, DIRECT)
    )
    print(f"  against the echo with direct dispatch: {direct:.2f}x")
    return [Target("durable orders against the stock echo", stock, "at least", 0.5)]


async def _take_turns(
    session: ClassSession, servers: dict[str, tuple[str, str, int]], rounds: int
) -> dict[str, list[tuple[float, float]]]:
    senders = {what: [Sender(session.orders(e)) for e in session.tokens] for what in servers}
    for what, (url, path, _) in servers.items():
        for sender, token in zip(senders[what], session.tokens.values(), strict=True):
            await sender.socket.open(url, path, token)
    measured: dict[str, list[tuple[float, float]]] = {what: [] for what in servers}
    for _ in range(rounds):
        for what, (_, _, process_id) in servers.items():
            measured[what].append(await _round(senders[what], process_id))
    for sender in (each for group in senders.values() for each in group):
        sender.socket.close()
    return measured


async def _round(senders: list[Sender], process_id: int) -> tuple[float, float]:
    """Answers a second until the last has come, and microseconds of CPU for each."""
    began, used = time.monotonic(), cpu_seconds(process_id)
    for sender in senders:
        sender.sending, sender.sent, sender.answered = True, 0, 0
        for _ in range(IN_FLIGHT):
            sender.send()
    await asyncio.sleep(SECONDS)
    for sender in senders:
        sender.sending = False
    async with asyncio.timeout(PATIENCE):
        while any(each.answered < each.sent for each in senders):
            await asyncio.sleep(0.002)
    if trouble := next(filter(None, (each.socket.trouble for each in senders)), None):
        raise RuntimeError(trouble)
    answered = sum(each.answered for each in senders)
    return answered / (time.monotonic() - began), 1e6 * (cpu_seconds(process_id) - used) / answered


@contextmanager
def _echo_server() -> Iterator[tuple[str, int]]:
    command = [sys.executable, "-m", "bench.echo"]
    with subprocess.Popen(command, cwd=ROOT, stdout=subprocess.PIPE) as server:
        try:
            assert server.stdout is not None
            yield f"http://127.0.0.1:{int(server.stdout.readline())}", server.pid
        finally:
            server.kill()


if __name__ == "__main__":
    parser = argparse.ArgumentParser(prog="python -m bench.durable", description=__doc__)
    parser.add_argument("--rounds", type=int, default=ROUNDS)
    print(*(f"  {each}" for each in run(parser.parse_args().rounds)), sep="\n")
