"""Where the time of a command goes, on the matching benchmark's flow with every check on.

A profiler adds more to a short function than the function costs. So the same commands run with and
without each part, and the difference is that part's.
"""

from collections.abc import Callable, Iterator
from functools import partial
from statistics import median
from types import SimpleNamespace
from typing import cast

from msgspec.structs import astuple

from bench.engines import CASH, SYMBOL, Engine, cleared_fkli, fkli_alone, futures_flow, lantai
from bench.flow import Instruction, flow
from bench.matching import COMMANDS, ROUNDS, SHALLOW, Run, take_turns
from bench.target import Target
from engine.commands import CancelOrder, Command, PlaceOrder
from engine.events import Event
from engine.market import Market

Exchange = tuple[Command, list[Event]]  # a command and what it caused

# Each part, the run that has it, and the run that differs only by lacking it.
PARTS = (
    ("building the command, and reading its events", "whole", "credit"),
    ("the venue's checks", "checked twice", "not cleared"),
    ("building the events, but for fees", "events", "nothing"),
    ("fees, the ledger and position limits", "cleared", "not cleared"),
    ("the credit check", "credit", "cleared"),
)
REST = "the book, matching, positions, statistics and dispatch"


def run() -> list[Target]:
    instructions = flow(SHALLOW, COMMANDS)
    makers, rounds = runs_of(instructions[0] + instructions[1]), []
    for _ in range(ROUNDS):
        runs = {name: Run(make, *instructions) for name, make in makers.items()}
        take_turns(runs.values())
        micros = {name: 1e6 * each.seconds / COMMANDS for name, each in runs.items()}
        parts = {part: micros[has] - micros[lacks] for part, has, lacks in PARTS}
        rounds.append(parts | {REST: micros["whole"] - sum(parts.values()), "all": micros["whole"]})
    for part in rounds[0]:
        print(f"  {median(each[part] for each in rounds):>6.2f} µs  {part}")
    return []


def runs_of(instructions: list[Instruction]) -> dict[str, Callable[[], Engine]]:
    record = _record(instructions)
    commands = [command for command, _ in record]
    made = [[(type(each), astuple(each)) for each in events] for _, events in record]
    return {
        "whole": futures_flow,
        "credit": lambda: _replay(cleared_fkli(CASH), iter(commands)),
        "cleared": lambda: _replay(cleared_fkli(None), iter(commands)),
        "not cleared": lambda: _replay(fkli_alone(), iter(commands)),
        "checked twice": lambda: _replay(fkli_alone(), iter(commands), twice=True),
        "events": partial(_build, made),
        "nothing": partial(_build, [[]] * len(made)),
    }


def _record(instructions: list[Instruction]) -> list[Exchange]:
    record: list[Exchange] = []
    market = fkli_alone()

    def apply(command: Command) -> list[Event]:
        events = market.apply(command)
        record.append((command, events))
        return events

    step = lantai(cast(Market, SimpleNamespace(apply=apply)))
    for instruction in instructions:
        step(*instruction)
    return record


def _replay(market: Market, commands: Iterator[Command], twice: bool = False) -> Engine:
    """The venue's checks change nothing, so they can be made twice."""
    contract = market.instruments[SYMBOL]

    def step(number: int, side: int, price: int, quantity: int) -> int:
        command = next(commands)
        if twice and type(command) is PlaceOrder:
            contract.venue.admit_order(market, contract, command)
        elif twice and type(command) is CancelOrder:
            contract.venue.admit_cancellation(contract)
        market.apply(command)
        return 0

    return step


def _build(made: list[list[tuple[type, tuple[object, ...]]]]) -> Engine:
    each_command = iter(made)

    def step(number: int, side: int, price: int, quantity: int) -> int:
        for kind, fields in next(each_command):
            kind(*fields)
        return 0

    return step
