"""Damage to a journal, a snapshot or a table: what the host does, and verify and rebuild."""

import zlib

import pytest
from msgspec import json

from engine import market, orders
from engine.commands import CancelOrder, PlaceOrder
from engine.times import Time
from exchange.access import access_to
from exchange.host import inspection, messages
from exchange.keeping.verifying import LostEnd, Verification, rebuild
from exchange.models import Commit, Fill, LedgerEntry, Order, Snapshot, Trade
from exchange.replay import branching, timeline
from exchange.storage import journal
from exchange.storage.formats import Unreadable
from tests.exchange.host.rig import order


def verify(rig):
    said = []
    Verification(rig.session.id, said.append)
    return said


def flip_a_bit(rows):
    data = bytearray(rows.get().data)
    data[len(data) // 2] ^= 1
    rows.update(data=bytes(data))


def rewrite(rows, change):
    saved = json.decode(zlib.decompress(rows.get().data))
    change(saved)
    rows.update(data=zlib.compress(json.encode(saved)))


def newest_snapshot(back=0):
    return Snapshot.objects.filter(id=Snapshot.objects.order_by("-sequence")[back].id)


@pytest.mark.parametrize(
    ("harm", "said"),
    [
        (flip_a_bit, "The place is entry 8."),
        (lambda rows: rows.delete(), "Its journal has no entry 8."),
        (lambda rows: rows.update(data=Commit.objects.get(sequence=7).data), "place of entry 8."),
    ],
)
def test_damage_before_the_last_snapshot_closes_that_session_alone(rig, harm, said):
    neighbour = rig.add_session()
    assert newest_snapshot(1).get().sequence > 8
    harm(Commit.objects.filter(session=rig.session, sequence=8))
    rig.restart()

    next_door = rig.host.post(neighbour.id, order("buy", 1, "1599"))
    [refused] = rig.together(order("buy", 1, "1580"))
    assert refused.code == "unavailable" and said in refused.detail
    assert next_door.result(0).order.status == "working"
    [found] = verify(rig)
    assert said in found
    with pytest.raises(Unreadable, match=said):
        rebuild(rig.session.id, accept_lost_end=True)
    assert Trade.objects.count() == 8


def test_a_long_history_is_read_between_turns(rig, monkeypatch):
    monkeypatch.setattr(inspection, "BEFORE_OPENING", 0)
    monkeypatch.setattr(inspection, "REST", 0)
    flip_a_bit(Commit.objects.filter(sequence=8))
    rig.restart()
    for _ in range(8):
        rig.wait(0.1)
    assert "The place is entry 8." in rig.clock.notice


def test_a_class_can_go_on_in_a_branch_from_before_the_damage(rig):
    moment = timeline.end_of(rig.session.id)
    rig.wait(5)
    for _ in range(3):
        rig.ask(order("buy", 1, "1580"))
    flip_a_bit(Commit.objects.filter(sequence=journal.last_sequence(rig.session.id) - 1))
    rig.restart()
    teacher = rig.session.instructor
    made = branching.branch(access_to(teacher, "s0"), teacher, Time(moment))
    assert Trade.objects.filter(session=made).count() == 8


@pytest.mark.parametrize("lost", ["order", "cancellation", "snapshot's"])
def test_a_journal_that_has_lost_its_end_is_closed_until_that_is_accepted(rig, lost):
    rig.host.stop()
    rig.restart()
    if lost == "cancellation":
        rig.command(CancelOrder, "A", 15)
    else:
        rig.ask(order("buy", 1, "1580"))
    if lost == "snapshot's":
        rig.host.stop()
    last = journal.last_sequence(rig.session.id)
    Commit.objects.filter(sequence=last).delete()
    rig.restart()
    assert f"no entry {last}" in rig.clock.notice
    assert f"no entry {last}" in verify(rig)[-1]

    with pytest.raises(LostEnd):
        rebuild(rig.session.id)
    rebuild(rig.session.id, accept_lost_end=True)
    rig.restart()
    assert rig.ask(order("buy", 1, "1581")).order.status == "working"
    assert verify(rig) == []


def test_damaged_snapshots_fall_back_to_an_earlier_one_and_rebuild_removes_them(rig):
    before = rig.ask(messages.ReadStream("book:FKLIM2"))
    third = newest_snapshot(2).get().sequence
    flip_a_bit(newest_snapshot())
    rewrite(newest_snapshot(1), lambda e: e["market"]["instruments"][0].update(product="NONE"))
    rig.restart()
    said = verify(rig)
    assert rig.ask(messages.ReadStream("book:FKLIM2")) == before
    assert "differs from the journal in FKLIK2" in said[0]
    assert len(rebuild(rig.session.id)) == len(said)
    assert Snapshot.objects.filter(sequence=third).exists()
    assert verify(rig) == []


def test_verify_names_each_row_that_differs_and_changes_nothing(rig):
    assert verify(rig) == []
    Order.objects.filter(number=3).update(filled=99)
    Fill.objects.filter(account="B", trade_number=2).delete()
    fee = LedgerEntry.objects.first()
    fee.pk = None
    fee.save()
    assert (
        verify(rig)
        == verify(rig)
        == [
            "order, number 3: filled is 99, and the journal gives 2",
            "fill, number 5, account B: the table lacks a row that the journal gives",
            f"ledger entry, sequence {fee.sequence}: "
            "the table has a row that the journal doesn't give",
        ]
    )
    assert rebuild(rig.session.id) == []
    assert verify(rig) == []


def test_a_changed_rule_is_no_damage_once_a_snapshot_follows(rig, monkeypatch):
    rig.host.stop()
    kept = Snapshot.objects.count()
    other = lambda state, command: command.quantity != 2 and orders.place_order(state, command)  # noqa: E731
    monkeypatch.setitem(market._HANDLERS, PlaceOrder, other)
    found = Verification(rig.session.id, print)
    assert found.rerun.strays and not found.differences
    assert (rebuild(rig.session.id), Snapshot.objects.count()) == ([], kept)
