"""`python -m bench [NAME]…` runs the benchmarks, and fails if one misses a target."""

import argparse
import platform
import sys
from collections.abc import Callable

from bench import (
    auctions,
    audit,
    board,
    bots,
    browser,
    contest,
    credit,
    durable,
    faults,
    hall,
    matching,
    parts,
    replay,
    restart,
    scenarios,
    settlement,
)
from bench.target import Target

# A benchmark prints its figures, and returns the targets that they are held to.
BENCHMARKS: dict[str, Callable[[], list[Target]]] = {
    "matching": matching.run,
    "parts": parts.run,
    "board": board.run,
    "auctions": auctions.run,
    "credit": credit.run,
    "settlement": settlement.run,
    "bots": bots.run,
    "replay": replay.run,
    "restart": restart.run,
    "audit": audit.run,
    "scenarios": scenarios.run,
    "hall": hall.run,
    "durable": durable.run,
    "contest": contest.run,
    "faults": faults.run,
    "browser": browser.run,
}


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m bench", description=__doc__)
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"of: {', '.join(BENCHMARKS)}")
    names = parser.parse_args().names or list(BENCHMARKS)
    if unknown := [name for name in names if name not in BENCHMARKS]:
        parser.error(f"no benchmark is called {unknown[0]}: choose from {', '.join(BENCHMARKS)}")
    print(f"{platform.python_implementation()} {platform.python_version()}, {platform.machine()}")
    missed = 0
    for name in names:
        print(f"\n{name}")
        for target in BENCHMARKS[name]():
            print(f"  {target}")
            missed += not target.met
    return 1 if missed else 0


if __name__ == "__main__":
    sys.exit(main())
