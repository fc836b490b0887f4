"""Requests in their tables, their streams and a replay."""

from engine import commands
from engine.operations.records import DealLeg, Decision, LargeTrade, Ruling
from engine.terms import Side
from engine.values import parse_price
from exchange import models
from exchange.host import messages
from exchange.operations import request_history
from exchange.storage import journal, tables
from tests.exchange.replay.lesson import shown_at

STREAMS = ["requests:A"]


def send(lesson, kind, account, *arguments):
    lesson.wait(1)
    return lesson.ask(messages.Submit(account, kind(0, account, *arguments), None, (account,)))


def offer(lesson):
    deal = LargeTrade("B", (DealLeg("FKLIM2", Side.BUY, 100, parse_price("1600")),))
    return send(lesson, commands.MakeRequest, "A", deal).request_id


def test_a_replay_and_rebuilt_tables_show_each_moment_as_it_was_live(lesson):
    moments = []

    def note():
        moments.append((lesson.clock.time, lesson.live(STREAMS)))

    note()
    number = offer(lesson)
    note()
    send(lesson, commands.AnswerRequest, "B", number, True)
    offer(lesson)
    note()
    lesson.wait(1)
    lesson.command(commands.DecideRequest, number, Decision(Ruling.APPROVE))
    note()
    states = [[e["state"] for e in live["requests:A"]["requests"]] for _, live in moments]
    assert states == [[], ["confirming"], ["deciding", "confirming"], ["done", "confirming"]]

    for _ in ("as written", "rebuilt"):
        player = lesson.player(streams=STREAMS)
        assert [shown_at(player, time)[0] for time, _ in moments] == [e for _, e in moments]
        tables.rebuild(lesson.session.id)
    assert lesson.live(["requests:C"]) == {"requests:C": {"requests": []}}


def test_an_old_request_that_still_waits_is_in_the_snapshot(lesson, monkeypatch):
    monkeypatch.setattr(request_history, "RECENT", 2)
    offer(lesson)
    for _ in range(3):
        send(lesson, commands.WithdrawRequest, "A", offer(lesson))
    session = lesson.session.id
    found = request_history.recent(session, "A", journal.last_sequence(session))
    assert [each.id for each in found] == [1, 3, 4]


def test_the_setting_and_the_operators_switch_follow_each_other(lesson):
    def automatic():
        return lesson.ask(messages.ReadStream("operator")).data.automatic

    sessions = models.Session.objects.filter(id=lesson.session.id)
    sessions.update(decide_automatically=True)
    lesson.ask(messages.Reconfigure())
    assert automatic()
    switch = messages.Submit("instructor", commands.SetDeciding(0, False))
    lesson.together(switch, messages.Reconfigure())
    lesson.restart()
    assert (automatic(), sessions.get().decide_automatically) == (False, False)
