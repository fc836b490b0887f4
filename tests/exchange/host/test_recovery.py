from datetime import date

import pytest

from engine import market, orders
from engine.commands import AskedBranch, MakeRequest, PlaceBrokerOrder, PlaceOrder
from engine.operations.records import Review
from engine.terms import Side, Validity
from engine.values import parse_price
from exchange.host import messages, writer
from exchange.models import Commit, Fill, Order, Snapshot
from exchange.storage import journal, tables
from tests.exchange.host.rig import Rig, order

SIDES = {"buy": "A", "sell": "B"}


def busy_rig(**settings):
    rig = Rig(bots=True, seed=7, **settings)
    rig.together(*(order(side, 1, "30", symbol="OKLIM2 C1600") for side in ("buy", "sell")))
    stop = AskedBranch(Side.SELL, trail=parse_price("1"))
    rig.command(PlaceBrokerOrder, "A", "FKLIM2", 1, (stop,))
    for number in range(80):
        rig.together(
            order("buy", 2, "1590", client_id=f"b{number}", validity=Validity.GTC),
            order("sell", 1, "1595", "B", client_id=f"s{number}"),
            order("sell", 501, "1595", "B", client_id=f"r{number}"),
        )
        rig.wait(2)
    return rig


def public_state(rig):
    return rig.together(messages.ReadStream("instruments"), messages.ReadStream("book:FKLIM2"))


def table_contents():
    return [
        sorted(repr(row | {"id": 0}) for row in table.objects.values()) for table in tables.TABLES
    ]


def test_a_snapshot_and_the_tail_give_the_market_back(monkeypatch):
    monkeypatch.setattr(writer, "SNAPSHOT_EVERY", 50)
    rig = busy_rig()
    rig.ask(order("buy", 1, "1580"))
    before = public_state(rig)
    kept = [snapshot.sequence for snapshot in Snapshot.objects.all()]
    assert len(kept) == 2
    assert max(kept) < journal.last_sequence(rig.session.id)

    recovered = writer.Writer(rig.session.id)
    assert recovered.fault is None
    assert recovered.sequence == before[0].sequence
    assert (
        recovered.blotter.snapshot() == rig.host._sessions[rig.session.id].writer.blotter.snapshot()
    )


def test_a_damaged_snapshot_is_passed_over():
    rig = Rig()
    rig.ask(order("buy", 2, "1590"))
    before = public_state(rig)
    rig.host.stop()
    assert Snapshot.objects.update(data=b"damaged") == 1
    rig.restart()
    assert public_state(rig) == before


def test_the_tables_can_be_rebuilt_from_the_journal():
    rig = busy_rig(start_date=date(2012, 5, 31))  # May's options expire, which moves positions
    rig.together(*(order(s, 1, "5", by, symbol="OKLIK2 C1600") for s, by in SIDES.items()))
    rig.ask(order("sell", 1, "1590", "B"))
    mistake = Fill.objects.filter(account="B").latest("id").trade_number
    rig.ask(messages.Submit("B", MakeRequest(messages.NOW, "B", Review(mistake)), None, ("B",)))
    rig.skip(7)
    before = table_contents()
    assert [each for each in tables.TABLES if not each.objects.exists()] == []
    Order.objects.update(filled=99)

    tables.rebuild(rig.session.id)
    assert table_contents() == before


@pytest.fixture
def change_a_rule(monkeypatch):
    def refuse_twos(state, command):
        if command.quantity != 2:
            orders.place_order(state, command)

    return lambda: monkeypatch.setitem(market._HANDLERS, PlaceOrder, refuse_twos)


def test_after_a_clean_stop_a_release_with_other_rules_carries_on(change_a_rule):
    rig = Rig()
    rig.ask(order("buy", 2, "1590"))
    rig.host.stop()
    change_a_rule()
    rig.restart()
    assert rig.ask(order("sell", 3, "1590", "B")).order.filled == 2


def test_a_tail_that_runs_differently_is_left_as_it_happened(change_a_rule):
    rig = Rig()
    rig.ask(order("buy", 2, "1590"))
    before = table_contents(), Commit.objects.count()
    change_a_rule()
    rig.restart()

    [refused] = rig.together(order("sell", 3, "1590", "B"))
    rig.wait(10)
    rig.host.stop()
    assert refused.code == "unavailable"
    assert "Entry 3 of its journal gives other events" in refused.detail
    assert (table_contents(), Commit.objects.count()) == before
    assert not Snapshot.objects.exists()


@pytest.mark.parametrize(
    ("harm", "said"),
    [
        (lambda commit: commit.update(data=b"x\x01damaged"), "journal is damaged"),
        (lambda commit: commit.update(version=99), "format 99, from a later release"),
        (lambda commit: commit.delete(), "has no entry 3"),
    ],
)
def test_a_journal_that_cannot_be_read_stops_only_its_own_session(harm, said):
    rig = Rig()
    neighbour = rig.add_session()
    rig.ask(order("buy", 2, "1590"))
    rig.ask(order("buy", 2, "1590"))
    harm(Commit.objects.filter(session=rig.session, sequence=3))
    rig.restart()

    next_door = rig.host.post(neighbour.id, order("buy", 1, "1599"))
    assert said in rig.clock.notice
    assert next_door.result(0).order.status == "working"
