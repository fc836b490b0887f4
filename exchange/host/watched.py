"""The streams that are worked out only while somebody is subscribed to them."""

from collections import Counter, deque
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
# A seat's tasks follow the market in the same way, with a budget of their own.
IN_TURN = (frames.FUNDS, frames.TASKS)
# A place in the middle of a very long queue is dear, so those streams share a tenth of the time.
QUEUES_REST = 10
# An account's own streams are worked out a few in a turn, so no order waits for a whole class's.
OWN = (*IN_TURN, frames.QUEUE, frames.STANDING)
OWN_A_TURN = 20
OWN_FOR = 0.001  # and no longer than this
OWN_REST = 0.003  # between such turns, for the event loop to write the books


class _Watch(Struct):
    kind: str  # the stream's name, up to its subject
    subject: str
    until: float = inf
    sent: Struct | None = None
    sent_at: float = -inf
    previous: int = 0
    stale: bool = True
    drifted: bool = False  # only the marks of what the account holds have moved
    took: float = 0.0  # to work out, the last time


class Watched:
    """Only a sweep looks at every stream, and a whole class has a thousand."""

    def __init__(self, real_time: RealTime) -> None:
        self._real_time = real_time
        self._watches: dict[str, _Watch] = {}
        self._drift_every = dict.fromkeys(IN_TURN, OTHERS_EVERY)
        self._queues_every = EVERY[frames.QUEUE]
        self._swept_at = -inf
        self.sweep_due = inf  # even if nothing changes
        self.waiting = deque[str]()  # the accounts' own streams that the last sweep found due

    def renew(self, streams: Iterable[str]) -> None:
        now = self._real_time()
        for stream in streams:
            if stream not in self._watches:
                kind, colon, subject = stream.partition(":")
                self._watches[stream] = _Watch(kind + colon, subject or stream)
                self.sweep_due = now
            self._watches[stream].until = now + LEASE

    def joined(self, stream: str) -> None:
        """Its subscribers may now hold different things, so the next is sent even if the same."""
        known = stream in self._watches
        self.renew([stream])
        watch = self._watches[stream]
        watch.sent, watch.stale = None, known and watch.stale

    def changed(self, codes: set[str] | None) -> None:
        """In these products, stocks and whole streams, or in any."""
        starts = tuple(codes or ())
        for watch in self._watches.values():
            if codes is None or watch.kind in GENERAL:
                watch.stale = True
            elif not (watch.stale or watch.kind in IN_TURN):
                watch.stale = watch.subject.startswith(starts)

    def funds_changed(self, accounts: set[str], is_exposed: Callable[[str], bool]) -> None:
        """These accounts did something, and those that are exposed may have new marks."""
        for watch in self._watches.values():
            if watch.kind == frames.FUNDS:
                watch.stale |= watch.subject in accounts
                watch.drifted = watch.drifted or is_exposed(watch.subject)

    def tasks_changed(self, acted: Callable[[str], bool], drifted: bool) -> None:
        """Some accounts' seats did something, and the prices in everybody's may have moved."""
        for watch in self._watches.values():
            if watch.kind == frames.TASKS:
                watch.stale = watch.stale or acted(watch.subject)
                watch.drifted |= drifted

    def sweep(self, reader: Reader, now: float) -> list[tuple[str, str]]:
        """The shared streams' frames that are due. Accounts' own are left `waiting`."""
        self._watches = {name: each for name, each in self._watches.items() if each.until > now}
        self._share_budgets()
        self._swept_at = now
        due_at = {name: self._due(each) for name, each in self._watches.items()}
        due = sorted((name for name, at in due_at.items() if at <= now), key=due_at.__getitem__)
        self.sweep_due = min((at for at in due_at.values() if at > now), default=inf)
        self.waiting = deque(each for each in due if each.startswith(OWN))
        shared = (each for each in due if not each.startswith(OWN))
        return [frame for stream in shared for frame in self._work_out(stream, reader)]

    def some_waiting(self, reader: Reader) -> Iterator[tuple[str, str]]:
        until = self._real_time() + OWN_FOR
        for _ in range(min(OWN_A_TURN, len(self.waiting))):
            yield from self._work_out(self.waiting.popleft(), reader)
            if self._real_time() > until:
                return

    def _work_out(self, stream: str, reader: Reader) -> Iterator[tuple[str, str]]:
        watch, began = self._watches[stream], self._real_time()
        watch.stale, watch.drifted, watch.sent_at = False, False, self._swept_at
        frame = _next_frame(stream, watch, reader)
        watch.took = self._real_time() - began
        self.sweep_due = min(self.sweep_due, self._due(watch))
        if frame is not None:
            yield stream, frames.encode(frame)

    def _share_budgets(self) -> None:
        watches = self._watches.values()
        counts = Counter([each.kind for each in watches])
        for kind in IN_TURN:
            self._drift_every[kind] = max(OTHERS_EVERY, counts[kind] / DRIFTS_A_SECOND)
        took = sum(each.took for each in watches if each.kind == frames.QUEUE)
        self._queues_every = max(EVERY[frames.QUEUE], QUEUES_REST * took)

    def _due(self, watch: _Watch) -> float:
        kind = watch.kind
        if kind in IN_TURN:
            drift = self._drift_every[kind]
            idle = drift if watch.drifted else max(FUNDS_AGE_IN, drift)
            return watch.sent_at + (FUNDS_EVERY if watch.stale else idle)
        if watch.stale and kind == frames.QUEUE:
            return watch.sent_at + self._queues_every
        if watch.stale:
            return watch.sent_at + EVERY.get(kind, OTHERS_EVERY)
        return watch.sent_at + AGES_IN if kind in AGEING else inf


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
