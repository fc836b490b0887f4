"""`market.apply`, with every check on, beside pyorderbook, on a shallow book and a deep one."""

import gc
import time
from collections.abc import Callable, Collection
from statistics import median

from bench.engines import Engine, lantai, pyorderbook
from bench.flow import Instruction, flow
from bench.target import Target

SHALLOW, DEEP = 1_000, 100_000
COMMANDS = 100_000
TURN = 10_000  # commands
ROUNDS = 5
# The rate against pyorderbook's that was recorded for the engine with one future and no spreads.
WITHOUT_SPREADS = {SHALLOW: 1.00, DEEP: 1.03}


class Run:
    """One engine on one flow, with its book already filled."""

    def __init__(
        self, make: Callable[[], Engine], warm: list[Instruction], timed: list[Instruction]
    ) -> None:
        self._step, self._timed = make(), timed
        self.seconds, self.volume = 0.0, 0
        for instruction in warm:
            self._step(*instruction)

    def take_turn(self, start: int) -> None:
        step, instructions = self._step, self._timed[start : start + TURN]
        began = time.process_time()
        self.volume += sum(step(*instruction) for instruction in instructions)
        self.seconds += time.process_time() - began


def take_turns(runs: Collection[Run]) -> None:
    """So that a noisy moment falls on all alike."""
    # Frozen, one engine's filled book is not swept by the collector on another engine's time.
    gc.collect()
    gc.freeze()
    for start in range(0, COMMANDS, TURN):
        for each in runs:
            each.take_turn(start)
    gc.unfreeze()


def run() -> list[Target]:
    flows = {resting: flow(resting, COMMANDS) for resting in (SHALLOW, DEEP)}
    rounds = [_round(flows) for _ in range(ROUNDS)]
    for (name, resting), (_, volume) in rounds[0].items():
        rate = median(each[name, resting][0] for each in rounds)
        print(f"  {resting:>7,} resting  {name:<12}{rate:>9,.0f} commands/s  volume {volume:,}")

    def ratio(above: tuple[str, int], below: tuple[str, int]) -> float:
        return median(each[above][0] / each[below][0] for each in rounds)

    targets = [
        Target(
            f"rate against pyorderbook's, at {resting:,} resting",
            ratio(("lantai", resting), ("pyorderbook", resting)),
            "at least",
            0.5,
        )
        for resting in flows
    ]
    targets += [
        Target(
            f"cost against the engine without spreads, at {resting:,} resting",
            recorded / ratio(("lantai", resting), ("pyorderbook", resting)),
            "at most",
            1.15,
        )
        for resting, recorded in WITHOUT_SPREADS.items()
    ]
    growth = ratio(("lantai", SHALLOW), ("lantai", DEEP))
    what = f"cost of a command at {DEEP:,} resting against {SHALLOW:,}"
    return [*targets, Target(what, growth, "at most", 1.3)]


def _round(
    flows: dict[int, tuple[list[Instruction], list[Instruction]]],
) -> dict[tuple[str, int], tuple[float, int]]:
    """Each run's rate and volume."""
    runs = {
        (make.__name__, resting): Run(make, *instructions)
        for resting, instructions in flows.items()
        for make in (lantai, pyorderbook)
    }
    take_turns(runs.values())
    for resting in flows:
        ours, theirs = runs["lantai", resting].volume, runs["pyorderbook", resting].volume
        if ours != theirs:
            raise RuntimeError(f"At {resting:,} resting Lantai traded {ours}, the peer {theirs}.")
    return {key: (COMMANDS / each.seconds, each.volume) for key, each in runs.items()}
