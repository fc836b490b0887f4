"""From a scenario and a seed to the plan that a market follows."""

from engine.commands import EndSession
from engine.lesson.plan import Plan
from exchange.scenarios.casting import cast_of
from exchange.scenarios.cueing import cues_of
from exchange.scenarios.drawing import Draw, Extreme
from exchange.scenarios.faults import Faults
from exchange.scenarios.roles import roles_of
from exchange.scenarios.scenario import Scenario
from exchange.scenarios.stage import Stage, try_out


def plan(scenario: Scenario, seed: int) -> Plan:
    """The same in any process. It raises `ScenarioFault` only for one that `read` would refuse."""
    faults = Faults()
    stage = Stage(scenario, faults)
    roles, cast = roles_of(scenario, stage, faults), cast_of(scenario, stage, faults)
    cued = cues_of(scenario, stage, roles, Draw(seed), faults)
    faults.stop_if_any()
    return Plan(
        seed=seed,
        config=stage.config,
        rules=stage.rules,
        starts_at=stage.start,
        cues=(*(each.command for each in cued), EndSession(stage.end)),
        roles=roles,
        cast=cast,
        scoring=scenario.scoring,
        title=scenario.title,
        brief=scenario.brief,
        decides_automatically=scenario.decide_automatically,
    )


def rehearse(scenario: Scenario, faults: Faults) -> None:
    """Tries every cue at both ends of its ranges, so that no seed meets a fault in a lesson."""
    stage = Stage(scenario, faults)
    roles = roles_of(scenario, stage, faults)
    cast_of(scenario, stage, faults)
    for high in (False, True):
        market = stage.opened()
        for cued in cues_of(scenario, stage, roles, Extreme(high), faults):
            market.run_until(cued.command.time)
            with faults.at(*cued.path):
                try_out(market, cued.command)
