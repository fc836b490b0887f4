"""Dealers who each watch five books and send an order a second, whether or not it is answered."""

import asyncio
import gc
import random
import re
import time
from bisect import bisect_left
from collections import defaultdict
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from itertools import cycle

from bench.class_session import ClassSession
from bench.lean_socket import LeanSocket
from bench.site import PATIENCE
from bench.target import percentile

WARM_UP = 3  # seconds of orders that are not timed, as is the next
COOL_DOWN = 1
GENERATOR = "the dealers"
# Beside its books, a terminal follows these all the time.
TERMINAL = (
    *("instruments", "stocks", "trades", "products", "requests", "marks", "overview"),
    *("funds:{}", "standing:{}", "requests:{}", "news:{}", "tasks:{}"),
)

_BOOK = b'{"type":"update","stream":"book:'
_ACCOUNT = b'{"type":"update","stream":"account:'
_UPDATE = b'{"type":"update"'
_SNAPSHOT = b'{"type":"snapshot"'
_ACCEPTED = re.compile(rb'\{"type":"reply","id":"(\d+)","ok":true')
_STREAM = re.compile(rb'"stream":"(?:book:)?([^"]+)","sequence":(\d+)')
_CLIENT_ID = re.compile(rb'"client_order_id":"(\d+)"')


@dataclass
class Order:
    symbol: bytes
    due: float
    timed: bool
    acknowledged: float = 0
    sequence: int = 0  # of the commit that had it


@dataclass
class Timings:
    """In milliseconds from when each order was due. `cpu` is each part's, for one order."""

    acknowledged: list[float] = field(default_factory=list)
    shown: list[float] = field(default_factory=list)
    cpu: dict[str, float] = field(default_factory=dict)


class Dealer:
    def __init__(self, session: ClassSession, name: str, last_read: dict[bytes, float]) -> None:
        """`last_read` is the session's: when each update of a book reached its last dealer."""
        self.session, self.name = session, name
        self.socket = LeanSocket(self._hear)
        self.orders: list[Order] = []
        self.awaited: set[bytes] = set()  # the streams that have had no snapshot yet
        self.book_updates = 0
        self._flow = session.orders(name)
        self._last_read = last_read

    async def connect(self, url: str, others: Sequence[str]) -> None:
        await self.socket.open(url, self.session.path, self.session.tokens[self.name])
        books = [b"book:" + each for each in self.session.symbols]
        streams = [*books, *(e.format(self.name).encode() for e in ("account:{}", *others))]
        self.awaited = {each.removeprefix(b"book:") for each in streams}
        self.socket.send(*(b'{"type":"subscribe","stream":"%s"}' % each for each in streams))

    def send(self, due: float, timed: bool) -> None:
        symbol, frame = next(self._flow)
        self.orders.append(Order(symbol, due, timed))
        self.socket.send(frame)

    def _hear(self, frame: bytes, now: float) -> None:
        if frame.startswith(_BOOK):
            self._last_read[frame[: frame.find(b',"previous"')]] = now
            self.book_updates += 1
        elif frame.startswith(_ACCOUNT):
            sequence = int(_STREAM.findall(frame, 0, 200)[0][1])
            for order in (self.orders[int(each)] for each in _CLIENT_ID.findall(frame)):
                order.sequence = order.sequence or sequence
        elif frame.startswith(_UPDATE):
            pass
        elif frame.startswith(_SNAPSHOT):
            if self.awaited:
                self.awaited.discard(_STREAM.findall(frame, 0, 200)[0][0])
        elif accepted := _ACCEPTED.match(frame):
            self.orders[int(accepted[1])].acknowledged = now
        elif not frame.startswith((b'{"type":"clock"', b'{"type":"hello"')):
            self.socket.trouble = frame.decode()


class Crowd:
    def __init__(self, sessions: Sequence[ClassSession]) -> None:
        self._last_read: dict[ClassSession, dict[bytes, float]] = {each: {} for each in sessions}
        self._dealers = [
            Dealer(session, name, last_read)
            for session, last_read in self._last_read.items()
            for name in session.tokens
        ]

    async def connect(self, urls: Sequence[str], streams: Sequence[str] = ()) -> None:
        """Each session's dealers are spread over all the `urls`."""
        for dealer, url in zip(self._dealers, cycle(urls)):
            await dealer.connect(url, streams)
        await self._until(lambda dealer: not dealer.awaited)

    async def trade(
        self, seconds: int, cpu: Callable[[], Mapping[str, float]], every: int = 1
    ) -> Timings:
        """Each order is due at a seeded moment of its second, or of `every` so many."""
        for dealer in self._dealers:
            for order in dealer.orders:
                order.timed = False
        draw, end = random.Random(1), WARM_UP + seconds
        starts = range(0, end + COOL_DOWN, every)
        moments = [(at + every * draw.random(), each) for at in starts for each in self._dealers]
        moments.sort(key=lambda each: each[0])
        gc.disable()  # a pause of ours would be taken for the server's
        began, before = time.monotonic(), {**cpu(), GENERATOR: time.process_time()}
        for moment, dealer in moments:
            await asyncio.sleep(began + moment - time.monotonic())
            dealer.send(began + moment, WARM_UP <= moment < end)
        await self._until(lambda each: all(e.acknowledged and e.sequence for e in each.orders))
        after = {**cpu(), GENERATOR: time.process_time()}
        await asyncio.sleep(COOL_DOWN)
        await self._until(lambda each: each.book_updates == len(self._last_read[each.session]))
        gc.enable()
        timings = self._timings()
        timings.cpu = {part: 1000 * (after[part] - before[part]) / len(moments) for part in after}
        return timings

    def close(self) -> None:
        for dealer in self._dealers:
            dealer.socket.close()

    async def _until(self, done: Callable[[Dealer], bool]) -> None:
        deadline = time.monotonic() + PATIENCE
        while True:
            for dealer in self._dealers:
                if dealer.socket.trouble:
                    raise RuntimeError(f"{dealer.name}: {dealer.socket.trouble}")
            if all(map(done, self._dealers)):
                return
            if time.monotonic() > deadline:
                raise TimeoutError(f"The server left a dealer waiting for {PATIENCE} s.")
            await asyncio.sleep(0.1)

    def _timings(self) -> Timings:
        """An order is shown when the last dealer has read a book that is as late as it."""
        timings = Timings()
        for session, last_read in self._last_read.items():
            books = defaultdict[bytes, list[tuple[int, float]]](list)
            for update, at in last_read.items():
                symbol, sequence = _STREAM.findall(update)[0]
                books[symbol].append((int(sequence), at))
            dealers = [each for each in self._dealers if each.session is session]
            for order in (e for dealer in dealers for e in dealer.orders if e.timed):
                timings.acknowledged.append(1000 * (order.acknowledged - order.due))
                updates = books[order.symbol]
                # The last of a book's orders have no update if they undid each other at once.
                if (place := bisect_left(updates, (order.sequence, 0))) < len(updates):
                    timings.shown.append(1000 * (updates[place][1] - order.due))
        return timings


def report(timings: Timings) -> None:
    for what, times in (("acknowledged", timings.acknowledged), ("shown", timings.shown)):
        ranks = ", ".join(f"p{rank} {percentile(times, rank):.1f}" for rank in (50, 95, 99, 100))
        print(f"    {len(times):,} orders {what}, in ms: {ranks}")
    print("    CPU for an order, in ms:", ", ".join(f"{a} {b:.2f}" for a, b in timings.cpu.items()))
