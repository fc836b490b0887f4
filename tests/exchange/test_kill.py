"""SIGKILL in the middle of a stream of orders loses nothing that was acknowledged."""

import json
import random
import threading
from collections import Counter
from contextlib import suppress

from websockets.exceptions import ConnectionClosed

from tests.harness.server import eventually
from tests.harness.socket import Socket

KILLS = 4
IN_FLIGHT = 40
QUEUE_PRICE = "1590.0"  # below the trading, so that a queue builds up there


class Dealer:
    """Streams orders with many in flight, and notes all that the server tells it."""

    def __init__(self, name, seed):
        self.name, self.dice = name, random.Random(seed)
        self.sent, self.acknowledged, self.fills = {}, {}, []

    def stream(self, server, slug):
        with suppress(ConnectionClosed), Socket(server, self.name, slug) as socket:
            socket.subscribe(f"account:{self.name}")
            for _ in range(IN_FLIGHT):
                self._send(socket)
            for text in socket.connection:
                frame = json.loads(text)
                if frame["type"] == "update":
                    self.fills += frame["data"]["fills"]
                elif frame["type"] == "reply" and frame["ok"]:
                    self.acknowledged[frame["id"]] = frame["order"]
                    self._send(socket)

    def _send(self, socket):
        side, price = self.dice.choice(
            [("buy", QUEUE_PRICE)]
            + [(side, str(self.dice.randint(1598, 1602))) for side in ("buy", "sell")]
        )
        order = {"symbol": "FKLIM2", "side": side, "price": price}
        order["quantity"] = self.dice.randint(1, 5)
        client_id = f"{self.name}-{len(self.sent)}"
        self.sent[client_id] = order
        socket.send("place", id=client_id, order=order)

    def check(self, api):
        orders = api.every("orders/", limit=1000)
        stored = {order["client_order_id"]: order for order in orders}
        assert len(stored) == len(orders)
        for client_id, told in self.acknowledged.items():
            assert stored[client_id]["id"] == told["id"]
            assert stored[client_id]["filled"] >= told["filled"]
        fills = api.every("fills/", limit=1000)
        by_trade = {(fill["trade_id"], fill["side"]): fill for fill in fills}
        assert len(by_trade) == len(fills)
        assert all(by_trade[fill["trade_id"], fill["side"]] == fill for fill in self.fills)
        filled = Counter()
        for fill in fills:
            filled[fill["order_id"]] += fill["quantity"]
        assert all(filled[order["id"]] == order["filled"] for order in orders)
        return stored

    def resend(self, server, slug, client_ids, stored):
        with Socket(server, self.name, slug) as socket:
            for client_id in client_ids:
                socket.send("place", id=client_id, order=self.sent[client_id])
            for client_id in client_ids:
                reply = socket.next("reply", id=client_id)
                assert reply["repeated"] == (client_id in stored)
                assert reply["order"]["id"] == stored.get(client_id, reply["order"])["id"]
                self.acknowledged[client_id] = reply["order"]


def test_every_acknowledged_order_and_fill_survives_sigkill(own_server):
    server, dice = own_server, random.Random(2)
    slug = server.new_session()
    dealers = [Dealer("dealer1", 1), Dealer("dealer2", 2)]
    for _ in range(KILLS):
        marks = [len(dealer.sent) for dealer in dealers]
        enough = len(dealers[0].acknowledged) + dice.randint(80, 200)
        threads = [threading.Thread(target=each.stream, args=(server, slug)) for each in dealers]
        for thread in threads:
            thread.start()
        eventually(lambda enough=enough: len(dealers[0].acknowledged) >= enough)
        server.kill()
        for thread in threads:
            thread.join()
        assert all(len(dealer.sent) > len(dealer.acknowledged) for dealer in dealers)

        server.start()
        for dealer, mark in zip(dealers, marks, strict=True):
            api = server.api(dealer.name, slug)
            dealer.resend(server, slug, list(dealer.sent)[mark:], dealer.check(api))
            assert dealer.check(api).keys() == dealer.sent.keys()

    # Selling into the queue shows its order: each fill must go to the next order that joined it.
    queue = sorted(
        (order["id"], order["quantity"])
        for dealer in dealers
        for order in dealer.acknowledged.values()
        if order["price"] == QUEUE_PRICE
    )
    seller = server.api("dealer1", slug)
    while seller.read("books/FKLIM2/")["bids"]:
        seller.place("sell", 500, QUEUE_PRICE, validity="fak")
    reached = sorted(
        (fill["trade_id"], fill["order_id"], fill["quantity"])
        for dealer in dealers
        for fill in server.api(dealer.name, slug).every("fills/", limit=1000)
        if fill["price"] == QUEUE_PRICE and fill["side"] == "buy"
    )
    in_turn = Counter()
    for _, order_id, quantity in reached:
        in_turn[order_id] += quantity
    assert len(queue) > 100
    assert list(in_turn.items()) == queue
