"""A trade that is put right, in a replay and on statements."""

from datetime import timedelta

from engine import commands
from engine.operations.records import Decision, Ruling
from engine.steps import StepKind
from engine.values import parse_price
from exchange import models
from exchange.reports.statement import statement_of
from tests.exchange.host.rig import Rig, order
from tests.exchange.replay.lesson import shown_at

STREAMS = ["trades", "account:A"]


def rule(rig, trade, number, ruling, fair_value):
    rig.command(commands.StartReview, trade)
    rig.command(commands.DecideRequest, number, Decision(ruling, None, parse_price(fair_value)))


def test_a_replay_shows_a_trade_standing_until_it_was_struck_out(lesson):
    lesson.wait(1)
    lesson.together(order("sell", 1, "1600", "B", symbol="FKLIZ2"))
    lesson.together(order("buy", 1, "1600", symbol="FKLIZ2"))
    before = lesson.clock.time, lesson.live(STREAMS)
    lesson.wait(1)
    rule(lesson, before[1]["trades"]["trades"][-1]["id"], 1, Ruling.ADJUST, "1540")
    after = lesson.clock.time, lesson.live(STREAMS)
    assert [e["status"] for e in after[1]["trades"]["trades"][-2:]] == ["adjusted", "standing"]
    player = lesson.player(streams=STREAMS)
    for time, live in (after, before, after):
        assert shown_at(player, time)[0] == live


def test_statements_explain_it_and_an_earlier_one_stays_as_it_was(db):
    rig = Rig()

    def settle():
        rig.work(rig.reach(StepKind.SETTLEMENT))
        rig.host.turn()
        return models.Statement.objects.filter(account="A").latest("day")

    for price in ("1600", "1601"):
        rig.together(order("sell", 2, price, "B"), order("buy", 2, price))
    rule(rig, 2, 1, Ruling.CANCEL, "1500")
    rig.command(commands.FixSettlement, "FKLIM2", parse_price("1610"))
    row = settle()
    first = statement_of(row)
    assert [(e.trade_id, e.status) for e in first.trades] == [(1, None), (2, "cancelled")]
    rig.wait(1)
    rule(rig, 1, 2, Ruling.CANCEL, "1500")
    assert statement_of(row) == first
    second = statement_of(settle())
    assert second.day == first.day + timedelta(days=1)
    assert {(each.kind, each.amount) for each in second.other_entries} == {
        *(("trading-fee", "8.00"), ("clearing-fee", "2.00")),
        *(("variation", "-1000.00"), ("fine", "-500.00")),
    }
    assert [each.note[:7] for each in second.events] == ["Trade 1"]
