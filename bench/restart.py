"""Starting again after a crash, at two lengths of history.

`python -m bench.restart [COMMANDS]` runs it at another size.
"""

import json
import statistics
import subprocess
import sys
import tempfile
import time
from pathlib import Path
from typing import Any

import httpx

from bench.long_session import SEAT, SLUG, SYMBOL
from bench.site import ROOT, running_site
from bench.target import Target

COMMANDS = 1_000_000
SHORTER_BY = 10
ROUNDS = 3
BID = {"symbol": SYMBOL, "side": "buy", "quantity": 1, "price": "1585"}


def run(commands: int = COMMANDS) -> list[Target]:
    short, long = _measure(commands // SHORTER_BY), _measure(commands)
    sizes = {
        "server": "the restarted server's memory",
        "writer": "the peak memory of the writer that ran it all",
        "snapshot": "the snapshot's size",
    }
    return [
        Target(f"a restart after {commands:,} commands", long["seconds"], "at most", 5, " s"),
        *(
            Target(f"{what}, with {SHORTER_BY}x the history", long[of] / short[of], "at most", 1.2)
            for of, what in sizes.items()
        ),
    ]


def _measure(commands: int) -> dict[str, Any]:
    with tempfile.TemporaryDirectory(prefix="lantai-bench-") as place:
        folder = Path(place) / "data"
        with running_site(folder) as site:
            site.call("instructor", "POST", "sessions/demo/control/", {"action": "pause"})
            headers = site.headers(SEAT)
        store = [sys.executable, "-m", "bench.long_session", str(folder), str(commands), "crashed"]
        found: dict[str, Any] = json.loads(subprocess.check_output(store, cwd=ROOT))
        rounds = [_restart(folder, headers) for _ in range(ROUNDS)]
    found["seconds"], found["server"] = map(statistics.median, zip(*rounds, strict=True))
    print(
        f"  {found['entries']:>9,} commands, {found['orders']:,} live orders, "
        f"a tail of {found['tail']:,}: "
        f"{found['seconds']:.2f} s, server {found['server'] / 1024:.0f} MB, "
        f"writer {found['writer'] / 1024:.0f} MB, snapshot {found['snapshot'] / 1024:.0f} KB"
    )
    return found


def _restart(folder: Path, headers: dict[str, str]) -> tuple[float, int]:
    """Seconds to an order's answer, and KB resident. It is killed, so the tail stays."""
    with httpx.Client(headers=headers, timeout=60, trust_env=False) as client:
        began = time.perf_counter()
        with running_site(folder) as site:
            client.post(f"{site.url}/api/v1/sessions/{SLUG}/orders/", json=BID).raise_for_status()
            took = time.perf_counter() - began
            resident = subprocess.check_output(["ps", "-o", "rss=", "-p", str(site.process_id)])
    return took, int(resident)


if __name__ == "__main__":
    print(*run(*map(int, sys.argv[1:2])), sep="\n")
