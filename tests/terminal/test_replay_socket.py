"""Replays and watched screens on a real server: who may look, and that nobody can send."""

from datetime import datetime

import httpx
import pytest
from websockets.exceptions import ConnectionClosed

from exchange.replay.room import MOST_EACH
from exchange.wire.replay_views import time_from
from tests.harness import socket as sockets
from tests.harness.server import eventually

ORDER = {"symbol": "FKLIM2", "side": "buy", "quantity": 1, "price": "1500"}
STREAMS = ("book:FKLIM2", "trades", "account:dealer1", "funds:dealer1")


@pytest.fixture
def connect(server, monkeypatch):
    opened, address = [], sockets.socket_url

    def connect(user, slug, path=""):
        monkeypatch.setattr(sockets, "socket_url", lambda *given: address(*given) + path)
        opened.append(sockets.Socket(server, user, slug))
        return opened[-1]

    yield connect
    for each in opened:
        each.connection.close()


def close_code(socket):
    with pytest.raises(ConnectionClosed) as closed:
        socket.next("hello")
    return closed.value.rcvd.code


def traded(server):
    """A session with a part-filled order, paused. Returns its slug, that time and the order."""
    slug = server.new_session()
    order = server.api("dealer1", slug).place("buy", 5, "1600")
    server.api("dealer2", slug).place("sell", 2, "1600")
    return slug, server.api("instructor", slug).control("pause")["time"], order


def trade_on(server, slug, time):
    teacher = server.api("instructor", slug)
    teacher.control("resume")
    eventually(lambda: teacher.read("")["clock"]["time"] > time)
    server.api("dealer2", slug).place("sell", 3, "1600")


def test_a_replay_shows_what_the_live_socket_did_and_nothing_later(server, connect):
    slug, time, order = traded(server)
    live = connect("dealer1", slug)
    then = [live.subscribe(each)["data"] for each in STREAMS]
    then[0]["sequence"] += 1  # the session is resumed in the same millisecond
    trade_on(server, slug, time)

    replay = connect("dealer1", slug, "replay/")
    replay.next("replay", jumps=1)
    replay.send("seek", at=time)
    assert replay.next("replay", jumps=2)["at"] == time
    assert [replay.subscribe(each)["data"] for each in STREAMS] == then

    api, past = (
        server.api("dealer1", slug),
        f"seats/dealer1/at/{time_from(datetime.fromisoformat(time))}",
    )
    assert sum(each["volume"] for each in api.read(f"{past}/candles/FKLIM2/")["results"]) == 2
    assert api.read(f"{past}/volumes/FKLIM2/")["prices"] == [{"price": "1600.0", "volume": 2}]
    assert [len(api.every(f"{past}/{each}/")) for each in ("trades", "fills", "orders")] == [
        1,
        1,
        0,
    ]
    history = api.read(f"{past}/orders/{order['id']}/history/")
    assert history["order"] == then[2]["orders"][0]
    assert [each["kind"] for each in history["steps"]] == ["placed", "queued", "filled"]


def test_a_student_gets_only_their_own_seat(server, connect):
    slug, _, order = traded(server)
    assert close_code(connect("dealer2", slug, "replay/?seat=dealer1")) == 4404
    assert close_code(connect("dealer2", slug, "watch/dealer1/")) == 4404
    assert close_code(connect("dealer2", slug, "watch/dealer2/")) == 4404
    assert close_code(connect(None, slug, "replay/")) == 4401
    replay = connect("dealer2", slug, "replay/")
    for stream in ("account:dealer1", "funds:dealer1", "news:dealer1", "queue:FKLIM2/dealer1"):
        replay.send("subscribe", stream=stream)
        assert replay.next("error", stream=stream)["code"] == "account"

    api = server.api("dealer2", slug)
    assert api.get("seats/dealer1/fills/").status_code == 403
    assert api.get(f"seats/dealer2/orders/{order['id']}/history/").status_code == 404
    assert len(server.api("instructor", slug).every("seats/dealer1/fills/")) == 1
    with httpx.Client(base_url=f"{server.url}/s/{slug}/", trust_env=False, verify=False) as browser:
        browser.get(server.links["dealer2"])
        pages = ("replay/", "replay/?seat=dealer1", "watch/dealer1/")
        assert [browser.get(each).status_code for each in pages] == [200, 403, 403]
        assert "dealer1" not in browser.get("replay/").text

    other = server.new_session(dealers=["dealer1"])
    assert close_code(connect("dealer2", other, "replay/")) == 4404


@pytest.mark.parametrize("path", ["replay/?seat=dealer1", "watch/dealer1/"])
def test_nothing_can_be_sent(server, connect, path):
    slug = server.new_session()
    dealer, socket = server.api("dealer1", slug), connect("instructor", slug, path)
    order = dealer.place("buy", 1, "1599")
    assert socket.next("hello")["session"]["accounts"] == ["dealer1"]
    for kind, fields in {
        "place": {"order": ORDER},
        "cancel": {"order_id": order["id"]},
        "cancel-all": {},
        "line": {"line": "buy 1 FKLIM2 @ 1590"},
        "resolve": {},
    }.items():
        assert socket.ask(kind, **fields)["code"] == "read_only"
    teacher = server.api("instructor", slug)
    assert teacher.post("seats/dealer1/orders/", json=ORDER).status_code == 405
    assert dealer.every("orders/") == [order]


def test_a_watched_screen_follows_its_dealer(server, connect):
    slug = server.new_session()
    socket = connect("instructor", slug, "watch/dealer1/")
    socket.subscribe("account:dealer1")
    order = server.api("dealer1", slug).place("buy", 1, "1599")
    assert socket.next("update", stream="account:dealer1")["data"]["orders"] == [order]
    socket.send("subscribe", stream="account:dealer2")
    assert socket.next("error")["code"] == "account"


def test_bad_controls_and_too_many_replays_are_refused(server, connect):
    slug = server.new_session()
    opened = [connect("dealer2", slug, "replay/") for _ in range(MOST_EACH)]
    for each in opened:
        each.next("hello")
    assert close_code(connect("dealer2", slug, "replay/")) == 4429
    assert close_code(connect("dealer1", slug, "replay/?at=noon")) == 4400
    opened[0].send("play", speed=0)
    assert "`speed`" in opened[0].next("error")["detail"]
    opened[0].send("seek", at="9999-12-31T00:00:00Z")
    position = opened[0].next("replay", jumps=2)
    assert position["at"] == position["end"]


def test_a_student_branches_steers_and_deletes_a_practice(server):
    slug, time, _ = traded(server)
    trade_on(server, slug, time)
    server.api("instructor", slug).control("end")
    made = server.api("dealer1", slug).post("branches/", json={"at": time, "name": "Again"})
    assert (made.status_code, made.json()["practice"]) == (201, True)
    own, other = (server.api(each, made.json()["slug"]) for each in ("dealer1", "dealer2"))
    assert other.get("").status_code == 404
    assert own.post("control/", json={"action": "resume"}).status_code == 403
    assert own.post("own-branch/", json={"action": "resume"}).json()["clock"]["status"] == "running"
    assert [(each["status"], each["filled"]) for each in own.every("orders/")] == [("working", 2)]
    assert server.api("dealer1", slug).delete("own-branch/").status_code == 404
    assert own.delete("own-branch/").status_code == 200
    assert own.get("").status_code == 404
