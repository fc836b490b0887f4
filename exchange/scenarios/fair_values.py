"""A scenario's fair values, with their names and times put on its market."""

from graphlib import CycleError, TopologicalSorter

from msgspec.structs import replace

from engine.bots.cast import Cast, FairValue
from engine.bots.values import Values
from engine.lesson.news import underlyings
from engine.times import Time
from engine.values import MAX_PRICE, Price, format_price
from exchange.scenarios.converting import sound
from exchange.scenarios.faults import Faults, Wrong, under
from exchange.scenarios.scenario import Scenario
from exchange.scenarios.stage import Stage
from exchange.scenarios.symbols import underlying_in


def values_of(scenario: Scenario, stage: Stage, faults: Faults) -> tuple[FairValue, ...]:
    values: dict[str, FairValue] = {}
    numbers: dict[str, int] = {}
    for number, written in sound(scenario.values):
        with faults.at("values", number):
            value = _value(written, stage)
            if value.underlying in values:
                raise Wrong(f"{value.underlying} has a fair value already.", "underlying")
            values[value.underlying], numbers[value.underlying] = value, number
    if loop := _loop(tuple(values.values()), stage):
        last = max((e for e in loop if e in values and values[e].follows), key=numbers.__getitem__)
        at = loop.index(last)
        names = ", ".join([*loop[at:], *loop[: at + 1]])
        detail = f"{last} would end up following itself, as each moves with the next: {names}."
        faults.add(("values", numbers[last], "follows"), detail)
    return tuple(values.values())


def _loop(values: tuple[FairValue, ...], stage: Stage) -> list[str]:
    """Through built-in ties too: FKLI moves with the index, and the index with its stocks."""
    ties = Values(stage.market, Cast(values), 0)
    try:
        TopologicalSorter({e: ties.leaders(e) for e in underlyings(stage.market)}).prepare()
    except CycleError as error:
        return list(reversed(error.args[1][1:]))
    return []


def _value(value: FairValue, stage: Stage) -> FairValue:
    with under("underlying"):
        underlying = underlying_in(stage.market, value.underlying)
    with under("follows"):
        follows = value.follows and underlying_in(stage.market, value.follows)
    return replace(value, underlying=underlying, follows=follows, path=_path(value, stage))


def _path(value: FairValue, stage: Stage) -> tuple[tuple[Time, Price], ...]:
    path: list[tuple[Time, Price]] = []
    for number, (when, price) in enumerate(value.path):
        time = stage.time_of(when)
        if path and time <= path[-1][0]:
            raise Wrong("Each time must be later than the one before it.", "path", number)
        if not 0 < price <= MAX_PRICE:
            raise Wrong(
                f"A price is above 0 and at most {format_price(MAX_PRICE)}.", "path", number
            )
        path.append((time, price))
    return tuple(path)
