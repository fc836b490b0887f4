import json
import random
from contextlib import suppress

import httpx
import pytest
from websockets.exceptions import ConnectionClosed, InvalidStatus

from tests.harness.socket import Socket

BID = {"symbol": "FKLIM2", "side": "buy", "quantity": 5, "price": "1599"}


@pytest.fixture
def slug(server):
    return server.new_session()


@pytest.fixture
def socket(server, slug):
    with Socket(server, "dealer1", slug) as socket:
        yield socket


def close_code(socket):
    with pytest.raises(ConnectionClosed) as closed:
        socket.next("never")
    return closed.value.rcvd.code


def signed_in(server, user):
    client = httpx.Client(base_url=server.url, trust_env=False)
    client.get(server.links[user])
    return client, {"Cookie": f"lantai_session={client.cookies['lantai_session']}"}


def test_hello_and_the_clock(socket):
    hello = socket.next("hello")
    assert (hello["user"], hello["session"]["accounts"]) == ("dealer1", ["dealer1"])
    assert socket.next("clock")["clock"]["next_phase"] == "pause"


def test_place_amend_and_cancel_each_count_once(socket):
    requests = [
        {"type": "place", "id": "p", "order": BID},
        {"type": "amend", "id": "a", "order_id": 1, "changes": {"quantity": 3}},
        {"type": "cancel", "id": "c", "order_id": 1},
    ]
    first = [socket.ask(**request) for request in requests]
    again = [socket.ask(**request) for request in requests]

    assert [(r["action"], r["order"]["remaining"], r["repeated"]) for r in first] == [
        ("place", 5, False),
        ("amend", 3, False),
        ("cancel", 0, False),
    ]
    assert all(r["repeated"] and r["order"] == first[2]["order"] for r in again)


def test_lines_name_orders_by_label_or_number(socket):
    def line(text):
        reply = socket.ask("line", line=text)
        return reply["order"] if reply["ok"] else reply["code"]

    assert line("SELL 5 fklim2 @ 1602 gtc as top")["label"] == "top"
    assert line("amend Top @ 1603")["price"] == "1603.0"
    assert line("Dealer1 cancel 1")["status"] == "cancelled"
    assert line("cancel top") == "unknown_order"
    assert line("dealer2 buy 1 FKLIM2 @ 1599") == "account"
    assert line("buy lots") == "line"


def test_resolve_tells_which(socket):
    socket.ask("place", "arrived", order=BID)
    assert socket.ask("resolve", "arrived")["order"]["id"] == 1
    assert socket.ask("resolve", "lost")["code"] == "withdrawn"
    assert socket.ask("place", "lost", order=BID)["code"] == "withdrawn"


def test_anothers_orders_and_streams_are_out_of_reach(server, slug, socket):
    socket.ask("line", line="buy 5 FKLIM2 @ 1599 as mine")
    with Socket(server, "dealer2", slug) as other:
        other.send("subscribe", stream="account:dealer1")
        assert other.next("error")["code"] == "account"
        for request in (
            {"type": "cancel", "order_id": 1},
            {"type": "amend", "order_id": 1, "changes": {"account": "dealer2"}},
            {"type": "line", "line": "cancel mine"},
            {"type": "line", "line": "cancel 1"},
        ):
            assert other.ask(**request)["code"] == "unknown_order"


class Mirror:
    """A stream as a client holds it, following the documented rules."""

    KEYS = {
        "orders": lambda each: each["id"],
        "trades": lambda each: each["id"],
        "fills": lambda each: (each["trade_id"], each["side"]),
        "positions": lambda each: each["symbol"],
        "instruments": lambda each: each["symbol"],
    }

    def __init__(self, snapshot):
        self.sequence, self.data = snapshot["sequence"], {}
        self._merge(snapshot["data"])

    def update(self, frame):
        if frame["sequence"] > self.sequence:
            assert frame["previous"] <= self.sequence
            self.sequence = frame["sequence"]
            self._merge(frame["data"])

    def _merge(self, data):
        for name, value in data.items():
            if name in self.KEYS:
                held = self.data.setdefault(name, {})
                for each in value:
                    assert name not in ("trades", "fills") or self.KEYS[name](each) not in held
                    held[self.KEYS[name](each)] = each | {"mark": None, "open_profit": None}
            elif name in ("bids", "asks"):
                self.data[name] = value


def test_a_snapshot_plus_its_updates_equals_a_later_snapshot(server, slug, socket):
    streams = ["instruments", "trades", "book:FKLIM2", "account:dealer1"]
    dice = random.Random(5)
    for number in range(150):
        if number % 20 == 10 and number // 20 < len(streams):  # in the thick of the flow
            socket.send("subscribe", stream=streams[number // 20])
        side, price = dice.choice(["buy", "sell"]), dice.randint(1597, 1603)
        socket.send("line", id=f"n{number}", line=f"{side} {dice.randint(1, 4)} FKLIM2 @ {price}")
    socket.next("reply", id="n149")
    mirrors = {stream: Mirror(socket.next("snapshot", stream=stream)) for stream in streams}
    socket.ask("line", line="buy 1 FKLIM2 market")

    with Socket(server, "dealer1", slug) as later:
        for stream, mirror in mirrors.items():
            fresh = Mirror(later.subscribe(stream))
            while mirror.sequence < fresh.sequence:
                mirror.update(socket.next("update", stream=stream))
            assert mirror.data == fresh.data


BAD_FRAMES = [
    ("", "malformed"),
    ("{", "malformed"),
    (b"\x00\x01", "malformed"),
    ("[]", "invalid"),
    ("[" * 10_000, "invalid"),
    ('{"a":' * 2500 + "1" + "}" * 2500, "malformed"),
    ('{"type": "dance"}', "invalid"),
    ('{"type": "place", "id": 7}', "invalid"),
    ('{"type": "place", "id": "x", "order": {"price": NaN}}', "malformed"),
    ('{"type": "subscribe", "stream": "gossip"}', "unknown_stream"),
    ('{"type": "subscribe", "stream": "book:NONE"}', "unknown_instrument"),
    (json.dumps({"type": "line", "id": "x", "line": "x" * 40_000}), "too_large"),
]


def test_bad_frames_get_errors_and_the_socket_lives(socket):
    for frame, code in BAD_FRAMES:
        socket.connection.send(frame)
        assert socket.next("error")["code"] == code, frame[:50]
    assert socket.ask("cancel", order_id=10**30)["code"] == "invalid"
    assert "buy, sell" in socket.ask("place", order=BID | {"side": "up"})["detail"]
    assert socket.ask("place", order=BID)["order"]["id"] == 1


def test_a_stream_of_unreadable_frames_closes_the_socket(server):
    server.add_users("garbled")
    socket = Socket(server, "garbled", server.new_session(dealers=["garbled"]))
    with suppress(ConnectionClosed):
        for _ in range(3000):
            socket.send("dance")
    assert close_code(socket) == 4400


def test_a_huge_frame_closes_the_socket(socket):
    socket.connection.send("x" * 2_000_000)
    assert close_code(socket) == 1009


def test_the_origin_is_checked(server, slug):
    _, cookie = signed_in(server, "dealer1")
    for origin in ("http://elsewhere.example", "null", "http://127.0.0.1:1", "http://[", None):
        with pytest.raises(InvalidStatus, match=r"40[03]"):
            Socket(server, None, slug, headers=cookie, origin=origin)
    with Socket(server, None, slug, headers=cookie, origin=server.url) as socket:
        assert socket.next("hello")["user"] == "dealer1"


def test_strangers_are_told_why(server):
    slug = server.new_session(dealers=["dealer1"])
    assert close_code(Socket(server, None, slug)) == 4401
    assert close_code(Socket(server, None, slug, headers={"Authorization": "Token no"})) == 4401
    assert close_code(Socket(server, "dealer2", slug)) == 4404


def test_signing_out_closes_the_socket(server, slug):
    client, cookie = signed_in(server, "dealer1")
    socket = Socket(server, None, slug, headers=cookie, origin=server.url)
    socket.next("hello")
    client.post("/sign-out/", data={"csrfmiddlewaretoken": client.cookies["csrftoken"]})
    assert close_code(socket) == 4401


def test_a_user_has_twenty_sockets(server):
    server.add_users("many")
    slug = server.new_session(dealers=["many"])
    sockets = [Socket(server, "many", slug) for _ in range(20)]
    assert all(socket.next("hello") for socket in sockets)
    assert close_code(Socket(server, "many", slug)) == 4429
    for socket in sockets:
        socket.connection.close()


def test_a_flood_is_throttled_and_every_request_is_answered(server):
    server.add_users("flood")
    slug = server.new_session(dealers=["flood"])
    with Socket(server, "flood", slug) as socket:
        for number in range(4000):
            socket.send("place", id=str(number), order=BID)
        replies = [socket.next("reply") for _ in range(4000)]

    assert len({reply["id"] for reply in replies}) == 4000
    assert {reply.get("code") for reply in replies} == {None, "throttle"}
    [level] = server.api("flood", slug).read("books/FKLIM2/")["bids"]
    assert level["orders"] == sum(reply["ok"] for reply in replies)
