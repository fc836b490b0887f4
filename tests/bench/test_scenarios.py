import pytest

from bench import scenarios
from bench.seat.hands import HANDFUL, take
from bench.seat.screen import READING
from bench.strategies import study_of
from engine.events import OrderPlaced
from exchange.scenarios import shipped
from exchange.scenarios.planning import plan
from exchange.scenarios.reading import read

SHORT = """
format = 1
title = "Short"
length = "1m"
depth = 2
products = [{ code = "FKLI" }]
roles = [{ name = "dealer" }, { name = "insider" }]
bots = [{ kind = "maker", trades = "FKLI", months = 1 }]
news = [{ at = "10s", headline = "For all" }, { at = "10s", headline = "Secret", to = "insider" }]
"""


def play_short(strategy):
    planned = plan(read(SHORT), 1)
    return scenarios.play(planned, planned.roles[0], strategy, depth=2)


@pytest.mark.parametrize("name", shipped.names())
def test_a_shipped_scenario_is_complete_varies_by_seed_and_has_a_strategy(name):
    scenario = read(shipped.text(name))
    assert all((scenario.summary, scenario.brief, scenario.notes))
    assert plan(scenario, 1).cues != plan(scenario, 2).cues
    assert callable(study_of(name).sensible)


def test_skill_wins_a_seed_of_first_orders(capsys):
    [target] = scenarios.compare("first-orders", [101])
    assert (target.measured, target.bound) == (1, 1)
    assert "moves the price its way: 1 of 1" in capsys.readouterr().out


def test_a_strategy_sees_only_its_own_news_and_the_published_depth_and_acts_late():
    seen = {}

    def watch(screen):
        while not screen.news():
            yield ()
        seen["at"], seen["waited"] = screen.now, screen.now - screen.news()[0].time
        seen["news"] = [each.news.headline for each in screen.news()]
        [order] = take(screen, "FKLIK2", 1)
        seen["levels"] = len(screen.depth("FKLIK2", order.side))
        yield [order]

    placed = [each for each in play_short(watch).events if isinstance(each, OrderPlaced)]
    [own] = [each for each in placed if each.account == scenarios.SEAT]
    assert (seen["news"], seen["levels"]) == (["For all"], 2)
    assert seen["waited"] >= READING
    assert own.time > seen["at"]


def test_a_strategy_may_not_send_more_than_a_handful():
    def flood(screen):
        yield take(screen, "FKLIK2", 1) * (HANDFUL + 1)

    with pytest.raises(ValueError, match="5 commands at one look"):
        play_short(flood)
