"""Passing requests and answers between two processes, in order and once, through Redis streams.

Reading a stream takes nothing from it, and a parcel is sent until Redis has it and is numbered so
that a copy is ignored. So a cut connection loses nothing. A Redis that restarts empty does.
"""

import logging
import threading
import time
from collections import defaultdict
from collections.abc import Callable
from contextlib import suppress
from itertools import count
from queue import Empty, SimpleQueue
from typing import NamedTuple

from msgspec import DecodeError, Struct, msgpack
from redis import RedisError

from exchange.cluster.connections import key, redis

logger = logging.getLogger(__name__)

VERSION = 1
MOST_AT_ONCE = 1000
KEPT = 60  # seconds that a mailbox outlasts its last parcel, as are the next three
GIVE_UP_AFTER = 30.0
TRY_EVERY = 0.2
LONGEST_READ = 0.5


class Item(Struct, frozen=True, array_like=True):
    """A request or its answer, under one lease. An answer with no body is "not my session"."""

    number: int
    session_id: int
    fence: int
    body: bytes | None


class _Parcel(Struct, array_like=True):
    version: int
    sender: str
    number: int
    items: list[Item]


class _Outgoing(NamedTuple):
    to: str
    item: Item
    deadline: float  # its sender has given up by then, so an order must not arrive later


_PARCEL = msgpack.Decoder(_Parcel)


class Mailbox:
    def __init__(self, name: str, receive: Callable[[str, list[Item]], None]) -> None:
        """`receive` is given each parcel's sender and items, on a thread of the mailbox's."""
        self.name, self._receive = name, receive
        self.heard_at = time.monotonic()  # from Redis, even if it had nothing
        self._outgoing: SimpleQueue[_Outgoing | None] = SimpleQueue()
        self._numbers = count(1)
        self._last_from: dict[str, int] = {}
        self._closed = False
        self._sender = threading.Thread(target=self._send_all, name="mail out", daemon=True)

    def open(self) -> None:
        self._sender.start()
        threading.Thread(target=self._read_all, name="mail in", daemon=True).start()

    def close(self, wait: float) -> None:
        """What waits to be sent has so many seconds to go."""
        self._outgoing.put(None)
        if self._sender.is_alive():
            self._sender.join(wait)
        self._closed = True

    def send(self, to: str, item: Item) -> None:
        self._outgoing.put(_Outgoing(to, item, time.monotonic() + GIVE_UP_AFTER))

    def _send_all(self) -> None:
        while not self._closed:
            waiting = [self._outgoing.get()]
            with suppress(Empty):
                while len(waiting) < MOST_AT_ONCE:
                    waiting.append(self._outgoing.get_nowait())
            self._deliver(list(filter(None, waiting)), next(self._numbers))
            if None in waiting:
                return

    def _deliver(self, waiting: list[_Outgoing], number: int) -> None:
        while not self._closed:
            now, by_reader = time.monotonic(), defaultdict(list)
            for to, item, deadline in waiting:
                if now < deadline:
                    by_reader[to].append(item)
            commands = redis().pipeline(transaction=False)
            for to, items in by_reader.items():
                parcel = _Parcel(VERSION, self.name, number, items)
                commands.xadd(key("mail", to), {"parcel": msgpack.encode(parcel)})
                commands.expire(key("mail", to), KEPT)
            try:
                commands.execute()
            except RedisError:
                time.sleep(TRY_EVERY)
            else:
                return

    def _read_all(self) -> None:
        stream, last, trimmed_at, failing = key("mail", self.name), b"0-0", 0.0, False
        while not self._closed:
            try:
                if time.monotonic() - trimmed_at > 1:
                    redis().xtrim(stream, minid=last, approximate=False)
                    trimmed_at = time.monotonic()
                found = redis().xread({stream: last}, count=100, block=int(LONGEST_READ * 1000))
            except RedisError as error:
                if not failing:
                    logger.error("Redis can't be reached: %s", error)
                failing = True
                time.sleep(TRY_EVERY)
                continue
            self.heard_at, failing = time.monotonic(), False
            for entry_id, fields in found[0][1] if found else ():
                last = entry_id
                try:
                    self._open(fields[b"parcel"])
                except Exception:
                    logger.exception("A parcel could not be taken")

    def _open(self, data: bytes) -> None:
        parcel = _PARCEL.decode(data)
        if parcel.version != VERSION:
            raise DecodeError(f"{parcel.sender} runs another release of Lantai.")
        if parcel.number > self._last_from.get(parcel.sender, 0):
            self._last_from[parcel.sender] = parcel.number
            self._receive(parcel.sender, parcel.items)
