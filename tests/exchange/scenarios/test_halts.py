import pytest

from engine.commands import Intervene
from engine.operations.interventions.records import ResumeTrading, StopTrading
from engine.terms import Phase
from engine.times import MINUTE
from exchange.scenarios.faults import ScenarioFault
from exchange.scenarios.planning import plan
from exchange.scenarios.reading import read
from tests.exchange.scenarios.samples import SMALL


def halting(keys):
    return read(f'{SMALL}[[halts]]\nat = "2m"\n{keys}')


@pytest.mark.parametrize(("written", "scope"), [("BMD", "bmd"), ("fkli", "FKLI"), ("FKLIM2",) * 2])
def test_a_halt_that_lasts_is_two_cues(written, scope):
    made = plan(halting(f'scope = "{written}"\nreason = "Fire"\nlasts = "3m"\npre-open = 2'), 1)
    assert made.cues[:2] == (
        Intervene(made.starts_at + 2 * MINUTE, StopTrading(scope, Phase.HALTED), "Fire"),
        Intervene(made.starts_at + 5 * MINUTE, ResumeTrading(scope, 2)),
    )


@pytest.mark.parametrize(
    ("keys", "fault"),
    [
        ('scope = "hkats"', "Nothing in this session trades on HKATS"),
        ('scope = "FKLI"\nlasts = "8m"', "after the lesson"),
        ('scope = "FKLI"\npre-open = 2', "Give lasts too"),
        ('scope = "FKLI"\nlasts = "1m"\npre-open = 0', "from 1 to 60 minutes"),
    ],
)
def test_one_that_could_not_run_is_refused_as_the_file_is_read(keys, fault):
    with pytest.raises(ScenarioFault, match=fault):
        halting(keys)
