"""A process's one listener on the Channels layer. It hands ready frames to the sockets."""

import asyncio
import logging
from collections import defaultdict
from contextlib import suppress
from typing import Any, Protocol

from channels.layers import get_channel_layer

from exchange import gateway
from exchange.host.messages import Watch
from exchange.refusals import Refused
from exchange.streams.layer import GROUP
from exchange.wire import frames

logger = logging.getLogger(__name__)

HEARTBEAT = 1.0  # seconds
REJOIN_EVERY = 3600.0  # a layer forgets a group's members after a day


class Listener(Protocol):
    """None of these may wait, or one socket would hold up the rest."""

    session_id: int
    user_id: int

    def deliver(self, stream: str, frame: str) -> None: ...

    def resync(self) -> None: ...

    def recheck(self) -> None: ...


class Hub:
    def __init__(self) -> None:
        self.listeners: set[Listener] = set()
        self._streams: defaultdict[tuple[int, str], set[Listener]] = defaultdict(set)
        self._last_number = 0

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
        channel = await layer.new_channel()
        await asyncio.gather(self._stay(layer, channel), self._listen(layer, channel), self._beat())

    def take(self, message: dict[str, Any]) -> None:
        if message["type"] == "recheck":
            for listener in list(self.listeners):
                if listener.session_id == message["session"] or listener.user_id == message["user"]:
                    listener.recheck()
            return
        if message["number"] != self._last_number + 1:
            for listener in list(self.listeners):
                listener.resync()
        self._last_number = message["number"]
        for stream, frame in message["frames"]:
            self._deliver(message["session"], stream, frame)

    def _deliver(self, session_id: int, stream: str, frame: str) -> None:
        for listener in list(self._streams.get((session_id, stream), ())):
            listener.deliver(stream, frame)

    async def _stay(self, layer: Any, channel: str) -> None:
        while True:
            await layer.group_add(GROUP, channel)
            await asyncio.sleep(REJOIN_EVERY)

    async def _listen(self, layer: Any, channel: str) -> None:
        while True:
            message = await layer.receive(channel)
            try:
                self.take(message)
            except Exception:
                logger.exception("A message could not be handed on")

    async def _beat(self) -> None:
        """The clock comes from the host, so that silence also tells of a host that is stuck."""
        while True:
            await asyncio.sleep(HEARTBEAT)
            for session_id in {listener.session_id for listener in self.listeners}:
                streams = (stream for session, stream in self._streams if session == session_id)
                watch = Watch(tuple(filter(frames.is_watched, streams)))
                with suppress(Refused):
                    clock = await gateway.arrival(gateway.post(session_id, watch))
                    self._deliver(session_id, frames.CLOCK, frames.encode(frames.ClockFrame(clock)))


hub = Hub()
