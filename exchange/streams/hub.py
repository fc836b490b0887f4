"""A process's one listener on the Channels layer. It hands ready frames to the sockets."""

import asyncio
import logging
from collections import defaultdict
from collections.abc import Iterable, Sequence
from contextlib import suppress
from itertools import groupby
from operator import itemgetter
from typing import Any, Protocol

from channels.layers import get_channel_layer

from exchange import gateway
from exchange.host.messages import Watch
from exchange.monitoring import metrics
from exchange.refusals import Refused
from exchange.streams.layer import GROUP
from exchange.wire import frames

logger = logging.getLogger(__name__)

HEARTBEAT = 1.0  # seconds
REJOIN_EVERY = 3600.0  # a layer forgets a group's members after a day

Framed = Sequence[str]  # a stream's name, and a frame of it


class Listener(Protocol):
    """None of these may wait, or one socket would hold up the rest."""

    session_id: int
    user_id: int

    def deliver(self, updates: Sequence[Framed]) -> None: ...

    def resync(self) -> None: ...

    def recheck(self) -> None: ...


class Hub:
    def __init__(self) -> None:
        self.listeners: set[Listener] = set()
        self._streams: defaultdict[tuple[int, str], set[Listener]] = defaultdict(set)
        self._last: dict[int, tuple[int, int]] = {}  # each session's fence and number

    def join(self, listener: Listener) -> None:
        self.listeners.add(listener)
        self.subscribe(listener, frames.CLOCK)

    def leave(self, listener: Listener) -> None:
        self.listeners.discard(listener)
        self.unsubscribe(listener, frames.CLOCK)

    def subscribe(self, listener: Listener, stream: str) -> None:
        self._streams[listener.session_id, stream].add(listener)

    def unsubscribe(self, listener: Listener, stream: str) -> None:
        key = (listener.session_id, stream)
        self._streams[key].discard(listener)
        if not self._streams[key]:
            del self._streams[key]

    async def run(self) -> None:
        layer = get_channel_layer()
        assert layer is not None
        metrics.SOCKETS.set_function(self.listeners.__len__)
        await asyncio.gather(self._listen(layer), self._beat())

    def take(self, message: dict[str, Any]) -> None:
        if message["type"] == "recheck":
            for listener in list(self.listeners):
                if listener.session_id == message["session"] or listener.user_id == message["user"]:
                    listener.recheck()
            return
        session_id, fence, number = message["session"], message["fence"], message["number"]
        last_fence, last_number = self._last.get(session_id, (min(fence, 1), 0))
        if fence < last_fence:  # from a host that woke late
            return
        self._last[session_id] = fence, number
        if (fence, number) != (last_fence, last_number + 1):
            metrics.STREAM_GAPS.inc()
            for listener in [each for each in self.listeners if each.session_id == session_id]:
                listener.resync()
        self._deliver(session_id, message["frames"])

    def _deliver(self, session_id: int, updates: Iterable[Framed]) -> None:
        """Each socket is called once, with all that is for it."""
        shares = defaultdict[Listener, list[Framed]](list)
        for stream, same in groupby(updates, itemgetter(0)):
            run = list(same)
            for listener in self._streams.get((session_id, stream), ()):
                shares[listener] += run
        for listener, share in shares.items():
            listener.deliver(share)

    async def _listen(self, layer: Any) -> None:
        channel = None
        while True:
            try:
                channel = channel or await layer.new_channel()
                await layer.group_add(GROUP, channel)
                async with asyncio.TaskGroup() as tasks:
                    tasks.create_task(self._stay(layer, channel))
                    tasks.create_task(self._receive(layer, channel))
            except Exception as error:
                logger.error("The Channels layer can't be joined: %r", error)
                await asyncio.sleep(HEARTBEAT)

    async def _stay(self, layer: Any, channel: str) -> None:
        while True:
            await asyncio.sleep(REJOIN_EVERY)
            await layer.group_add(GROUP, channel)

    async def _receive(self, layer: Any, channel: str) -> None:
        while True:
            message = await layer.receive(channel)
            try:
                self.take(message)
            except Exception:
                logger.exception("A message could not be handed on")

    async def _beat(self) -> None:
        """The clock comes from the host, so that silence also tells of a host that is stuck."""
        asking: dict[int, asyncio.Task[None]] = {}  # so that one stuck host silences no other
        while True:
            await asyncio.sleep(HEARTBEAT)
            asking = {session_id: task for session_id, task in asking.items() if not task.done()}
            watched = defaultdict(list)
            for session_id, stream in self._streams:
                watched[session_id].append(stream)
            for session_id in watched.keys() - asking.keys():
                asking[session_id] = asyncio.create_task(self._ask(session_id, watched[session_id]))

    async def _ask(self, session_id: int, streams: list[str]) -> None:
        watch = Watch(tuple(filter(frames.is_watched, streams)))
        with suppress(Refused):
            clock = await gateway.arrival(gateway.post(session_id, watch))
            self._deliver(session_id, [(frames.CLOCK, frames.encode(frames.ClockFrame(clock)))])


hub = Hub()
