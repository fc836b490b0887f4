"""The session and the orders of the benchmarks that load a server through its sockets."""

import random
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import count
from typing import Any, Protocol

from engine.products.catalogue import USUAL_REFERENCES

# The months that are traded, nearest first: five books in all.
MONTHS = {"FKLI": 2, "FCPO": 3}
CASH = "100000000"  # so that every order's credit is checked, and none is refused
_PLACE = (
    b'{"type":"place","id":"%d","order":{"symbol":"%s","side":"%s","quantity":%d,"price":"%s"}}'
)


class Api(Protocol):
    def call(self, user: str, method: str, path: str, body: object = None) -> Any: ...


class ClassSession:
    """It is started, with no bots."""

    def __init__(self, site: Api, slug: str, tokens: dict[str, str]) -> None:
        self.slug, self.tokens = slug, tokens
        self.path = f"/ws/v1/sessions/{slug}/"
        listings = [{"product": each, "reference": USUAL_REFERENCES[each]} for each in MONTHS]
        settings = {"slug": slug, "name": slug, "listings": listings, "dealers": list(tokens)}
        when = {"start_date": "2012-05-21", "start_time": "10:30"}
        site.call("instructor", "POST", "sessions/", settings | when | {"starting_cash": CASH})
        site.call("instructor", "POST", f"sessions/{slug}/control/", {"action": "start"})
        self._prices: dict[bytes, Sequence[bytes]] = {}
        for code, months in MONTHS.items():
            listed = site.call("instructor", "GET", f"sessions/{slug}/instruments/?product={code}")
            for each in listed["results"][:months]:
                reference, tick = Decimal(each["reference"]), Decimal(each["tick"])
                prices = [str(reference + ticks * tick).encode() for ticks in range(-3, 4)]
                self._prices[each["symbol"].encode()] = prices
        self.symbols = list(self._prices)

    def orders(self, seed: str) -> Iterator[tuple[bytes, bytes]]:
        """Each one's symbol and frame, with ids from 0. A side has five prices, so all are in
        view, and three of them are the other side's too.
        """
        draw = random.Random(seed)
        for number in count():
            symbol, buys = draw.choice(self.symbols), draw.random() < 0.5
            price = self._prices[symbol][draw.randrange(5) + (0 if buys else 2)]
            side = b"buy" if buys else b"sell"
            yield symbol, _PLACE % (number, symbol, side, draw.randint(1, 5), price)
