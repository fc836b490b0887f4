"""Leases, fences and locks. `test_on_postgresql_and_redis.py` runs this file."""

import threading
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from math import inf

import pytest
from django.db import OperationalError, connection, transaction
from django.utils import timezone

from engine.commands import MakeRequest
from engine.operations.records import Review
from exchange import gateway
from exchange.cluster import leases
from exchange.cluster.connections import use_own_connection
from exchange.cluster.leased_host import LeasedHost, LeasedLetter, NotHere, fenced
from exchange.cluster.leases import Grant
from exchange.cluster.locks import SiteLock
from exchange.host import messages, writer
from exchange.models import Commit, LiveHost, Order, Progress, Snapshot, User
from exchange.storage import tables
from tests.exchange.host.rig import Rig, order
from tests.harness.server import PATIENCE, eventually

pytestmark = pytest.mark.django_db(transaction=True)


class Holder:
    """A leased host that the test turns, and that has no doubt of its leases."""

    def __init__(self, name, session_id):
        leases.enrol(name)
        self.session_id, self.frames = session_id, []
        free = leases.grants([session_id])[session_id]
        self.grant = eventually(lambda: leases.place(session_id, free), "the lease")
        self.host = LeasedHost(name, lambda wanted: None, lambda *sent: self.frames.append(sent))
        self.host.sure_until = inf

    def post(self, message):
        reply = Future()
        self.host.deliver(LeasedLetter(self.session_id, message, reply, self.grant.fence))
        return reply

    def ask(self, message):
        reply = self.post(message)
        self.host.turn()
        return reply.exception(0) or reply.result(0)


@pytest.fixture
def rig():
    yield Rig()
    gateway.attach(None)


@contextmanager
def another_process(name):
    with ThreadPoolExecutor(1, initializer=use_own_connection, initargs=[name]) as other:
        yield other
        other.submit(lambda: connection.close()).result()


def expire(name):
    LiveHost.objects.filter(name=name).update(expires_at=timezone.now().replace(year=2000))


def stored():
    return [
        list(each.objects.order_by("pk").values()) for each in (Commit, Order, Snapshot, Progress)
    ]


def test_this_is_postgresql():
    assert connection.vendor == "postgresql"


def test_sessions_go_to_the_host_with_the_fewest_and_only_a_dead_hosts_move(rig):
    ids = [rig.session.id, *(rig.add_session().id for _ in range(3))]
    free = Grant(None, 0)
    assert leases.place(ids[0], free) is None  # there is no host
    leases.enrol("a"), leases.enrol("b")
    first = {each: leases.place(each, free) for each in ids}
    assert leases.loads() == {"a": 2, "b": 2}
    assert leases.place(ids[0], free) is None  # somebody was quicker
    assert leases.strike_off() == []
    expire("a")
    assert leases.grants(ids) == first  # late, but nobody has said so
    assert leases.strike_off() == ["a"]
    assert (leases.renew("a"), leases.renew("b")) == (False, True)
    for session_id, grant in leases.running().items():
        if first[session_id].holder == "a":
            assert leases.place(session_id, grant) == Grant("b", 2)
        else:
            assert grant == Grant("b", 1)
    assert leases.grants([0]) == {}


@pytest.mark.parametrize("write", ["an order", "the clock", "a snapshot"])
def test_a_host_that_wakes_late_writes_nothing(rig, write, monkeypatch):
    late = Holder("late", rig.session.id)
    assert late.ask(order("buy", 1, "1590")).order.id == 1
    leases.strike_off("late")
    next_one = Holder("next", rig.session.id)  # which writes nothing, so no sequence can clash
    before, late.frames[:] = stored(), []
    if write == "an order":
        assert isinstance(late.ask(order("buy", 2, "1590")), NotHere)
        assert not late.frames
    elif write == "the clock":
        monkeypatch.setattr("exchange.host.hosted.SAVE_CLOCK_EVERY", 0)
        late.host.turn()
    else:
        monkeypatch.setattr("exchange.host.hosted.SAVE_CLOCK_EVERY", inf)
        monkeypatch.setattr(writer, "SNAPSHOT_EVERY", 1)
        late.host.turn()
    assert isinstance(late.ask(messages.ReadClock()), NotHere)
    late.host.stop()
    assert stored() == before
    assert next_one.ask(order("buy", 3, "1590")).order.id == 2


@pytest.mark.parametrize(("connection", "holder"), [(None, None), ("line", "busy")])
def test_a_busy_host_hands_on_a_session_unless_that_would_cancel_orders(rig, connection, holder):
    busy = Holder("busy", rig.session.id)
    busy.ask(order("buy", 1, "1590", connection=connection))
    busy.host.overloaded = True
    busy.host.turn()
    assert leases.grants([rig.session.id])[rig.session.id] == Grant(holder, 1)
    assert Snapshot.objects.exists() == (holder is None)


def test_a_host_that_is_not_sure_of_its_lease_answers_and_publishes_nothing(rig):
    holder = Holder("unsure", rig.session.id)
    holder.ask(messages.ReadClock())
    holder.host.sure_until, holder.frames[:] = -inf, []
    reply = holder.post(messages.ReadStream("book:FKLIM2"))
    threading.Timer(0.3, holder.host.depose).start()
    holder.host.turn()
    assert isinstance(reply.exception(0), NotHere)
    assert not holder.frames


def test_a_host_that_froze_inside_a_commit_holds_up_no_takeover(rig):
    session_id, inside, woken = rig.session.id, threading.Event(), threading.Event()
    frozen = Holder("frozen", session_id)

    def commit():
        with fenced(session_id, frozen.grant.fence):
            Progress.objects.update(speed=7)
            inside.set()
            woken.wait(PATIENCE)

    with another_process("frozen") as other:
        committing = other.submit(commit)
        assert inside.wait(PATIENCE)
        expire("frozen")
        leases.strike_off()
        assert Holder("next", session_id).ask(order("buy", 1, "1590")).order.id == 1
        woken.set()
        assert type(committing.exception()).__name__ == "LeaseLost"
    assert Progress.objects.get().speed == 1


def test_a_lease_is_not_moved_during_a_commit_and_nobody_waits_for_that(rig):
    """The keeper that asks has leases of its own to renew meanwhile."""
    session_id, fence = rig.session.id, Holder("old", rig.session.id).grant.fence
    leases.strike_off("old"), leases.enrol("next")
    with another_process("keeper") as keeper:
        with fenced(session_id, fence):
            assert keeper.submit(leases.place, session_id, Grant(None, fence)).result() is None
        assert leases.place(session_id, Grant(None, fence)) == Grant("next", fence + 1)


def test_an_error_trade_is_fenced_and_waits_for_no_other_transaction(rig):
    holder = Holder("host", rig.session.id)
    holder.ask(order("sell", 2, "1600", "B")), holder.ask(order("buy", 2, "1600"))

    def review(account):
        return messages.Submit(account, MakeRequest(messages.NOW, account, Review(1)), None)

    with another_process("host") as host, transaction.atomic():
        assert host.submit(holder.ask, review("A")).result().request_id == 1
    leases.strike_off("host"), Holder("next", rig.session.id)
    assert isinstance(holder.ask(review("B")), NotHere)


def test_the_server_is_told_to_drop_a_connection_that_has_gone_silent():
    with connection.cursor() as cursor:
        cursor.execute("SHOW tcp_keepalives_idle")
        assert cursor.fetchone() == ("2",)


def test_a_commit_whose_fate_is_unknown_is_not_answered(rig, monkeypatch):
    """Telling the dealer that it failed could be false. The next host has the receipt, or not."""
    holder, write = Holder("cut", rig.session.id), tables.write

    def cut(rows):
        write(rows)
        connection.cursor().execute("SELECT pg_terminate_backend(pg_backend_pid())")

    monkeypatch.setattr(tables, "write", cut)
    reply = holder.post(order("buy", 1, "1590", client_id="k"))
    holder.host.turn()
    assert holder.host.deposed and not reply.done()


def test_transactions_take_turns_but_a_hosts_commit_does_not_wait(rig):
    holder = Holder("host", rig.session.id)
    holder.ask(messages.ReadClock())

    @transaction.atomic
    def add_if_free():
        return User.objects.filter(username="aina").exists() or User.objects.create(username="aina")

    def waiting():
        with connection.cursor() as cursor:
            cursor.execute("SELECT count(*) FROM pg_locks WHERE NOT granted")
            return cursor.fetchone()[0]

    with another_process("web") as web, another_process("host") as host:
        with transaction.atomic():
            add_if_free()
            second = web.submit(add_if_free)
            eventually(waiting, "the second transaction to wait")
            assert host.submit(holder.ask, order("buy", 1, "1590")).result().order.id == 1
        assert second.result() is True


def test_a_transaction_that_waits_too_long_leaves_its_connection_usable():
    def impatient():
        connection.cursor().execute("SET lock_timeout = 1")
        with pytest.raises(OperationalError), transaction.atomic():
            pass
        return User.objects.count(), connection.get_autocommit()

    with another_process("web") as web, transaction.atomic():
        assert web.submit(impatient).result() == (0, True)


def test_a_site_lock_keeps_out_another_process():
    here, there = SiteLock("branching"), SiteLock("branching")
    with another_process("web") as web:
        with here.held():
            assert not web.submit(there.acquire, 0).result()
        assert web.submit(there.acquire, 0).result()


@pytest.mark.parametrize(
    "path", ["/api/v1/sessions/s0/orders/?symbol=%00", "/admin/exchange/order/%00/"]
)
def test_text_that_postgresql_cannot_hold_is_no_fault(rig, client, path):
    client.force_login(rig.session.instructor)
    assert client.get(path).status_code < 500
