"""A program that trades through any fault as `docs/socket.md` says, and notes all it is told."""

import json
import random
import threading
import time
from contextlib import suppress
from typing import Any

from websockets.exceptions import WebSocketException
from websockets.sync.client import ClientConnection, connect

from bench.cluster import Cluster, until

ORDER_EVERY = 0.05  # seconds
AGAIN_AFTER = 0.25
MOST_IN_FLIGHT = 20
PASSING = ("storage", "unavailable")


class SteadyDealer:
    def __init__(self, cluster: Cluster, slug: str, name: str, seed: int) -> None:
        self._cluster, self.slug, self.name = cluster, slug, name
        self._dice, self._web = random.Random(seed), seed
        self.sending, self._settled, self._stopped = True, False, False
        self.acknowledged: dict[str, int] = {}  # each client id's order
        self.refused: list[dict[str, Any]] = []
        self.last_sent_at = 0.0  # of the orders that have been acknowledged
        self.resyncs = 0
        self.fills: set[tuple[int, int, int]] = set()  # trade, order and lots
        self._shown: dict[int, dict[str, Any]] = {}  # the orders that its stream tells of
        self._open: dict[str, tuple[dict[str, Any], float]] = {}  # with when each was first sent
        self._due: dict[str, float] = {}
        self._count, self._subscribe_at = 0, 0.0
        self._thread = threading.Thread(target=self._run, daemon=True)
        self._thread.start()

    def stop(self) -> None:
        self._stopped = True
        self._thread.join()

    def audit(self) -> list[str]:
        """Once every dealer has settled: how the database differs from what it was told."""
        own = "JOIN exchange_session s ON s.id = session_id WHERE slug = %s AND account = %s"
        columns = "client_id, number, status, filled"
        rows = self._cluster.query(
            f"SELECT {columns} FROM exchange_order {own}", self.slug, self.name
        )
        fills = f"SELECT trade_number, order_number, quantity FROM exchange_fill {own}"
        found = [f"refused: {each}" for each in self.refused]
        if len(rows) != len({row[0] for row in rows}):
            found.append("an order was doubled")
        if differing := {row[:2] for row in rows} ^ set(self.acknowledged.items()):
            found.append(f"stored or acknowledged, but not both: {sorted(differing)}")
        if lost := self.fills.copy() - set(self._cluster.query(fills, self.slug, self.name)):
            found.append(f"fills that were told of, and are not stored: {sorted(lost)}")
        working = {number: filled for _, number, status, filled in rows if status == "working"}
        until(lambda: self._working() == working, f"{self.name}'s stream to match the database")
        return [f"{self.name} in {self.slug}: {each}" for each in found]

    def settle(self) -> None:
        self.sending = False
        until(lambda: self._settled, f"{self.name}'s last answers")

    def _working(self) -> dict[int, int]:
        shown = self._shown.copy().items()
        return {number: each["filled"] for number, each in shown if each["status"] == "working"}

    def _run(self) -> None:
        while not self._stopped:
            urls, self._web = self._cluster.urls, self._web + 1
            url = f"ws{urls[self._web % len(urls)][4:]}/ws/v1/sessions/{self.slug}/"
            headers = self._cluster.headers(self.name)
            with (
                suppress(OSError, WebSocketException),
                connect(url, additional_headers=headers, proxy=None, max_size=None) as line,
            ):
                line.recv()
                self._due, self._subscribe_at = dict.fromkeys(self._open, 0.0), 0.0
                self._trade(line)
            time.sleep(AGAIN_AFTER)

    def _trade(self, line: ClientConnection) -> None:
        next_at = 0.0
        while not self._stopped:
            now, sending = time.monotonic(), self.sending
            self._settled = not (sending or self._open)
            if now >= self._subscribe_at:
                line.send(json.dumps({"type": "subscribe", "stream": f"account:{self.name}"}))
                self._subscribe_at = float("inf")
            if sending and now >= next_at and len(self._open) < MOST_IN_FLIGHT:
                self._count, next_at = self._count + 1, now + ORDER_EVERY
                self._open[client_id := f"o{self._count}"] = self._new_order(), now
                self._due[client_id] = now
            for client_id in [each for each, at in self._due.items() if at <= now]:
                del self._due[client_id]
                order = self._open[client_id][0]
                line.send(json.dumps({"type": "place", "id": client_id, "order": order}))
            with suppress(TimeoutError):
                self._take(json.loads(line.recv(ORDER_EVERY / 2)))

    def _new_order(self) -> dict[str, Any]:
        side, price = self._dice.choice(("buy", "sell")), self._dice.randint(1598, 1602)
        lots = self._dice.randint(1, 3)
        return {"symbol": "FKLIM2", "side": side, "price": str(price), "quantity": lots}

    def _take(self, frame: dict[str, Any]) -> None:
        later = time.monotonic() + AGAIN_AFTER
        if frame["type"] == "reply":
            if frame["ok"]:
                self.acknowledged[frame["id"]] = frame["order"]["id"]
                self.last_sent_at = max(self.last_sent_at, self._open.pop(frame["id"])[1])
            elif frame["code"] in PASSING:
                self._due[frame["id"]] = later
            else:
                self.refused.append(frame)
                del self._open[frame["id"]]
        elif frame["type"] in ("resync", "error"):
            self.resyncs += frame["type"] == "resync"
            self._subscribe_at = later
        elif frame["type"] in ("snapshot", "update"):
            orders = {each["id"]: each for each in frame["data"]["orders"]}
            self._shown = orders if frame["type"] == "snapshot" else self._shown | orders
            fills = frame["data"]["fills"]
            self.fills |= {(e["trade_id"], e["order_id"], e["quantity"]) for e in fills}
