"""A program's socket: read-only and revoked tokens, and resuming an account's fills."""

from typing import get_args

from msgspec import inspect

from terminal.socket import requests
from tests.exchange.test_api_batches import place, send
from tests.harness.socket import Socket
from tests.permissions.test_sockets import example
from tests.terminal.test_socket import BID, close_code

STREAM = "account:dealer1"


def test_a_read_only_token_only_looks_and_a_revoked_one_is_cut_off(server):
    slug = server.new_session()
    api, tokens = server.api("dealer1", slug), f"{server.url}/api/v1/tokens/"
    made = api.post(tokens, json={"name": "look", "read_only": True}).json()
    headers = {"Authorization": f"Token {made['secret']}"}
    with (
        Socket(server, None, slug, headers=headers) as look,
        Socket(server, "dealer1", slug) as own,
    ):
        look.subscribe(STREAM)
        frames = [example(inspect.type_info(each)) for each in get_args(requests.Request)]
        let_in = {e["type"] for e in frames if look.ask(**e).get("code") != "read_only"}
        assert let_in == {"preview", "cost"}
        assert own.ask("place", order=BID)["ok"]
        assert look.next("update", stream=STREAM)["data"]["orders"][0]["price"] == "1599.0"
        api.delete(f"{tokens}{made['id']}/").raise_for_status()
        assert close_code(look) == 4401
        assert own.ask("place", order=BID)["ok"]


def test_resuming_gives_every_fill_since_a_sequence_once(server):
    server.add_users("seller")
    slug = server.new_session(dealers=["dealer1", "seller"])
    buyer, seller = server.api("dealer1", slug), server.api("seller", slug)

    def trade(lots):
        buyer.place("buy", lots, "1600")
        send(seller, *[place(None, "1600", side="sell", quantity=1)] * lots).raise_for_status()

    trade(2)
    with Socket(server, "dealer1", slug) as socket:
        first = socket.subscribe(STREAM)
    for _ in range(6):
        trade(175)
    with Socket(server, "dealer1", slug) as socket:
        socket.send("subscribe", stream=STREAM, after=first["sequence"])
        missed = socket.next("missed")
        trade(1)  # it is not subscribed, so no update overtakes the older fills
        socket.send("subscribe", stream=STREAM, after=missed["sequence"])
        rest = socket.next("snapshot")
        trade(3)
        live = []
        while len(live) < 3:
            update = socket.next("update")
            live += update["data"]["fills"] * (update["sequence"] > rest["sequence"])
        assert (len(missed["fills"]), len(rest["data"]["fills"])) == (1000, 51)
        seen = [*first["data"]["fills"], *missed["fills"], *rest["data"]["fills"], *live]
        assert seen == buyer.every("fills/", limit=1000)
        assert rest["data"]["positions"][0]["quantity"] == 1053
        for stream, after in ((STREAM, 10**9), ("trades", 0)):
            socket.send("subscribe", stream=stream, after=after)
            assert socket.next("error", stream=stream)["code"] == "invalid"
