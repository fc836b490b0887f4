"""The terminal in Chromium, with 20 busy instruments in view. `--seconds` makes a short try."""

import argparse
import random
import sys
import time
from itertools import cycle
from urllib.parse import urlsplit

from bench.browser_screen import Memory, Screen, arrange, signed_in
from bench.busy_market import INSTRUMENTS, RATE, TRADES_WITHIN, Contract, open_session, trading
from bench.heap_snapshot import weigh
from bench.site import running_site
from bench.target import Target, percentile

DEALER = "dealer1"
SECONDS = 600
# The heap is first measured after this long, when the tape is full and most code has run.
WARM_UP = 60
SAMPLES = 5
HOPELESS_MS = 15_000
ON_DEMAND = "chart-library.js"


def run(seconds: float = SECONDS, rate: int = RATE) -> list[Target]:
    with running_site() as site:
        contracts = open_session(site, DEALER)
        arrange(site, DEALER, [each.symbol for each in contracts])
        with signed_in(site, DEALER) as opened, trading(site, contracts, rate) as trader:
            screen, url = opened
            loaded = screen.load(url)
            plain = sum(
                max(size, site.gzipped(address)) if "/static/" in address else size
                for address, size in loaded.items()
                if not address.endswith(ON_DEMAND)
            )
            if (shown := screen.instruments_in_view()) != INSTRUMENTS:
                raise RuntimeError(f"{shown} instruments are in view, and not {INSTRUMENTS}.")
            drawn, began, before = screen.now(), time.monotonic(), trader.trades
            idle = screen.work()
            clicks = deal(screen, contracts[0], min(WARM_UP, seconds))
            memory, first = [screen.memory()], screen.heap_snapshot()
            for _ in range(SAMPLES):
                clicks += deal(screen, contracts[0], seconds / SAMPLES)
                memory.append(screen.memory())
            elapsed = time.monotonic() - began
            traded, work = (trader.trades - before) / elapsed, screen.work()
            loading, tasks = screen.long_tasks(0, drawn), screen.long_tasks(drawn, screen.now())
            last = screen.heap_snapshot()

    report(loaded, clicks, memory, seconds)
    print(f"  longest task while loading: {f'{max(loading):.0f}' if loading else 'under 50'} ms")
    print(f"  longest task afterwards: {f'{max(tasks):.0f}' if tasks else 'under 50'} ms")
    shares = (f"{part} {(work[part] - idle[part]) / elapsed:.1%}" for part in work)
    print(f"  the page's thread, in CPU time: {', '.join(shares)}")
    start, end = weigh(first), weigh(last)
    print(f"  V8's compiled code grew by {(end.code - start.code) / 1e6:.2f} MB")
    growth = (memory[-1].heap - memory[0].heap) / 1e6
    return [
        Target("trades a second", traded, "at least", 0.95 * RATE, ""),
        Target("click to order on screen, p95", percentile(clicks, 95), "at most", 50, " ms"),
        Target("tasks over 50 ms", len(tasks), "at most", 0, ""),
        Target(f"heap's growth in {seconds:g} s", growth, "at most", 1, " MB"),
        Target("of which the page's data", (end.data - start.data) / 1e6, "at most", 0.25, " MB"),
        Target("first load, with the chart", sum(loaded.values()) / 1000, "at most", 300, " KB"),
        Target("first load by gzip, before the chart", plain / 1000, "at most", 300, " KB"),
    ]


def deal(screen: Screen, contract: Contract, seconds: float) -> list[float]:
    """Bids below the trading and cancels, at uneven times so as to keep step with no stream."""
    prices = cycle(contract.price(-TRADES_WITHIN - away) for away in (1, 2, 3))
    end, clicks = time.monotonic() + seconds, list[float]()
    while time.monotonic() < end:
        clicks.append(screen.buy_and_cancel(next(prices), random.uniform(0.5, 1.0)))
        if clicks[-1] > HOPELESS_MS:
            raise RuntimeError(f"An order took {clicks[-1]:,.0f} ms to show. Is the machine idle?")
    return clicks


def report(loaded: dict[str, int], clicks: list[float], memory: list[Memory], span: float) -> None:
    for address, size in sorted(loaded.items(), key=lambda each: -each[1]):
        if size:
            print(f"  {size:>9,} bytes  {urlsplit(address).path}")
    median, most = percentile(clicks, 50), max(clicks)
    print(f"  {len(clicks)} orders: median {median:.1f} ms, slowest {most:.1f} ms")
    for sample, each in enumerate(memory):
        print(
            f"  after {sample * span / SAMPLES:>4.0f} s: heap {each.heap / 1e6:.2f} MB, "
            f"{each.nodes:,} nodes, {each.listeners:,} listeners"
        )


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m bench.browser", description=__doc__)
    parser.add_argument("--seconds", type=int, default=SECONDS, help="after the warm-up")
    parser.add_argument("--rate", type=int, default=RATE, help="trades a second")
    asked = parser.parse_args()
    if not (1 <= asked.seconds <= 3600 and 1 <= asked.rate <= 150):
        parser.error("--seconds is from 1 to 3600, and --rate from 1 to 150")
    targets = run(asked.seconds, asked.rate)
    for target in targets:
        print(f"  {target}")
    return 0 if all(target.met for target in targets) else 1


if __name__ == "__main__":
    sys.exit(main())
