"""`market.apply`, with every check on, beside two other engines, on a shallow and a deep book."""

import gc
import time
from collections.abc import Callable, Collection
from statistics import median

from bench.engines import Engine, futures_flow, lantai, lightmatchingengine, pyorderbook
from bench.flow import Instruction, flow
from bench.target import Target

SHALLOW, DEEP = 1_000, 100_000
COMMANDS = 100_000
TURN = 10_000  # commands
ROUNDS = 5
# The rate against pyorderbook's that was recorded for the engine with one future and no spreads.
WITHOUT_SPREADS = {SHALLOW: 1.00, DEEP: 1.03}

OURS: dict[str, Callable[[], Engine]] = {"all checks": futures_flow, "not cleared": lantai}
PEERS: dict[str, Callable[[], Engine]] = {
    "pyorderbook": pyorderbook,
    "lightmatchingengine": lightmatchingengine,
}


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

    def ratio(above: tuple[str, int], below: tuple[str, int]) -> float:
        return median(each[above][0] / each[below][0] for each in rounds)

    def against_faster(name: str, resting: int) -> float:
        return min(ratio((name, resting), (peer, resting)) for peer in PEERS)

    for (name, resting), (_, volume) in rounds[0].items():
        rate = median(each[name, resting][0] for each in rounds)
        peers = (f"{ratio((name, resting), (peer, resting)):.2f}x {peer}" for peer in PEERS)
        beside = "" if name in PEERS else f"  {', '.join(peers)}"
        figures = f"{rate:>9,.0f} commands/s  volume {volume:,}{beside}"
        print(f"  {resting:>7,} resting  {name:<20}{figures}")

    targets = [
        Target(
            f"rate with all checks against the faster peer's, at {resting:,} resting",
            against_faster("all checks", resting),
            "at least",
            1.0,
        )
        for resting in flows
    ]
    targets += [
        Target(
            f"cost, not cleared, against the engine without spreads, at {resting:,} resting",
            recorded / ratio(("not cleared", resting), ("pyorderbook", resting)),
            "at most",
            1.15,
        )
        for resting, recorded in WITHOUT_SPREADS.items()
    ]
    growth = ratio(("not cleared", SHALLOW), ("not cleared", DEEP))
    what = f"cost of a command, not cleared, at {DEEP:,} resting against {SHALLOW:,}"
    return [*targets, Target(what, growth, "at most", 1.3)]


def _round(
    flows: dict[int, tuple[list[Instruction], list[Instruction]]],
) -> dict[tuple[str, int], tuple[float, int]]:
    """Each run's rate and volume."""
    runs = {
        (name, resting): Run(make, *instructions)
        for resting, instructions in flows.items()
        for name, make in (OURS | PEERS).items()
    }
    take_turns(runs.values())
    for resting in flows:
        volumes = {name: runs[name, resting].volume for name in OURS | PEERS}
        if len(set(volumes.values())) > 1:
            raise RuntimeError(f"At {resting:,} resting the lots traded differ: {volumes}.")
    return {key: (COMMANDS / each.seconds, each.volume) for key, each in runs.items()}
