"""Seeking in the replay of a long session, through a real server that has a live one too.

`python -m bench.replay [COMMANDS]` runs it at another size.
"""

import json
import random
import statistics
import subprocess
import sys
import threading
import time
from datetime import datetime, timedelta
from itertools import count
from typing import Any

from websockets.sync.client import ClientConnection, connect

from bench.long_session import SEAT, SLUG, SYMBOL
from bench.site import PATIENCE, ROOT, Site, running_site
from bench.target import Target
from engine.times import MALAYSIA

COMMANDS = 1_000_000
SEEKS = 30
STREAMS = (
    *("instruments", "stocks", "trades", "products", "overview", "marks", "chain:OKLIM2"),
    *(f"{kind}:{SYMBOL}" for kind in ("book", "instrument")),
    *(f"{kind}:{SEAT}" for kind in ("account", "funds", "standing", "news", "tasks")),
    f"queue:{SYMBOL}/{SEAT}",
)


def run(commands: int = COMMANDS) -> list[Target]:
    with running_site() as site:
        site.call("instructor", "POST", "sessions/demo/control/", {"action": "pause"})
        began = time.perf_counter()
        store = [sys.executable, "-m", "bench.long_session", str(site.data_dir), str(commands)]
        subprocess.run(store, cwd=ROOT, check=True)
        print(f"  {commands:,} commands stored in {time.perf_counter() - began:.0f} s")
        site.call("instructor", "POST", "sessions/demo/control/", {"action": "resume"})
        with _open(site, "dealer2", "demo/") as live, _open(site, SEAT, f"{SLUG}/replay/") as past:
            stop, waits = threading.Event(), list[float]()
            quiet = [_round_trip(live, f"quiet-{number}") for number in range(50)]
            dealer = threading.Thread(target=_deal, args=(live, stop, waits))
            dealer.start()
            try:
                seeks = _seeks(site, past)
            finally:
                stop.set()
                dealer.join()
    print(f"  {len(seeks)} seeks: median {statistics.median(seeks):.2f} s, most {max(seeks):.2f} s")
    for name, trips in (("with no seek", quiet), ("during the seeks", waits)):
        middle, most = 1000 * statistics.median(trips), 1000 * max(trips)
        print(f"  a live request {name}: median {middle:.0f} ms, most {most:.0f} ms")
    return [Target(f"the slowest seek in {commands:,} commands", max(seeks), "at most", 2, " s")]


def _seeks(site: Site, socket: ClientConnection) -> list[float]:
    """Each lasts until every stream has its snapshot, and the chart and the ladder their data."""
    for stream in STREAMS:
        socket.send(json.dumps({"type": "subscribe", "stream": stream}))
    span = _until(socket, "replay")
    start, end = (datetime.fromisoformat(span[each]) for each in ("start", "end"))
    rng, took = random.Random(1), []
    for share in (1, 0, *(rng.random() for _ in range(SEEKS - 2))):
        at, began = start + (end - start) * share, time.perf_counter()
        socket.send(json.dumps({"type": "seek", "at": at.isoformat()}))
        _until(socket, "jumping")
        if not _until(socket, "replay")["exact"]:
            raise RuntimeError(f"The replay differs from the journal at {at}.")
        moment = (at - datetime(1970, 1, 1, tzinfo=MALAYSIA)) // timedelta(milliseconds=1)
        for history in ("candles", "volumes"):
            site.call(SEAT, "GET", f"sessions/{SLUG}/seats/{SEAT}/at/{moment}/{history}/{SYMBOL}/")
        took.append(time.perf_counter() - began)
    return took


def _deal(socket: ClientConnection, stop: threading.Event, waits: list[float]) -> None:
    for number in count():
        waits.append(_round_trip(socket, f"busy-{number}"))
        if stop.wait(0.1):
            return


def _round_trip(socket: ClientConnection, request_id: str) -> float:
    """Through the host and onto its disk."""
    began = time.perf_counter()
    socket.send(json.dumps({"type": "cancel-all", "id": request_id}))
    _until(socket, "reply")
    return time.perf_counter() - began


def _open(site: Site, user: str, path: str) -> ClientConnection:
    address = f"{site.url.replace('http', 'ws')}/ws/v1/sessions/{path}"
    return connect(address, additional_headers=site.headers(user), max_size=None, proxy=None)


def _until(socket: ClientConnection, kind: str) -> Any:
    while (frame := json.loads(socket.recv(PATIENCE)))["type"] != kind:
        if frame["type"] == "error":
            raise RuntimeError(frame["detail"])
    return frame


if __name__ == "__main__":
    print(*run(*map(int, sys.argv[1:2])))
