"""A replay's streams: the live ones' frames, worked out at the playhead and sent as they change."""

from collections.abc import Iterator
from time import monotonic

from msgspec import Struct, json, structs

from engine.times import Time
from exchange.access import Access
from exchange.host.messages import ReadStream, Streamed
from exchange.host.reads import Reader
from exchange.refusals import Refused
from exchange.replay import records
from exchange.replay.playhead import Playhead
from exchange.replay.worker import give_way
from exchange.streams.snapshots import check_stream, is_of_requests, requests_at
from exchange.wire import frames, views

MAX_STREAMS = 200
# While it plays, these follow every turn, and the rest come once a second.
BRISK = (frames.BOOK, frames.QUEUE, frames.INSTRUMENTS, frames.STOCKS, frames.TRADES)
OTHERS_EVERY = 1.0


class Showing:
    def __init__(self, access: Access, playhead: Playhead) -> None:
        self._access, self._playhead = access, playhead
        self._sent: dict[str, int | None] = {}  # a hash of what each stream last had
        self._tape = (0, 0)  # the last trade that was sent, and at which entry
        self._others_due = 0.0
        self._complete_at: tuple[int, Time] | None = None

    def subscribe(self, stream: str) -> None:
        check_stream(self._access, stream)
        if stream not in self._sent and len(self._sent) >= MAX_STREAMS:
            raise Refused("too_many", f"A socket has at most {MAX_STREAMS} subscriptions.")
        self._sent[stream] = None

    def unsubscribe(self, stream: str) -> None:
        self._sent.pop(stream, None)

    def afresh(self) -> None:
        self._sent = dict.fromkeys(self._sent)

    @property
    def owed(self) -> bool:
        """Whether any stream has yet to have its snapshot."""
        return None in self._sent.values()

    def changes(self, now: Time, playing: bool) -> Iterator[frames.Frame]:
        playhead = self._playhead
        moved = self._complete_at != (playhead.sequence, now)
        everything = moved and (not playing or monotonic() >= self._others_due)
        if everything:
            self._complete_at = (playhead.sequence, now)
            self._others_due = monotonic() + OTHERS_EVERY
        touched = not playhead.touched.isdisjoint(self._access.accounts)
        playhead.touched.clear()
        for stream, sent in list(self._sent.items()):
            if stream.startswith(frames.ACCOUNT):
                due = touched
            else:
                due = everything or (moved and stream.startswith(BRISK))
            if (due or sent is None) and (frame := self._frame(stream, now)):
                yield frame
            give_way()

    def _frame(self, stream: str, now: Time) -> frames.Frame | None:
        playhead = self._playhead
        if stream == frames.TRADES:
            return self._trades()
        data = self._data(stream, now)
        content = structs.replace(data, sequence=0) if isinstance(data, views.Book) else data
        before, self._sent[stream] = self._sent[stream], hash(json.encode(content))
        if before == self._sent[stream]:
            return None
        if isinstance(data, frames.Error):
            return data
        return frames.Snapshot(stream, playhead.sequence, data)

    def _data(self, stream: str, now: Time) -> Struct:
        playhead = self._playhead
        if stream.startswith(frames.ACCOUNT):
            return records.account(playhead, stream.removeprefix(frames.ACCOUNT), now)
        if is_of_requests(stream):
            automatic = playhead.market.operations.automatic
            return requests_at(playhead.session_id, stream, playhead.sequence, automatic)
        depth = self._access.depth
        reader = Reader(playhead.market, playhead.sequence, now, depth, playhead.blotter)
        answer = reader.answer(ReadStream(stream))
        if isinstance(answer, Refused):
            return frames.Error(answer.code, answer.detail, stream)
        assert isinstance(answer, Streamed)
        return answer.data

    def _trades(self) -> frames.Frame | None:
        playhead, (last, previous) = self._playhead, self._tape
        first = self._sent[frames.TRADES] != playhead.struck  # earlier lines may have changed
        if not first and last == playhead.last_trade:
            return None
        self._sent[frames.TRADES] = playhead.struck
        self._tape = (playhead.last_trade, playhead.sequence)
        if first:
            return frames.Snapshot(frames.TRADES, playhead.sequence, records.trades(playhead))
        data = records.trades(playhead, after=last)
        return frames.Update(frames.TRADES, playhead.sequence, previous, data)
