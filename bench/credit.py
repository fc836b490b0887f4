"""The cost of clearing a futures order, and of its credit check."""

from collections.abc import Callable
from functools import partial
from statistics import median

from bench.engines import ACCOUNTS, CASH, Engine, futures_flow, lantai
from bench.flow import flow
from bench.matching import COMMANDS, DEEP, ROUNDS, SHALLOW, Run, take_turns
from bench.target import Target


def run() -> list[Target]:
    makers: dict[str, Callable[[], Engine]] = {
        "not cleared": lantai,
        "unchecked": partial(futures_flow, None),
        "checked": partial(futures_flow, CASH),
    }
    flows, rounds = {resting: flow(resting, COMMANDS) for resting in (SHALLOW, DEEP)}, []
    for _ in range(ROUNDS):
        runs = {(n, r): Run(make, *flows[r]) for r in flows for n, make in makers.items()}
        take_turns(runs.values())
        rounds.append({key: COMMANDS / each.seconds for key, each in runs.items()})
    for name, resting in rounds[0]:
        rate = median(each[name, resting] for each in rounds)
        print(f"  {resting:>7,} resting  {name:<12}{rate:>9,.0f} commands/s")

    def ratio(above: tuple[str, int], below: tuple[str, int]) -> float:
        return median(each[above] / each[below] for each in rounds)

    targets = [
        Target(
            f"rate with credit checks against without, at {resting:,} resting",
            ratio(("checked", resting), ("unchecked", resting)),
            "at least",
            0.6,
        )
        for resting in flows
    ]
    each_has = [resting // len(ACCOUNTS) for resting in (DEEP, SHALLOW)]
    what = "cost of a checked command with {:,} of the account's orders resting against {:,}"
    growth = ratio(("checked", SHALLOW), ("checked", DEEP))
    return [*targets, Target(what.format(*each_has), growth, "at most", 1.3)]
