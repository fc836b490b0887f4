"""The streams that are worked out only while somebody is subscribed to them."""

from collections.abc import Iterable, Iterator
from math import inf

from msgspec import Struct, structs

from exchange.host.clock import RealTime
from exchange.host.messages import ReadStream, Streamed
from exchange.host.reads import Reader
from exchange.refusals import Refused
from exchange.wire import frames, views

LEASE = 5.0  # real seconds, as are the rest
EVERY = {frames.BOOK: 0.1, frames.INSTRUMENT: 0.2, frames.AUCTION: 0.2}
OTHERS_EVERY = 0.5
# Options lose value, and duties are owed, as time passes, with no command at all.
AGEING = (frames.CHAIN, frames.INSTRUMENT, frames.MARKS, frames.STANDING)
AGES_IN = 2.0
GENERAL = (frames.OVERVIEW, frames.REQUESTS, frames.MARKS)  # any order may change them


class _Watch(Struct):
    until: float
    sent: Struct | None = None
    sent_at: float = -inf
    previous: int = 0
    stale: bool = True


class Watched:
    def __init__(self, real_time: RealTime) -> None:
        self._real_time = real_time
        self._watches: dict[str, _Watch] = {}

    def renew(self, streams: Iterable[str]) -> None:
        until = self._real_time() + LEASE
        for stream in streams:
            self._watches.setdefault(stream, _Watch(until)).until = until

    def joined(self, stream: str) -> None:
        """Its subscribers may now hold different things, so the next is sent even if the same."""
        known = stream in self._watches
        self.renew([stream])
        watch = self._watches[stream]
        watch.sent, watch.stale = None, known and watch.stale

    def changed(self, codes: set[str] | None) -> None:
        """In these products, stocks and whole streams, or in any."""
        for stream, watch in self._watches.items():
            about = stream.partition(":")[2] or stream
            watch.stale |= codes is None or stream in GENERAL or any(map(about.startswith, codes))

    def seconds_until_due(self) -> float:
        due = (self._due(stream, watch) for stream, watch in self._watches.items())
        return min(due, default=inf) - self._real_time()

    def frames(self, reader: Reader) -> Iterator[tuple[str, str]]:
        now = self._real_time()
        self._watches = {name: each for name, each in self._watches.items() if each.until > now}
        for stream, watch in self._watches.items():
            if self._due(stream, watch) <= now:
                watch.stale, watch.sent_at = False, now
                if (frame := _next_frame(stream, watch, reader)) is not None:
                    yield stream, frames.encode(frame)

    def _due(self, stream: str, watch: _Watch) -> float:
        if watch.stale:
            return watch.sent_at + EVERY.get(stream[: stream.find(":") + 1], OTHERS_EVERY)
        return watch.sent_at + AGES_IN if stream.startswith(AGEING) else inf


def _next_frame(stream: str, watch: _Watch, reader: Reader) -> frames.Frame | None:
    answer = reader.answer(ReadStream(stream))
    assert isinstance(answer, Streamed | Refused)
    data = (
        frames.Error(answer.code, answer.detail, stream)
        if isinstance(answer, Refused)
        else answer.data
    )
    content = structs.replace(data, sequence=0) if isinstance(data, views.Book) else data
    if content == watch.sent:
        return None
    watch.sent = content
    if isinstance(data, frames.Error):
        return data
    if isinstance(data, views.Book):
        previous, watch.previous = watch.previous, reader.sequence
        return frames.Update(stream, reader.sequence, previous, data)
    return frames.Snapshot(stream, reader.sequence, data)
