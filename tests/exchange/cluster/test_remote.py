"""A gateway whose servers misbehave. `test_faults.py` has real ones."""

import threading
from concurrent.futures import Future
from types import SimpleNamespace
from unittest.mock import Mock

import pytest
from redis import RedisError

from exchange.cluster import codec, mailbox, remote
from exchange.cluster.in_flight import IN_DOUBT
from exchange.cluster.leases import Grant
from exchange.cluster.mailbox import Item, Mailbox
from exchange.refusals import Refused
from tests.exchange.host.rig import order
from tests.harness.server import PATIENCE

ORDER = order("buy", 1, "1600", client_id="k")


@pytest.fixture
def hosts(monkeypatch):
    monkeypatch.setattr(remote, "Mailbox", Mock())
    return remote.RemoteHosts()


def test_a_database_that_freezes_is_told_of_and_no_request_waits_for_ever(hosts, monkeypatch):
    """Its connections stay open, so there is never an error."""
    monkeypatch.setattr(remote, "WAIT_FOR_HOST", 0.1)
    monkeypatch.setattr(remote, "use_own_connection", lambda name: None)
    monkeypatch.setattr(hosts, "_look", threading.Event().wait)
    hosts._looked.set()
    reply = hosts.post(1, ORDER)
    assert reply.exception(PATIENCE).detail == f"{remote.SILENT} Nothing changed."
    assert hosts.trouble == remote.SILENT
    with pytest.raises(Refused, match=remote.SILENT):
        hosts.post(1, ORDER)


@pytest.mark.parametrize(("fence", "said"), [(1, "Busy. Nothing changed."), (2, IN_DOUBT)])
def test_an_order_that_a_lost_host_had_is_never_said_to_have_changed_nothing(hosts, fence, said):
    hosts._flight.add(1, ORDER, reply := Future())
    hosts._flight.route(1, Grant("a", 1))
    hosts._flight.route(1, Grant("a", fence))
    refusal = codec.encode(Refused("unavailable", "Busy. Nothing changed."))
    hosts._receive("a", [Item(1, 1, fence, refusal)])
    assert reply.exception(0).detail == said


def test_an_answer_that_cannot_be_read_is_not_said_to_have_changed_nothing(hosts):
    hosts._flight.add(1, ORDER, reply := Future())
    hosts._flight.route(1, Grant("a", 1))
    hosts._receive("a", [Item(1, 1, 1, b"\xc1")])
    assert "may have been carried out" in reply.exception(0).detail


def test_an_order_that_its_sender_gave_up_on_does_not_arrive_after_a_long_cut(monkeypatch):
    clock, redis = SimpleNamespace(now=0), Mock()

    def sleep(_):
        clock.now += 20

    def execute():
        if clock.now < 35:
            commands.xadd.reset_mock()
            raise RedisError

    commands = redis.pipeline.return_value
    commands.execute = execute
    monkeypatch.setattr(mailbox, "redis", lambda: redis)
    monkeypatch.setattr(mailbox, "time", SimpleNamespace(monotonic=lambda: clock.now, sleep=sleep))
    box = Mailbox("web", print)
    box.send("host", Item(1, 1, 1, b"stale"))
    clock.now = 15
    box.send("host", Item(2, 1, 1, b"fresh"))
    clock.now = 20
    box._outgoing.put(None)
    box._send_all()
    [((_, sent), _)] = commands.xadd.call_args_list
    assert b"fresh" in sent["parcel"] and b"stale" not in sent["parcel"]
