"""One socket's streams: a snapshot first, then every update that may come after it."""

import asyncio
from collections.abc import Sequence
from contextlib import nullcontext

from exchange.access import Access
from exchange.refusals import Refused, invalid
from exchange.streams.hub import Framed, Listener, hub
from exchange.streams.snapshots import check_stream, is_from_tables, snapshot_after, snapshot_of
from exchange.wire import frames
from exchange.wire.recusing import recused_frame
from terminal.socket.outbox import MAX_STREAM_FRAMES, Outbox

MAX_SUBSCRIPTIONS = 200


class Subscriptions:
    def __init__(self, listener: Listener, outbox: Outbox) -> None:
        self._listener = listener
        self._outbox = outbox
        self._reading = asyncio.Lock()
        self._streams: set[str] = set()
        # While a stream's snapshot is being made, its updates wait here.
        self._early: dict[str, list[str]] = {}
        self._interests: tuple[str, ...] = ()  # of an operator who deals, once they read the queue

    def open(self, access: Access, stream: str, after: int | None = None) -> list[str]:
        check_stream(access, stream)
        if after is not None and not stream.startswith(frames.ACCOUNT):
            raise invalid("`after` is only for an account:NAME stream.")
        if stream not in self._streams and len(self._streams) >= MAX_SUBSCRIPTIONS:
            raise Refused("too_many", f"A socket has at most {MAX_SUBSCRIPTIONS} subscriptions.")
        if stream == frames.OPERATOR:
            self._interests = access.interests
        early: list[str] = []
        self._streams.add(stream)
        self._early[stream] = early
        hub.subscribe(self._listener, stream)
        return early

    async def start(
        self, access: Access, stream: str, early: list[str], after: int | None = None
    ) -> None:
        """Send an opened stream's snapshot, unless it was closed or opened again meanwhile."""
        try:
            # One at a time from the tables, so that a socket can't crowd out the others.
            async with self._reading if is_from_tables(stream) else nullcontext():
                if self._early.get(stream) is not early:
                    return
                snapshot = await (
                    snapshot_of(access, stream)
                    if after is None
                    else snapshot_after(access, stream, after)
                )
        except Refused as refusal:
            if self._early.get(stream) is early:
                self.close(stream)
                self._outbox.put(frames.encode(frames.Error(refusal.code, refusal.detail, stream)))
            return
        if self._outbox.behind:
            self.resync()
        elif self._early.get(stream) is early:
            del self._early[stream]
            if isinstance(snapshot, frames.Missed):  # updates would come before older fills
                self.close(stream)
                early.clear()
            self._outbox.put_of_stream([self._shown(stream, frames.encode(snapshot)), *early])

    def deliver(self, updates: Sequence[Framed]) -> None:
        if self._interests:
            updates = [(stream, self._shown(stream, frame)) for stream, frame in updates]
        if self._outbox.behind:
            self.resync()
        elif not self._early:
            self._outbox.put_of_stream([frame for _, frame in updates])
        else:
            ready: list[str] = []
            for stream, frame in updates:
                self._early.get(stream, ready).append(frame)
            self._outbox.put_of_stream(ready)
            if max(map(len, self._early.values())) > MAX_STREAM_FRAMES:
                self.resync()

    def _shown(self, stream: str, frame: str) -> str:
        recuses = stream == frames.OPERATOR and self._interests
        return recused_frame(frame, self._interests) if recuses else frame

    def close(self, stream: str) -> None:
        if stream in self._streams:
            self._streams.remove(stream)
            self._early.pop(stream, None)
            hub.unsubscribe(self._listener, stream)

    def close_all(self) -> None:
        for stream in list(self._streams):
            self.close(stream)

    def resync(self) -> None:
        self.close_all()
        self._outbox.drop_stream_frames()
        self._outbox.put(frames.encode(frames.Resync()))
