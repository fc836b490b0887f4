"""Searching the audit trail of a million commands, and what keeping it costs an order."""

import subprocess
import sys
import time

from bench.site import ROOT, Site, running_site
from bench.target import Target

COMMANDS = 1_000_000
ROUNDS = 5
SEARCHES = {
    "the newest page": "",
    "a word that no line has": "text=nothing",
    "the newest page, with orders": "orders=true",
    "one dealer's orders": "kind=order&account=dealer1",
    "orders, and a word that none has (one page)": "orders=true&text=nothing",
}


def run() -> list[Target]:
    with running_site() as site:
        site.call("instructor", "POST", "sessions/demo/control/", {"action": "pause"})
        store = [sys.executable, "-m", "bench.audit_journal", str(site.data_dir), str(COMMANDS)]
        share = float(subprocess.check_output(store, cwd=ROOT, text=True))
        print(f"  the first search, which makes the trail: {_seconds(site, ''):.2f} s")
        slowest = 0.0
        for what, query in SEARCHES.items():
            median = sorted(_seconds(site, query) for _ in range(ROUNDS))[ROUNDS // 2]
            print(f"  {what}: {median:.3f} s")
            slowest = max(slowest, median)
    return [
        Target("The slowest search", slowest, "at most", 1, " s"),
        Target("The trail's share of an order's cost in the host", 100 * share, "at most", 2, "%"),
    ]


def _seconds(site: Site, query: str) -> float:
    began = time.perf_counter()
    found = site.call("instructor", "GET", f"sessions/audited/audit/?{query}")
    if not found["results"] and "nothing" not in query:
        raise RuntimeError(f"The search {query!r} found nothing.")
    return time.perf_counter() - began
