"""A branch goes on from a moment, and leaves its original alone."""

from unittest.mock import patch

import pytest

from engine import commands
from engine.terms import OrderType, Side
from engine.times import SECOND
from exchange import control, models
from exchange.access import open_to
from exchange.host import messages
from exchange.host.recovery import Recovered
from exchange.marks import flags
from exchange.marks.standings import standings
from exchange.refusals import Refused
from exchange.replay import branching, copying, practice
from exchange.scenarios import shipped
from exchange.scenarios.launching import launch
from exchange.storage import tables
from tests.exchange.host.rig import order
from tests.exchange.replay.lesson import shown_at

SAME = ["trades", "book:FKLIM2", "account:A", "account:B", "funds:A", "queue:FKLIM2/A", "news:A"]


def branch(lesson, user, at):
    return branching.branch(lesson.access(user), lesson.users[user], at)


def rows_of(session):
    kept = (*tables.TABLES, models.Commit, models.Account)
    return {each: list(each.objects.filter(session=session).values()) for each in kept}


def without_sequence(shown):
    return shown | {"book:FKLIM2": shown["book:FKLIM2"] | {"sequence": 0}}


def test_a_branch_is_paused_at_the_moment_and_goes_its_own_way(lesson):
    lesson.deal(20)
    early, early_time = lesson.live(), lesson.clock.time
    lesson.go_to_the_next_open()
    lesson.deal(20)
    lesson.hide_orders("B")
    lesson.wait(1)
    original, at, time, then = lesson.session, lesson.now, lesson.clock.time, lesson.live(SAME)
    lesson.deal(10)
    original.accounts.update(cash=5 * 10**9)
    lesson.ask(messages.Reconfigure())
    lesson.command(commands.EndSession)
    before = rows_of(original)

    lesson.session = made = branch(lesson, "instructor", at)
    lesson.restart()
    assert (lesson.clock.status, lesson.clock.time) == ("paused", time)
    assert without_sequence(lesson.live(SAME)) == without_sequence(then)
    assert made in open_to(lesson.users["C"])
    statements = [list(e.statement_set.values("account", "data")) for e in (made, original)]
    assert statements[0] == statements[1] != []
    assert made.taskrun_set.filter(status="done").count() == 2

    lesson.command(commands.ResumeSession)
    lesson.wait(1)
    lesson.together(order("sell", 9, "1590", "A"), order("buy", 9, "1590", "C"))
    lesson.restart()
    later = lesson.live()
    assert later["trades"] != then["trades"]
    assert shown_at(lesson.player(), lesson.clock.time)[0] == later
    assert shown_at(lesson.player(), early_time)[0] == early
    assert rows_of(original) == before


def test_a_branch_has_the_rest_of_its_scenario_and_marks_of_its_own(lesson):
    def play_out():
        while lesson.clock.status != "ended":
            lesson.wait(120)
        return [each["headline"] for each in lesson.live(["news:A"])["news:A"]["news"]]

    teacher, dealers = lesson.users["instructor"], [lesson.users[name] for name in "AB"]
    lesson.command(commands.EndSession)
    lesson.session = original = launch(shipped.text("first-orders"), teacher, dealers=dealers)
    lesson.ask(control.opening(original, "instructor"))
    lesson.wait(300)
    at, so_far = lesson.now, lesson.live(["news:A"])["news:A"]["news"]
    symbol = lesson.live(["instruments"])["instruments"]["instruments"][0]["symbol"]
    headlines = play_out()
    assert 0 < len(so_far) < len(headlines)

    lesson.session = made = branch(lesson, "instructor", at)
    lesson.command(commands.ResumeSession)
    lesson.wait(10)
    bought = commands.PlaceOrder(0, "A", symbol, Side.BUY, 1, type=OrderType.MARKET)
    assert lesson.ask(messages.Submit("A", bought)).order.filled == 1
    assert play_out() == headlines
    profits = [{e.seat: e.profit for e in standings(each).seats} for each in (original, made)]
    assert profits[0] == {"A": "0.00", "B": "0.00"}
    assert (profits[1]["A"] != "0.00", profits[1]["B"]) == (True, "0.00")


def test_a_students_branch_has_only_them_and_no_hidden_order_of_another(lesson):
    lesson.deal(10)
    for who in "AB":
        lesson.hide_orders(who)
    at, own = lesson.now, lesson.live(["account:A"])
    with pytest.raises(Refused, match="once it has ended"):
        branch(lesson, "A", at)
    lesson.wait(1)
    lesson.command(commands.EndSession)

    lesson.session = made = branch(lesson, "A", at)
    access = lesson.access("A")
    assert (access.accounts, access.instructs, made.joinable) == (("A",), False, False)
    assert made not in open_to(lesson.users["B"])
    assert lesson.live(["account:A"]) == own
    market = Recovered(made.id).market
    hidden = [e for e in market.orders.values() if e.trigger or e.display]
    assert [each.account for each in (*hidden, *market.broker.live.values())] == ["A"] * 3


def test_limits_and_bad_moments_are_refused_and_leave_nothing(lesson, monkeypatch):
    lesson.deal(5)
    at = lesson.now
    lesson.wait(1)
    lesson.command(commands.EndSession)
    for moment, why in (
        (at - 3600 * SECOND, "from 2012-05-21 09:00:00"),
        (lesson.now, "had ended"),
    ):
        with pytest.raises(Refused, match=why):
            branch(lesson, "instructor", moment)
    with patch.object(branching, "MOST_ENTRIES", 3), pytest.raises(Refused, match="at most 3"):
        branch(lesson, "instructor", at)

    def fail(*_):
        assert models.Session.objects.count() == 1  # nobody can find half a branch
        raise OSError

    with patch.object(copying, "copy_setup", fail), pytest.raises(OSError):
        branch(lesson, "instructor", at)
    assert models.Session._base_manager.count() == 1

    monkeypatch.setattr(practice, "MOST_BRANCHES", 2)
    assert [branch(lesson, "A", at).slug for _ in range(2)] == ["s0-branch", "s0-branch-2"]
    with pytest.raises(Refused, match="2 practice branches"):
        branch(lesson, "A", at)


@pytest.mark.parametrize(("user", "status"), [("A", "ended"), ("instructor", "running")])
def test_a_students_branch_with_no_scenario_ends_after_a_day(lesson, user, status):
    lesson.deal(2)
    at = lesson.now
    lesson.wait(1)
    lesson.command(commands.EndSession)
    lesson.session = branch(lesson, user, at)
    lesson.command(commands.ResumeSession)
    lesson.go_to_the_next_open()
    assert lesson.clock.status == "running"
    lesson.wait(20 * 60)
    assert lesson.clock.status == status


def test_a_branch_keeps_the_dismissals_of_the_flags_that_it_shares(lesson):
    def self_trade(who):
        lesson.wait(60)
        for side in ("buy", "sell"):
            lesson.ask(order(side, 1, "1600", who))
        lesson.wait(1)
        return lesson.now

    *_, at, _ = map(self_trade, "ABC")
    lesson.command(commands.EndSession)
    for each in flags.flags(lesson.session):
        flags.dismiss(lesson.session, each.id, lesson.users["instructor"], f"{each.seat} slipped")
    whole, own = branch(lesson, "instructor", at), branch(lesson, "A", at)
    assert [each.dismissed for each in flags.flags(whole)] == [True, True]
    assert sorted(flags.dismissals(whole).values()) == ["A slipped", "B slipped"]
    assert list(flags.dismissals(own).values()) == ["A slipped"]
