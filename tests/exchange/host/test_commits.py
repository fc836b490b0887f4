import pytest
from django.db import IntegrityError, OperationalError

from engine import market, orders
from engine.commands import PlaceOrder
from exchange.host import host, messages, publisher, writer
from exchange.models import Commit, Order
from exchange.refusals import Refused
from exchange.storage import snapshots, tables
from tests.exchange.host.rig import Rig, order


def test_everything_waiting_goes_into_one_commit():
    rig = Rig()
    before = Commit.objects.count()
    answers = rig.together(*(order("buy", 1, "1599") for _ in range(50)))
    assert [answer.order.id for answer in answers] == list(range(1, 51))
    assert Commit.objects.count() == before + 1


def test_a_client_id_counts_once_within_a_commit_and_after_a_crash():
    rig = Rig()
    request = order("buy", 1, "1599", client_id="k")
    first, second = rig.together(request, request)
    rig.restart()
    third = rig.ask(request)

    assert [each.repeated for each in (first, second, third)] == [False, True, True]
    assert first.order == second.order == third.order
    assert rig.bids() == [(1, "1599.0")]


def test_a_request_that_was_resolved_before_it_came_never_takes_effect():
    rig = Rig()
    [resolved] = rig.together(messages.Resolve("A", "late"))
    rig.restart()
    [late] = rig.together(order("buy", 1, "1599", client_id="late"))
    assert (resolved.code, late.code, rig.bids()) == ("withdrawn", "withdrawn", [])


@pytest.fixture
def thirteen_is_unlucky(monkeypatch):
    def place_then_fail(state, command):
        orders.place_order(state, command)
        assert command.quantity != 13

    monkeypatch.setitem(market._HANDLERS, PlaceOrder, place_then_fail)


def test_a_fault_refuses_its_command_and_spares_the_rest(thirteen_is_unlucky, caplog):
    rig = Rig()
    neighbour = rig.add_session()
    rig.ask(order("buy", 5, "1599"))
    next_door = rig.host.post(neighbour.id, order("buy", 1, "1599"))

    before, faulty, after = rig.together(
        order("buy", 4, "1598"), order("sell", 13, "1598", "B"), order("sell", 1, "1599", "B")
    )

    assert (before.order.id, faulty.code, after.order.id) == (2, "internal", 3)
    assert next_door.result(0).order.status == "working"
    assert rig.bids() == [(4, "1599.0"), (4, "1598.0")]
    assert Order.objects.get(session=rig.session, number=1).filled == 1
    assert "quantity=13" in caplog.text
    rig.restart()
    assert (rig.bids(), rig.clock.notice) == ([(4, "1599.0"), (4, "1598.0")], None)


def test_nobody_hears_of_a_commit_that_failed(monkeypatch):
    def full(rows):
        raise OperationalError("database or disk is full")

    rig = Rig()
    rig.ask(order("buy", 5, "1599"))
    rig.wait(1)
    rig.frames.clear()
    with monkeypatch.context() as patch:
        patch.setattr(tables, "write", full)
        refused, book = rig.together(
            order("sell", 2, "1599", "B", client_id="k"), messages.ReadStream("book:FKLIM2")
        )

    assert (refused.code, book.data.bids[0].quantity) == ("storage", 5)
    assert [stream for stream, _ in rig.frames] == ["clock"]
    assert "disk may be full" in rig.frames[0][1]["clock"]["notice"]
    retried = rig.ask(order("sell", 2, "1599", "B", client_id="k"))
    assert (retried.repeated, retried.order.filled, rig.clock.notice) == (False, 2, None)


def fail(error):
    def failing(*_):
        raise error

    return failing


def test_a_failed_commit_undoes_a_skip_and_still_answers_a_retry(monkeypatch):
    rig = Rig()
    stored = order("buy", 5, "1599", client_id="k")
    rig.ask(stored)
    with monkeypatch.context() as patch:
        patch.setattr(tables, "write", fail(OperationalError("database or disk is full")))
        skip, _, retry = rig.together(messages.Skip(), order("buy", 1, "1599"), stored)
    rig.wait(1)

    assert (skip.code, retry.repeated) == ("storage", True)
    assert (rig.time, rig.wanted) == ("09:00:00.000", [])


def test_a_row_that_cannot_be_stored_refuses_only_its_own_order(monkeypatch):
    def write(rows, real=tables.write):
        if any(row.quantity == 13 for row in rows.orders):
            raise IntegrityError
        real(rows)

    rig = Rig()
    monkeypatch.setattr(tables, "write", write)
    bad, good = rig.together(order("buy", 13, "1599"), order("buy", 1, "1599"))
    assert (bad.code, good.order.id, rig.bids()) == ("internal", 1, [(1, "1599.0")])


def test_a_fault_in_the_streams_spoils_no_answer_and_resynchronises(monkeypatch):
    rig = Rig()
    monkeypatch.setattr(publisher.Publisher, "committed", fail(KeyError()))
    assert rig.ask(order("buy", 1, "1599")).order.status == "working"
    assert rig.frames[-1] == ("clock", {"type": "resync"})


def test_trading_goes_on_when_a_snapshot_cannot_be_written(monkeypatch):
    rig = Rig()
    monkeypatch.setattr(writer, "SNAPSHOT_EVERY", 1)
    monkeypatch.setattr(snapshots, "save", fail(OperationalError("database or disk is full")))
    rig.ask(order("buy", 1, "1599"))
    rig.wait(10)
    assert (rig.time, rig.clock.notice) == ("09:00:10.000", None)


def test_a_full_inbox_refuses_at_once(monkeypatch):
    monkeypatch.setattr(host, "MAX_WAITING", 2)
    rig = Rig()
    for _ in range(2):
        rig.host.post(rig.session.id, order("buy", 1, "1599"))
    with pytest.raises(Refused, match="2 requests waiting"):
        rig.host.post(rig.session.id, order("buy", 1, "1599"))


def test_books_are_conflated_and_a_dealers_own_orders_are_not():
    rig = Rig()
    rig.wait(1)
    rig.ask(messages.ReadStream("book:FKLIM2", watch=True))
    rig.frames.clear()
    for _ in range(100):
        rig.ask(order("buy", 1, "1599"))
        rig.wait(0.0101)
    rig.wait(1)

    books = [frame for stream, frame in rig.frames if stream == "book:FKLIM2"]
    assert len(books) == 11
    assert books[-1]["data"]["bids"][0]["quantity"] == 100
    assert [book["previous"] for book in books[1:]] == [book["sequence"] for book in books[:-1]]
    assert sum(stream == "account:A" for stream, _ in rig.frames) == 100
