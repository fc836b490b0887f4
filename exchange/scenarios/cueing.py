"""Which of a scenario's cues happen, and when."""

from collections.abc import Iterator, Sequence

from msgspec import Struct

from engine.commands import Command
from engine.lesson.plan import Role
from engine.times import SECOND, Time
from exchange.scenarios.converting import sound, spelt
from exchange.scenarios.cue_commands import CueCommands
from exchange.scenarios.cue_parts import Cue, Group
from exchange.scenarios.drawing import Draw
from exchange.scenarios.faults import Faults, Path, Wrong, one_of
from exchange.scenarios.moments import When
from exchange.scenarios.scenario import CUE_LISTS, MOST_CUES, Scenario
from exchange.scenarios.shapes import Range
from exchange.scenarios.stage import Stage


class Cued(Struct, frozen=True):
    path: Path
    command: Command


class _Outcome(Struct, frozen=True):
    group: Group
    time: Time
    happens: bool
    cases: Sequence[str]


def cues_of(
    scenario: Scenario, stage: Stage, roles: Sequence[Role], draw: Draw, faults: Faults
) -> list[Cued]:
    """In order of time. Those of one moment keep the order of their lists."""
    outcomes = _outcomes(scenario, stage, draw, faults)
    cued: list[Cued] = []
    for name in CUE_LISTS:
        for number, cue in sound(getattr(scenario, name)):
            path = (spelt(name), number)
            with faults.at(*path):
                commands = _commands(cue, stage, roles, outcomes, draw.of(*path))
                cued += [Cued(path, each) for each in commands]
            if len(cued) > MOST_CUES:
                counting = "counting each repeat, each shock and every case"
                faults.add(path, f"A scenario has at most {MOST_CUES:,} cues, {counting}.")
                faults.stop_if_any()
    return sorted(cued, key=lambda each: each.command.time)


def _outcomes(scenario: Scenario, stage: Stage, draw: Draw, faults: Faults) -> dict[str, _Outcome]:
    outcomes: dict[str, _Outcome] = {}
    for number, group in sound(scenario.groups):
        name = group.name.casefold()
        if name in outcomes:
            faults.add(("groups", number, "name"), "Another group has this name. Change one.")
        own = draw.of("groups", name)
        time = _drawn(group.at, stage, stage.start, own)
        outcomes[name] = _Outcome(group, time, own.happens(group.chance), own.some_of(group.one_of))
    return outcomes


def _commands(
    cue: Cue, stage: Stage, roles: Sequence[Role], outcomes: dict[str, _Outcome], draw: Draw
) -> Iterator[Command]:
    if (cue.times > 1) != (cue.every is not None):
        raise Wrong('Give times and every together, as in times = 3 and every = "2m".', "times")
    if cue.case and not cue.group:
        raise Wrong("A case belongs to a group. Name that too.", "case")
    origin = stage.start
    if cue.group:
        outcome = outcomes[one_of(cue.group, outcomes, "group", "group")]
        if not _goes_ahead(cue, outcome):
            return
        origin = outcome.time
    time = _drawn(cue.at, stage, origin, draw)
    for _ in range(cue.times):
        _check_time(time, stage)
        if draw.happens(cue.chance):
            yield from CueCommands(stage, roles, draw, time).of(cue, origin)
        if cue.every is not None:
            time = Time(time + draw.between(cue.every.low, cue.every.high, SECOND))


def _goes_ahead(cue: Cue, outcome: _Outcome) -> bool:
    group = outcome.group
    if cue.case:
        one_of(cue.case, dict.fromkeys(group.one_of), f"case of {group.name}", "case")
    chosen = not cue.case or cue.case.casefold() in map(str.casefold, outcome.cases)
    return outcome.happens and chosen


def _drawn(at: Range[When], stage: Stage, origin: Time, draw: Draw) -> Time:
    return Time(draw.between(stage.time_of(at.low, origin), stage.time_of(at.high, origin), SECOND))


def _check_time(time: Time, stage: Stage) -> None:
    if not stage.start <= time < stage.end:
        at, start, end = map(stage.clock, (time, stage.start, stage.end))
        advice = "Make it later" if time < stage.start else "Make it earlier, or the length longer"
        raise Wrong(
            f"It could come at {at}, but the lesson is from {start} to {end}. {advice}.", "at"
        )
