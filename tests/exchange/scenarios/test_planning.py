from collections import Counter
from datetime import date

import pytest

from engine import commands
from engine.events import Rejected
from engine.lesson.playing import Play, Player
from engine.lesson.records import ClientOrder, TenderOffer
from engine.terms import Side
from engine.times import MINUTE, on, time_of_day
from exchange.cli import simulate
from exchange.cli.failure import Failure
from exchange.scenarios import shipped
from exchange.scenarios.planning import plan
from exchange.scenarios.reading import read
from tests.exchange.scenarios.samples import EVERY_KEY, SMALL
from tests.harness.server import lantai


def plans(text, seeds=40):
    scenario = read(text)
    return [plan(scenario, seed) for seed in range(seeds)]


def tasks(made, kind):
    given = (each.task for each in made.cues if isinstance(each, commands.AssignTask))
    return [each for each in given if isinstance(each, kind)]


def test_a_stored_file_keeps_its_plan():
    """A session is planned afresh from its text, so another draw would change a stored lesson."""
    made = plan(read(EVERY_KEY), 1)
    assert made.cues[-1] == commands.EndSession(on(date(2012, 5, 23), time_of_day(8, 50)))
    [order] = tasks(made, ClientOrder)
    assert (order.symbol, order.quantity, order.to.roles) == ("FKLIK2", 35, ("broker",))
    assert [(each.side, each.quantity, each.edge) for each in tasks(made, TenderOffer)] == [
        (Side.BUY, 16_400, 1),
        (Side.SELL, 5, 0),
        (Side.SELL, 8100, 4),
        (Side.BUY, 13_900, 3),
    ]
    assert [each.symbol for each in made.roles[0].positions] == ["FKLIK2", "OKLIM2 P1590"]
    assert made.cast.values[1].path[2] == (on(date(2012, 5, 23), time_of_day(9)), 11_000)
    assert made.cast.starts_at == made.starts_at
    assert made.rules.products["FKLI"].trading_fee == 3_10
    assert [each.name for each in made.rules.schemes] == ["Launch offer"]


@pytest.mark.parametrize(
    ("written", "symbol"),
    [
        ("fkli", "FKLIK2"),
        ("Front Month", "FKLIK2"),
        ("FKLI 2nd month", "FKLIM2"),
        ("FKLI month 3", "FKLIU2"),
        ("fklim2", "FKLIM2"),
        ("call ATM", "OKLIK2 C1600"),
        ("OKLI next month put atm + 2", "OKLIM2 P1620"),
        ("OKLI call 1610.0", "OKLIK2 C1610"),
        ("oklim2 c1600", "OKLIM2 C1600"),
    ],
)
def test_a_symbol_can_be_said_in_words(written, symbol):
    text = SMALL + f'[[products]]\ncode = "okli"\n[[exposures]]\nlots = 1\nsymbol = "{written}"'
    assert plan(read(text), 1).cues[0].task.symbol == symbol


def test_a_later_day_is_a_trading_day():
    text = "start-date = 2012-08-30\n" + SMALL.replace("10m", "day 2 09:00")  # before Merdeka Day
    assert plan(read(text), 1).ends_at == on(date(2012, 9, 3), time_of_day(9))


def test_a_group_has_one_case_and_its_cues_keep_together():
    text = SMALL + '[[groups]]\nname = "g"\nat = "1m to 5m"\nchance = 75\none-of = ["up", "down"]\n'
    for case, percent in (("up", "1 to 2"), ("down", "-2 to -1")):
        text += f'[[news]]\ngroup = "g"\ncase = "{case}"\nheadline = "{case}"\n'
        text += f'shock = {{ percent = "{percent}" }}\n'
    text += '[[news]]\ngroup = "g"\nat = "1m"\nheadline = "After"'
    seen, times = Counter(), set()
    for made in plans(text):
        if len(made.cues) == 1:
            seen["nothing"] += 1
            continue
        news, shock, after, _ = made.cues
        seen[news.news.headline] += 1
        times.add(news.time)
        assert MINUTE <= news.time - made.starts_at <= 5 * MINUTE
        assert (shock.time, after.time) == (news.time, news.time + MINUTE)
        assert 10_000 <= shock.shock.percent * (1 if news.news.headline == "up" else -1) <= 20_000
    assert min(seen[each] for each in ("nothing", "up", "down")) >= 4
    assert len(times) > 15


def test_each_repeat_is_drawn_afresh_and_another_cue_changes_none():
    text = SMALL + '[[tenders]]\nsymbol = "FKLI"\nside = "either"\nquantity = "20 to 23"\n'
    text += 'times = 50\nevery = "5s to 10s"\nchance = 60\n'
    [made] = plans(text, 1)
    offers = tasks(made, TenderOffer)
    assert 20 <= len(offers) <= 40
    assert {each.quantity for each in offers} == {20, 21, 22, 23}
    assert {each.side for each in offers} == set(Side)
    [longer] = plans(text + '[[news]]\nheadline = "More"\nat = "0 to 5m"', 1)
    assert tasks(longer, TenderOffer) == offers


def test_first_orders_comes_first_and_differs_by_seed():
    assert shipped.names()[0] == "first-orders"
    stories = {each.cues for each in plans(shipped.text("first-orders"), 10)}
    assert len(stories) == 10


def test_simulate_ends_with_a_digest_that_only_the_seed_changes(monkeypatch):
    def digest(seed, hash_seed):
        monkeypatch.setenv("PYTHONHASHSEED", hash_seed)
        done = lantai("simulate", "first-orders", "--seed", seed)
        assert done.returncode == 0, done.stderr
        assert "FKLIK2" in done.stdout
        return bytes.fromhex(done.stdout.splitlines()[-1])

    assert digest(1, "1") == digest(1, "2") != digest(2, "1")


def test_simulate_checks_shows_and_lists(tmp_path, capsys):
    def run(scenario=None, **flags):
        code = simulate.run(
            scenario, 1, **dict.fromkeys(("check", "show", "listing"), False) | flags
        )
        assert code == 0
        return capsys.readouterr().out

    path = tmp_path / "mine.toml"
    path.write_text(run("first-orders", show=True), encoding="utf-16")
    assert run(str(path), check=True) == "First orders: no faults.\n"
    assert run(listing=True).startswith("first-orders ")
    path.write_text(SMALL + "refrence = 1")
    with pytest.raises(Failure, match="1 fault"):
        run(str(path))
    assert capsys.readouterr().err.startswith(f"{path}:7: products[1].refrence: ")
    for name, words in (("first", "first-orders"), ("gone.toml", "No such file"), (None, "--list")):
        with pytest.raises(Failure, match=words):
            run(name)


def test_the_stored_file_plays_through_its_night_with_no_cue_refused():
    made = plan(read(EVERY_KEY), 2)
    players = [Player(role.name, role, lambda *_: ()) for role in made.roles]
    ours = (commands.SetAccount, commands.SeatAccount, *{type(each) for each in made.cues})
    played = [each for each in Play(made, players) if isinstance(each.command, ours)]
    assert [e for each in played for e in each.events if isinstance(e, Rejected)] == []
    assert [each.command for each in played if each.command in made.cues] == list(made.cues)
