"""One socket's streams: a snapshot first, then every update that may come after it."""

import asyncio
from contextlib import nullcontext

from exchange.access import Access
from exchange.refusals import Refused
from exchange.streams.hub import Listener, hub
from exchange.streams.snapshots import check_stream, is_from_tables, snapshot_of
from exchange.wire import frames
from terminal.socket.outbox import MAX_STREAM_FRAMES, Outbox

MAX_SUBSCRIPTIONS = 200


class Subscriptions:
    def __init__(self, listener: Listener, outbox: Outbox) -> None:
        self._listener = listener
        self._outbox = outbox
        self._reading = asyncio.Lock()
        # While a stream's snapshot is being made, its updates wait in a list.
        self._streams: dict[str, list[str] | None] = {}

    def open(self, access: Access, stream: str) -> list[str]:
        check_stream(access, stream)
        if stream not in self._streams and len(self._streams) >= MAX_SUBSCRIPTIONS:
            raise Refused("too_many", f"A socket has at most {MAX_SUBSCRIPTIONS} subscriptions.")
        early: list[str] = []
        self._streams[stream] = early
        hub.subscribe(self._listener, stream)
        return early

    async def start(self, access: Access, stream: str, early: list[str]) -> None:
        """Send an opened stream's snapshot, unless it was closed or opened again meanwhile."""
        try:
            # One at a time from the tables, so that a socket can't crowd out the others.
            async with self._reading if is_from_tables(stream) else nullcontext():
                if self._streams.get(stream) is not early:
                    return
                snapshot = await snapshot_of(access, stream)
        except Refused as refusal:
            if self._streams.get(stream) is early:
                self.close(stream)
                self._outbox.put(frames.encode(frames.Error(refusal.code, refusal.detail, stream)))
            return
        if self._outbox.behind:
            self.resync()
        elif self._streams.get(stream) is early:
            self._streams[stream] = None
            for frame in (frames.encode(snapshot), *early):
                self._outbox.put(frame, of_stream=True)

    def deliver(self, stream: str, frame: str) -> None:
        early = self._streams.get(stream)
        if self._outbox.behind or len(early or ()) >= MAX_STREAM_FRAMES:
            self.resync()
        elif early is None:
            self._outbox.put(frame, of_stream=True)
        else:
            early.append(frame)

    def close(self, stream: str) -> None:
        if stream in self._streams:
            del self._streams[stream]
            hub.unsubscribe(self._listener, stream)

    def close_all(self) -> None:
        for stream in list(self._streams):
            self.close(stream)

    def resync(self) -> None:
        self.close_all()
        self._outbox.drop_stream_frames()
        self._outbox.put(frames.encode(frames.Resync()))
