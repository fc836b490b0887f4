"""A session's streams: private changes at once, and public ones together at a bounded rate.

Together, because a write to each of a class's sockets costs far more than the frames in it.
"""

from collections import defaultdict
from collections.abc import Callable, Container
from math import inf

from msgspec import Struct, field

from engine.account_terms import UNDECLARED
from engine.commands import (
    AnswerTender,
    CountCue,
    DealerCommand,
    InstructExercise,
    KeepOrders,
    PublishNews,
    ShockValue,
    Tender,
)
from engine.events import LimitStageChanged, Noticed, PhaseChanged, RequestChanged
from engine.instrument import Instrument
from engine.lesson.records import seat_of
from engine.market import Market
from engine.terms import Kind
from exchange.host.account_changes import by_account
from exchange.host.clock import RealTime
from exchange.host.newswire import Newswire
from exchange.host.reads import Reader
from exchange.host.watched import OWN_REST, Watched
from exchange.models.requests import OPERATOR
from exchange.storage.formats import Entry
from exchange.storage.rows import Rows
from exchange.wire import frames, from_requests, from_tables, views
from exchange.wire.from_venues import stock_quote
from exchange.wire.request_views import MarketRequest, OperatorQueue, RequestChanges
from exchange.wire.venue_views import StockChanges

CONFLATION = 0.1  # real seconds

_OFF_BOOK = KeepOrders | InstructExercise | Tender
# No frame may give away the moment of a shock, or of another seat's news.
_UNSEEN = CountCue | PublishNews | ShockValue
_CONTAINED = DealerCommand | _UNSEEN | None
_FAR_REACHING = frozenset((Noticed, PhaseChanged, LimitStageChanged, RequestChanged))

# A session's id, and each frame with the name of its stream.
Publish = Callable[[int, list[tuple[str, str]]], None]


class _Since(Struct):
    """What has happened since the public streams were last sent."""

    far_reaching: bool = False
    symbols: set[str] = field(default_factory=set)
    delisted: list[str] = field(default_factory=list)
    trades: list[tuple[str, str]] = field(default_factory=list)  # a frame for each commit's
    dealt: set[str] = field(default_factory=set)  # accounts whose orders or positions changed
    answered: set[str] = field(default_factory=set)  # and those that answered a tender
    orders: bool = False


class Publisher:
    def __init__(self, session_id: int, publish: Publish, real_time: RealTime) -> None:
        self._session_id = session_id
        self._publish = publish
        self._real_time = real_time
        self.watched = Watched(real_time)
        self._newswire = Newswire()
        self._frames: list[tuple[str, str]] = []
        self._previous: dict[str, int] = {}
        self._since: _Since | None = None
        self._next_conflated = 0.0
        self._clock: tuple[object, ...] = ()

    def committed(self, rows: Rows, reader: Reader) -> None:
        changes = rows.changes
        if changes.entries:
            self._note(rows, reader)
            self._tell_news(rows, reader)
        for account, own in by_account(rows, reader).items():
            self._update(frames.ACCOUNT + account, reader.sequence, own)
        if rows.requests or changes.deciding is not None:
            self._requests_changed(rows, reader)

    def clock(self, clock: views.Clock) -> None:
        """Tell of any change but the passing of time."""
        state = (clock.status, clock.speed, clock.held, clock.next_phase_at, clock.notice)
        if state != self._clock:
            self._clock = state
            self._frames.append((frames.CLOCK, frames.encode(frames.ClockFrame(clock))))

    def seconds_until_due(self) -> float:
        wait = self._conflation_due() - self._real_time()
        return min(wait, OWN_REST) if self.watched.waiting else wait

    def flush(self, reader: Reader) -> None:
        """Dealers' own changes go before anything else is worked out."""
        self._send()
        if (now := self._real_time()) >= self._conflation_due():
            self._conflated(reader, now)
        if self.watched.waiting:
            self._frames += self.watched.some_waiting(reader)
        self._send()

    def _send(self) -> None:
        if self._frames:
            sent, self._frames = self._frames, []
            self._publish(self._session_id, sent)

    def _conflation_due(self) -> float:
        return max(self._next_conflated, -inf if self._since else self.watched.sweep_due)

    def _note(self, rows: Rows, reader: Reader) -> None:
        since, changes = self._since or _Since(), rows.changes
        since.far_reaching = since.far_reaching or any(map(_reaches_far, changes.entries))
        since.symbols |= changes.symbols
        contracts = changes.blotter.contracts
        since.delisted += [e for e in changes.delisted if contracts[e].kind is Kind.FUTURE]
        since.dealt.update([e.account for e in rows.orders], [e.account for e in rows.positions])
        since.dealt.update(*changes.moved.values())
        commands = (each.command for each in changes.entries)
        since.answered.update(each.account for each in commands if isinstance(each, AnswerTender))
        since.orders = since.orders or bool(rows.orders)
        if rows.trades or rows.corrected[0]:
            made, corrected = rows.trades, rows.corrected[0]
            trades = views.TradeChanges(
                [*map(from_tables.trade, made)], [*map(from_tables.trade, corrected)]
            )
            since.trades.append(self._update_of(frames.TRADES, reader.sequence, trades))
        self._since = since

    def _tell_news(self, rows: Rows, reader: Reader) -> None:
        events = (event for entry in rows.changes.entries for event in entry.events)
        for stream, news, whole in self._newswire.changes(reader.market, events):
            if whole:
                snapshot = frames.Snapshot(stream, reader.sequence, news)
                self._frames.append((stream, frames.encode(snapshot)))
            else:
                self._update(stream, reader.sequence, news)

    def _requests_changed(self, rows: Rows, reader: Reader) -> None:
        """Every step is sent, so one update may have a request twice."""
        seen = defaultdict[str, list[MarketRequest]](list)
        for step in rows.request_steps:
            for account in (OPERATOR, *step.record.parties):
                seen[account].append(from_requests.stored(step, account))
        queue = OperatorQueue(seen.pop(OPERATOR, []), reader.market.operations.automatic)
        self._update(frames.OPERATOR, reader.sequence, queue)
        for account, own in seen.items():
            self._update(frames.OWN_REQUESTS + account, reader.sequence, RequestChanges(own))

    def _conflated(self, reader: Reader, now: float) -> None:
        since, self._since = self._since, None
        if since is not None:
            self._frames += since.trades
            self._quote(reader, self._mark(since, reader.market), since.delisted)
        self._frames += self.watched.sweep(reader, now)
        if since or self._frames:
            self._next_conflated = now + CONFLATION
        else:
            self.watched.sweep_due = max(self.watched.sweep_due, now + CONFLATION)

    def _mark(self, since: _Since, market: Market) -> Container[str]:
        """Tells the watched streams what has changed. Returns the symbols whose quotes may have."""
        if since.far_reaching:
            self.watched.changed(None)
            return market.instruments
        touched = [market.instruments[symbol] for symbol in since.symbols]
        if touched:
            families = {contract.product.family for contract in touched}
            codes = {each.code for each in market.config.products if each.family in families}
            codes |= {frames.SPREADS for each in touched if each.user_defined}
            self.watched.changed(codes | {e.stock.terms.symbol for e in touched if e.stock})
            held = market.exposures.by_account
            self.watched.funds_changed(
                since.dealt, lambda e: e in held and not families.isdisjoint(held[e].families)
            )
        if market.lesson.tasks:

            def seat(account: str) -> str:
                return seat_of(account, market.accounts.get(account, UNDECLARED))

            seats = set(map(seat, since.dealt | since.answered))
            self.watched.tasks_changed(lambda name: seat(name) in seats, since.orders)
        return {each.symbol for contract in touched for each in _moved_by(contract)}

    def _quote(self, reader: Reader, moved: Container[str], delisted: list[str]) -> None:
        market = reader.market
        futures = (each.symbol for months in market.futures.values() for each in months)
        if changed := [reader.instrument(each, brief=True) for each in futures if each in moved]:
            quotes = views.InstrumentChanges(changed, delisted)
            self._update(frames.INSTRUMENTS, reader.sequence, quotes)
        if stocks := [stock_quote(market, e) for e in market.stocks.values() if e.symbol in moved]:
            self._update(frames.STOCKS, reader.sequence, StockChanges(stocks))

    def _update(self, stream: str, sequence: int, data: Struct) -> None:
        self._frames.append(self._update_of(stream, sequence, data))

    def _update_of(self, stream: str, sequence: int, data: Struct) -> tuple[str, str]:
        update = frames.Update(stream, sequence, self._previous.get(stream, 0), data)
        self._previous[stream] = sequence
        return stream, frames.encode(update)


def _reaches_far(entry: Entry) -> bool:
    """A step, a setting or a halt can change what any contract shows, idle ones included."""
    if isinstance(entry.command, _OFF_BOOK) or not isinstance(entry.command, _CONTAINED):
        return True
    return not _FAR_REACHING.isdisjoint(map(type, entry.events))


def _moved_by(contract: Instrument) -> list[Instrument]:
    """Itself, and the months in which it may imply a price."""
    return [contract, *(month for each in contract.triangles for month in (each.near, each.far))]
