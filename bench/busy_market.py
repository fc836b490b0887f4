"""A session in which one program quotes and trades 20 futures at a steady rate."""

import json
import random
import threading
import time
from collections import deque
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import count, cycle, islice
from typing import Any

from websockets.sync.client import ClientConnection, connect

from bench.site import PATIENCE, Site
from engine.products.catalogue import USUAL_REFERENCES

SLUG = "busy"
TRADER = "dealer2"
INSTRUMENTS = 20
# A turn is one trade, one new resting order and one cancellation: four requests.
RATE = 100  # turns a second, among all the instruments
TURNS_AT_ONCE = 4
RESTING = 16
TRADES_WITHIN = 2  # ticks of the reference price. An order that is further away only rests.


@dataclass
class Contract:
    symbol: str
    reference: Decimal
    tick: Decimal
    resting: deque[int] = field(default_factory=deque)

    def price(self, ticks: int) -> str:
        return str(self.reference + ticks * self.tick)


def open_session(site: Site, dealer: str) -> list[Contract]:
    """FKLI's front month is the first. No bots trade, here or in the demo."""
    site.call("instructor", "POST", "sessions/demo/control/", {"action": "pause"})
    products = ("FKLI", "FCPO", "FGLD")
    settings = {
        "slug": SLUG,
        "name": "Busy",
        "listings": [{"product": e, "reference": USUAL_REFERENCES[e]} for e in products],
        "dealers": [dealer, TRADER],
        "start_date": "2012-05-21",
        "start_time": "10:30",
    }
    site.call("instructor", "POST", "sessions/", settings)
    site.call("instructor", "POST", f"sessions/{SLUG}/control/", {"action": "start"})
    contracts = [
        Contract(each["symbol"], Decimal(each["reference"]), Decimal(each["tick"]))
        for code in products
        for each in site.call(TRADER, "GET", f"sessions/{SLUG}/instruments/?product={code}")[
            "results"
        ]
    ]
    if len(contracts) < INSTRUMENTS:
        raise RuntimeError(f"Only {len(contracts)} futures are listed.")
    return contracts[:INSTRUMENTS]


class Trader:
    def __init__(self, contracts: list[Contract], rate: int) -> None:
        self._rate = rate
        self.trades = 0
        self.stopping = threading.Event()
        self._contracts = cycle(contracts)
        self._random = random.Random(1)
        self._ids = count(1)

    def run(self, socket: ClientConnection) -> None:
        """It waits for its replies, so a slow server lowers the rate and builds no queue."""
        due = time.monotonic()
        while not self.stopping.wait(max(0.0, due - time.monotonic())):
            due = max(due + TURNS_AT_ONCE / self._rate, time.monotonic() - 1)
            turns = islice(self._contracts, TURNS_AT_ONCE)
            asked = {
                f"r{next(self._ids)}": (contract, request)
                for contract in turns
                for request in self._turn(contract)
            }
            for name, (_, request) in asked.items():
                socket.send(json.dumps({"id": name, **request}))
            while asked:
                frame = json.loads(socket.recv(PATIENCE))
                if frame["type"] == "reply":
                    self._answered(asked.pop(frame["id"])[0], frame)

    def _turn(self, contract: Contract) -> Iterator[dict[str, Any]]:
        def place(side: str, ticks: int, lots: int, **terms: str) -> dict[str, Any]:
            order = {"symbol": contract.symbol, "side": side, "price": contract.price(ticks)}
            return {"type": "place", "order": {**order, "quantity": lots, **terms}}

        between = self._random.randint
        ticks, lots = between(-TRADES_WITHIN, TRADES_WITHIN), between(1, 9)
        first, second = self._random.sample(["buy", "sell"], 2)
        yield place(first, ticks, lots)
        yield place(second, ticks, lots, validity="fak")
        away = TRADES_WITHIN + between(1, 5)
        yield place(first, -away if first == "buy" else away, between(1, 20), validity="gtc")
        if len(contract.resting) >= RESTING:
            yield {"type": "cancel", "order_id": contract.resting.popleft()}

    def _answered(self, contract: Contract, reply: dict[str, Any]) -> None:
        if not reply["ok"]:
            raise RuntimeError(f"The trader was refused in {contract.symbol}: {reply['detail']}")
        order = reply["order"]
        if reply["action"] == "place" and order["validity"] == "gtc":
            contract.resting.append(order["id"])
        self.trades += order["validity"] == "fak" and order["status"] == "filled"


@contextmanager
def trading(site: Site, contracts: list[Contract], rate: int) -> Iterator[Trader]:
    address = f"{site.url.replace('http', 'ws', 1)}/ws/v1/sessions/{SLUG}/"
    trader = Trader(contracts, rate)
    with (
        connect(address, additional_headers=site.headers(TRADER), proxy=None) as socket,
        ThreadPoolExecutor(1) as thread,
    ):
        running = thread.submit(trader.run, socket)
        try:
            yield trader
        finally:
            trader.stopping.set()
            running.result()
