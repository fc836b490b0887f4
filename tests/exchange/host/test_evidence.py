"""The host finds in its tables what a script finds in memory."""

from itertools import islice

from msgspec.structs import replace

from engine import commands as c
from engine import events as ev
from engine.operations.errors.evidence import Evidence
from engine.operations.records import Decision, Review, Ruling
from exchange import models
from exchange.host import messages
from exchange.host.evidence import evidenced
from exchange.host.publisher import CONFLATION
from exchange.host.writer import Writer
from exchange.storage import journal, position_changes, tables
from tests.engine.clearing import month_flow
from tests.engine.operations.error_flow import ErringBoard
from tests.engine.random_flow import history
from tests.exchange.host.rig import Rig, order


def rows_of(session):
    kinds = (models.Trade, models.Fill, models.Position, models.PositionChange)
    found = (kind.objects.filter(session=session).values() for kind in kinds)
    return [sorted(repr(row | {"id": 0}) for row in rows) for rows in found]


def run_through_a_writer(commands):
    """Commits are far apart, so that many a trade is put right before it is written."""
    user = models.User.objects.create(username="instructor")
    session = models.Session.objects.create(slug="s", instructor=user)
    writer, seen = Writer(session.id), set()
    for at, command in enumerate(commands):
        bare = replace(command, evidence=None) if hasattr(command, "evidence") else command
        assert evidenced(writer, bare) == command
        seen |= {getattr(e, "status", type(e)) for e in writer.run("A", command).events}
        if at % 23 == 0:
            writer.commit(None)
        if at % 460 == 0:
            writer.save_snapshot()
    writer.commit(None)
    written = rows_of(session)
    tables.rebuild(session.id)
    assert rows_of(session) == written
    return seen


def test_over_weeks_of_clearing(monkeypatch):
    monkeypatch.setattr(position_changes, "PAGE", 3)
    seen = run_through_a_writer(command for command, _ in islice(month_flow.journal(0), 2200))
    assert {"cancelled", "adjusted", "reduced", ev.TradeMoved, ev.PositionAdjusted} <= seen


def test_among_spreads_and_implied_trades():
    seen = run_through_a_writer(command for _, command, _ in history(0, 1200, ErringBoard))
    assert {"cancelled", "adjusted", ev.SpreadFilled} <= seen


def test_a_senders_own_evidence_is_dropped_and_a_restart_gives_the_same_market():
    rig = Rig()
    forged = c.MakeRequest(messages.NOW, "C", Review(1), evidence=Evidence(1, claim_paid=True))
    cancel = c.DecideRequest(messages.NOW, 1, Decision(Ruling.CANCEL, fair_value=1500_0000))
    answers = rig.together(
        order("sell", 2, "1600", "B"),
        order("buy", 2, "1600"),
        messages.Submit("C", forged, None, ("C",)),
        messages.Submit("A", replace(forged, account="A"), None, ("A",)),
        messages.Submit("instructor", cancel),
    )
    assert answers[2].detail == "C has no trade 1."
    stored = [
        e.command for e in journal.read(rig.session.id) if isinstance(e.command, type(forged))
    ]
    assert [each.evidence.claim_paid for each in stored] == [False, False]
    rig.wait(CONFLATION)
    [tape] = [frame["data"] for stream, frame in rig.frames if stream == "trades"]
    assert [(each["id"], each["status"]) for each in tape["corrected"]] == [(1, "cancelled")]
    rig.restart()
    assert (rig.contract().volume, rig.contract().last, rig.clock.notice) == (0, None, None)
