"""The streams that are worked out only while somebody is subscribed to them."""

from collections.abc import Callable, Iterable, Iterator
from math import inf

from msgspec import Struct, structs

from exchange.host.clock import RealTime
from exchange.host.messages import ReadStream, Streamed
from exchange.host.reads import Reader
from exchange.refusals import Refused
from exchange.wire import frames, views

LEASE = 5.0  # real seconds, as are the rest
EVERY = {frames.BOOK: 0.1, frames.QUEUE: 0.1, frames.INSTRUMENT: 0.2, frames.AUCTION: 0.2}
OTHERS_EVERY = 0.5
# Options lose value, and duties are owed, as time passes, with no command at all.
AGEING = (frames.CHAIN, frames.INSTRUMENT, frames.MARKS, frames.STANDING)
AGES_IN = 2.0
# Any order may change these.
GENERAL = (frames.OVERVIEW, frames.REQUESTS, frames.MARKS, frames.BUYING_IN)
# Every trade moves the funds of all who hold that product, so those share a budget.
FUNDS_EVERY = 0.2  # after the account's own order, fill or payment
DRIFTS_A_SECOND = 150
FUNDS_AGE_IN = 5.0
FUNDS_A_TURN = 20  # so that no order waits behind a whole class's margins
# A seat's tasks follow the market in the same way, with a budget of their own.
IN_TURN = (frames.FUNDS, frames.TASKS)
# A place in the middle of a very long queue is dear, so those streams share a tenth of the time.
QUEUES_REST = 10


class _Watch(Struct):
    until: float
    sent: Struct | None = None
    sent_at: float = -inf
    previous: int = 0
    stale: bool = True
    drifted: bool = False  # only the marks of what the account holds have moved
    took: float = 0.0  # to work out, the last time


class Watched:
    def __init__(self, real_time: RealTime) -> None:
        self._real_time = real_time
        self._watches: dict[str, _Watch] = {}
        self._drift_every = dict.fromkeys(IN_TURN, OTHERS_EVERY)
        self._queues_every = EVERY[frames.QUEUE]

    def renew(self, streams: Iterable[str]) -> None:
        until = self._real_time() + LEASE
        for stream in streams:
            self._watches.setdefault(stream, _Watch(until)).until = until
        for kind in IN_TURN:
            count = sum(stream.startswith(kind) for stream in self._watches)
            self._drift_every[kind] = max(OTHERS_EVERY, count / DRIFTS_A_SECOND)

    def joined(self, stream: str) -> None:
        """Its subscribers may now hold different things, so the next is sent even if the same."""
        known = stream in self._watches
        self.renew([stream])
        watch = self._watches[stream]
        watch.sent, watch.stale = None, known and watch.stale

    def changed(self, codes: set[str] | None) -> None:
        """In these products, stocks and whole streams, or in any."""
        for stream, watch in self._watches.items():
            if codes is None or stream in GENERAL:
                watch.stale = True
            elif not (watch.stale or stream.startswith(IN_TURN)):
                watch.stale = (stream.partition(":")[2] or stream).startswith(tuple(codes))

    def funds_changed(self, accounts: set[str], is_exposed: Callable[[str], bool]) -> None:
        """These accounts did something, and those that are exposed may have new marks."""
        for stream, watch in self._watches.items():
            if stream.startswith(frames.FUNDS):
                account = stream.removeprefix(frames.FUNDS)
                watch.stale |= account in accounts
                watch.drifted = watch.drifted or is_exposed(account)

    def tasks_changed(self, acted: Callable[[str], bool], drifted: bool) -> None:
        """Some accounts' seats did something, and the prices in everybody's may have moved."""
        for stream, watch in self._watches.items():
            if stream.startswith(frames.TASKS):
                watch.stale = watch.stale or acted(stream.removeprefix(frames.TASKS))
                watch.drifted |= drifted

    def seconds_until_due(self) -> float:
        due = (self._due(stream, watch) for stream, watch in self._watches.items())
        return min(due, default=inf) - self._real_time()

    def frames(self, reader: Reader) -> Iterator[tuple[str, str]]:
        now = self._real_time()
        self._watches = {name: each for name, each in self._watches.items() if each.until > now}
        due = {name: at for name, e in self._watches.items() if (at := self._due(name, e)) <= now}
        funds = sorted((each for each in due if each.startswith(IN_TURN)), key=due.__getitem__)
        later = set(funds[FUNDS_A_TURN:])
        for stream in (each for each in due if each not in later):
            watch = self._watches[stream]
            watch.stale, watch.drifted, watch.sent_at = False, False, now
            began = self._real_time()
            frame = _next_frame(stream, watch, reader)
            watch.took = self._real_time() - began
            if frame is not None:
                yield stream, frames.encode(frame)
        if any(each.startswith(frames.QUEUE) for each in due):
            queues = (e for name, e in self._watches.items() if name.startswith(frames.QUEUE))
            self._queues_every = max(EVERY[frames.QUEUE], QUEUES_REST * sum(e.took for e in queues))

    def _due(self, stream: str, watch: _Watch) -> float:
        if stream.startswith(IN_TURN):
            drift = self._drift_every[stream[: stream.find(":") + 1]]
            idle = drift if watch.drifted else max(FUNDS_AGE_IN, drift)
            return watch.sent_at + (FUNDS_EVERY if watch.stale else idle)
        if watch.stale and stream.startswith(frames.QUEUE):
            return watch.sent_at + self._queues_every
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
