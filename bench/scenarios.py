"""Whether skill beats luck: each shipped scenario, played sensibly, at random and not at all."""

import argparse
import sys
import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from operator import gt
from statistics import fmean

from bench.seat.at_random import at_random
from bench.seat.hands import Hands, Looks, Strategy
from bench.seat.screen import Screen
from bench.strategies import study_of
from bench.target import Target
from engine.events import Event
from engine.lesson.plan import Plan, Role
from engine.lesson.playing import Play, Player
from engine.scoring.marks import SeatMarks
from engine.scoring.scorer import Scorer
from exchange.scenarios import shipped
from exchange.scenarios.planning import plan
from exchange.scenarios.reading import read

SEEDS = range(1, 21)
WINS_IN_20 = 16
SEAT = "student"
SENSIBLE, RANDOM, NOTHING = "sensible", "random", "nothing"


@dataclass(frozen=True)
class Run:
    marks: SeatMarks
    events: list[Event]


def play(planned: Plan, role: Role, strategy: Strategy, depth: int) -> Run:
    """The seat is alone with the bots, and is marked as a class would be."""
    hands = Hands(strategy, SEAT, depth, planned.ends_at)
    marks, events = _marked(planned, [Player(SEAT, role, hands.act, hands.hear)])
    return Run(marks[SEAT], events)


def _marked(planned: Plan, players: Sequence[Player]) -> tuple[dict[str, SeatMarks], list[Event]]:
    scorer, events = Scorer(planned), list[Event]()
    for played in Play(planned, players):
        scorer.record(played.command, played.events)
        events += played.events
    return scorer.marks(), events


def nothing(screen: Screen) -> Looks:
    yield ()


def compare(
    name: str, seeds: Sequence[int], exploits: bool = False, detail: bool = False
) -> Iterator[Target]:
    """Prints the scenario's figures, and gives a target for each role."""
    scenario, study = read(shipped.text(name)), study_of(name)
    plans = [plan(scenario, seed) for seed in seeds]
    for role in plans[0].roles:
        title = name if len(plans[0].roles) == 1 else f"{name} ({role.name})"
        totals: dict[str, list[float]] = {}
        happened, began = 0, time.process_time()
        for planned in plans:
            chance = partial(at_random, study, planned.seed)
            ways: dict[str, Strategy] = {SENSIBLE: study.sensible, RANDOM: chance, NOTHING: nothing}
            for way, strategy in {**ways, **(study.exploits if exploits else {})}.items():
                run = play(planned, role, strategy, scenario.depth)
                totals.setdefault(way, []).append(run.marks.total or 0)
                if way == (SENSIBLE if study.needs_trading else NOTHING):
                    happened += study.happened(run.events)
                if detail:
                    print(f"    seed {planned.seed}, {way}: {_explained(run.marks)}")
        seconds = (time.process_time() - began) / len(plans) / len(totals)
        wins, count = _wins(totals, RANDOM, NOTHING), len(plans)
        means = ", ".join(f"{way} {fmean(totals[way]):.1f}" for way in ways)
        print(f"  {title}: {means}; {wins} wins in {count}; {seconds:.2f} s a run")
        print(f"    {study.shows}: {happened} of {count}")
        for way in (each for each in totals if each not in ways):
            ahead = sum(map(gt, totals[way], totals[SENSIBLE]))
            outcome = f"behind on {_wins(totals, way)} and ahead on {ahead}"
            print(f"    {way}: {fmean(totals[way]):.1f}, {outcome} of {count}")
        needed = -(-WINS_IN_20 * count // 20)
        yield Target(f"Outright wins for skill in {title}", wins, "at least", needed, " seeds")


def in_a_class(name: str, seeds: Sequence[int], size: int) -> None:
    """Prints how the two ways fare in one market, with half of each role's seats playing each."""
    scenario, study = read(shipped.text(name)), study_of(name)
    totals: dict[str, list[float]] = {SENSIBLE: [], RANDOM: []}
    happened = 0
    for planned in (plan(scenario, seed) for seed in seeds):
        players = []
        for number in range(size):
            chance = partial(at_random, study, planned.seed * size + number)
            way, strategy = (RANDOM, chance) if number % 2 else (SENSIBLE, study.sensible)
            seat, role = f"{way}-{number}", planned.roles[number // 2 % len(planned.roles)]
            hands = Hands(strategy, seat, scenario.depth, planned.ends_at)
            players.append(Player(seat, role, hands.act, hands.hear))
        marks, events = _marked(planned, players)
        happened += study.happened(events)
        for seat, each in marks.items():
            totals[seat.partition("-")[0]].append(each.total or 0)
    means = ", ".join(f"{way} {fmean(each):.1f}" for way, each in totals.items())
    print(f"  {name}, {size} in one market: {means}\n    {study.shows}: {happened} of {len(seeds)}")


def _wins(totals: dict[str, list[float]], *others: str) -> int:
    """A tie is no win."""
    by_seed = zip(*(totals[way] for way in (SENSIBLE, *others)), strict=True)
    return sum(sensible > max(rest) for sensible, *rest in by_seed)


def _explained(marks: SeatMarks) -> str:
    figures = (f"{e.measure} {e.figure or 0:.1f} earns {e.marks:g}" for e in marks.measures)
    return f"{marks.total} ({', '.join(figures)})"


def run() -> list[Target]:
    return [target for name in shipped.names() for target in compare(name, SEEDS)]


def main() -> int:
    parser = argparse.ArgumentParser(prog="python -m bench.scenarios", description=__doc__)
    known = shipped.names()
    parser.add_argument("names", nargs="*", metavar="NAME", help=f"of: {', '.join(known)}")
    parser.add_argument("--seeds", type=int, default=len(SEEDS), help="how many")
    parser.add_argument("--first-seed", type=int, default=SEEDS[0])
    parser.add_argument("--exploits", action="store_true", help="play the cheap tricks too")
    parser.add_argument("--detail", action="store_true", help="show every run's marks")
    parser.add_argument("--together", type=int, metavar="SEATS", help="play a class in one market")
    asked = parser.parse_args()
    if unknown := [name for name in asked.names if name not in known]:
        parser.error(f"no scenario is called {unknown[0]}: choose from {', '.join(known)}")
    if asked.seeds < 1 or (asked.together is not None and asked.together < 2):
        parser.error("--seeds is at least 1, and --together at least 2")
    seeds = range(asked.first_seed, asked.first_seed + asked.seeds)
    if asked.together:
        for name in asked.names or known:
            in_a_class(name, seeds, asked.together)
        return 0
    targets = [
        target
        for name in asked.names or known
        for target in compare(name, seeds, asked.exploits, asked.detail)
    ]
    for target in targets:
        print(f"  {target}")
    return 0 if all(each.met for each in targets) else 1


if __name__ == "__main__":
    sys.exit(main())
