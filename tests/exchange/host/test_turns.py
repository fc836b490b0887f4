"""What a turn does for speed changes nothing that is stored or told."""

import pytest

from engine.commands import EndSession
from exchange.host import messages
from exchange.host.publisher import CONFLATION
from exchange.models import Order, Session
from exchange.refusals import Refused
from exchange.storage import plain_rows
from tests.exchange.host.rig import Rig, order

PLAIN = [each for each in vars(plain_rows).values() if hasattr(each, "table")]


@pytest.mark.parametrize("row", PLAIN)
def test_a_plain_row_has_its_models_columns(row):
    columns = {each.attname for each in row.table._meta.concrete_fields}
    assert set(row.__struct_fields__) == columns - {"id"}


def test_a_turn_of_several_statements_stores_and_remembers_every_order(transactional_db):
    rig = Rig()
    orders = [order("buy", 1, "1590", "AB"[n % 2], client_id=f"k{n // 2}") for n in range(75)]
    first = rig.together(*orders[:71])
    again = rig.together(*reversed(orders))[::-1]

    assert [each.order for each in again[:71]] == [each.order for each in first]
    assert [each.repeated for each in again] == [True] * 71 + [False] * 4
    assert Order.objects.count() == 75


def test_trades_wait_for_the_books_and_keep_an_update_for_each_commit(transactional_db):
    rig = Rig()
    rig.together(messages.ReadStream("book:FKLIM2", watch=True), order("sell", 5, "1600", "B"))
    rig.wait(CONFLATION)
    rig.frames.clear()
    rig.ask(order("buy", 1, "1600"))
    rig.ask(order("buy", 2, "1600"))
    assert sorted(stream for stream, _ in rig.frames) == ["account:A"] * 2 + ["account:B"] * 2

    rig.frames.clear()
    rig.wait(CONFLATION)
    assert [name for name, _ in rig.frames] == ["trades", "trades", "instruments", "book:FKLIM2"]
    (_, first), (_, second), _, (_, book) = rig.frames
    assert (second["previous"], second["sequence"]) == (first["sequence"], book["sequence"])
    assert [each["data"]["trades"][0]["quantity"] for each in (first, second)] == [1, 2]


def test_a_session_deleted_between_its_end_and_its_last_snapshot_is_no_fault(
    transactional_db, caplog
):
    rig = Rig()
    ended = rig.host.post(rig.session.id, messages.Submit("instructor", EndSession(messages.NOW)))
    ended.add_done_callback(lambda _: Session.objects.all().delete())
    rig.host.turn()

    assert not [each for each in caplog.records if each.levelname == "ERROR"]
    with pytest.raises(Refused, match="no such session"):
        rig.ask(messages.ReadClock())
