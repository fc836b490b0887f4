from itertools import pairwise
from math import exp, log, sqrt
from statistics import correlation, stdev

import pytest

from engine.bots import walk
from engine.bots.cast import FairValue
from engine.products.companies import COMPANIES
from engine.times import MINUTE
from engine.values import parse_price
from tests.engine.bots.pit import Pit, still

EIGHT_HOURS = range(0, 8 * 3600, 20)


def moves(pit, name):
    return [log(b / a) for a, b in pairwise(pit.value(name, each) for each in EIGHT_HOURS)]


def test_a_value_depends_on_the_seed_and_not_on_what_was_asked_before():
    first, again, other = (Pit(values=[FairValue("FKLI", jumps=9)], seed=e) for e in (1, 1, 2))
    forward = [first.value("FKLI", each) for each in (0, 7, 3600, 10**7)]
    walk.brownian.cache_clear()
    assert [again.value("FKLI", each) for each in (10**7, 3600, 7, 0)] == forward[::-1]
    assert forward[0] == 1600
    assert other.value("FKLI", 3600) != forward[2]


def test_it_has_the_volatility_and_the_correlation_that_it_is_given():
    values = [FairValue("FKLI", 30), FairValue("FCPO", 60, follows="FKLI", correlation=-0.6)]
    pit = Pit(codes=("FKLI", "FCPO"), values=values)
    index, oil = moves(pit, "FKLI"), moves(pit, "FCPO")
    assert [stdev(e) * sqrt(walk.YEAR / 20) for e in (index, oil)] == pytest.approx(
        [0.3, 0.6], 0.06
    )
    assert correlation(index, oil) == pytest.approx(-0.6, abs=0.05)
    assert abs(correlation(index[1:], index[:-1])) < 0.08


def test_it_drifts_jumps_and_gaps():
    assert Pit(values=[still("FKLI", drift=2)]).value("FKLI", 1800) == pytest.approx(
        1600 * exp(0.01)
    )
    jumps = [e for e in moves(Pit(values=[still("FKLI", jumps=10, jump_size=1)]), "FKLI") if e]
    assert 55 < len(jumps) < 105
    assert stdev(jumps) == pytest.approx(0.01, 0.25)
    opens = [Pit(values=[still("FKLI", gap=1)], seed=seed).value("FKLI") for seed in range(30)]
    assert stdev(opens) == pytest.approx(16, 0.35)


def test_a_shock_waits_builds_lasts_and_is_undone():
    pit = Pit().shock("FKLI", 10, after=10, over=20, lasts=30)
    values = [pit.value("FKLI", each) for each in (9, 20, 30, 60, 70, 80)]
    assert values == [1600, 1680, 1760, 1760, 1680, 1600]


def test_stocks_and_futures_follow_the_index_and_a_stock_moves_it_by_its_weight():
    stocks = COMPANIES[:2]
    values = [still(name) for name in ("KLCI", "MERANTI", "CENGAL")]
    pit = Pit(codes=("FKLI", "FMER"), values=values, stocks=stocks).shock("KLCI", -10)
    assert [pit.value(e) for e in ("KLCI", "FKLI", "MERANTI", "FMER")] == [1440, 1440, 4.716, 4.716]
    pit.shock("CENGAL", 10)
    weight = 12 * 3400 / (12 * 3400 + 5.24 * 7800)
    assert pit.value("FKLI") == pytest.approx(1440 * (1 + weight / 10))
    assert pit.value("MERANTI") == 4.716


def test_months_differ_by_the_carry_and_the_curve_wanders():
    pit = Pit(codes=("FCPO",), values=[still("FCPO", carry=12)])
    assert pit.value("FCPO") == 3000
    assert pit.value("FCPOU2") == pytest.approx(3090, abs=3)
    pit = Pit(codes=("FCPO",), values=[still("FCPO", curve=3)])
    gaps = [pit.value("FCPON2", e) - pit.value("FCPOM2", e) for e in range(0, 20000, 300)]
    assert 2 < stdev(gaps) < 4


def test_a_path_is_joined_up_and_takes_shocks():
    start = Pit().start
    path = ((start + MINUTE, parse_price("1610")), (start + 3 * MINUTE, parse_price("1650")))
    pit = Pit(values=[FairValue("FKLI", path=path)]).shock("FKLI", 10, after=500)
    assert [pit.value("FKLI", each) for each in (0, 120, 400, 600)] == [1610, 1630, 1650, 1815]
