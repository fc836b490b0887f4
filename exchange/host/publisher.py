"""A session's streams: private changes at once, public state at a bounded rate."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from math import inf

from msgspec import Struct

from engine.account_terms import UNDECLARED
from engine.bots import crowd
from engine.clearing.records import MoveReason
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
from engine.lesson import transfers
from engine.lesson.records import seat_of
from engine.market import Market
from engine.options.valuation import mark_of
from engine.terms import Kind
from exchange.host.clock import RealTime
from exchange.host.newswire import Newswire
from exchange.host.reads import Reader
from exchange.host.watched import Watched
from exchange.models.requests import OPERATOR
from exchange.storage.formats import Entry
from exchange.storage.rows import Rows
from exchange.wire import frames, from_broker, from_funds, from_requests, from_tables, views
from exchange.wire.from_venues import stock_quote
from exchange.wire.request_views import MarketRequest, OperatorQueue, RequestChanges
from exchange.wire.text import time_text
from exchange.wire.venue_views import StockChanges

CONFLATION = 0.1  # real seconds
# A corporate action was that morning's news, and a lesson's transfer is told at once.
_TOLD_ALREADY = (MoveReason.CORPORATE_ACTION, *transfers.REASONS)

# A session's id, and each frame with the name of its stream.
Publish = Callable[[int, list[tuple[str, str]]], None]


class Publisher:
    def __init__(self, session_id: int, publish: Publish, real_time: RealTime) -> None:
        self._session_id = session_id
        self._publish = publish
        self._real_time = real_time
        self.watched = Watched(real_time)
        self._newswire = Newswire()
        self._frames: list[tuple[str, str]] = []
        self._previous: dict[str, int] = {}
        self._changed: set[str] = set()
        self._delisted: list[str] = []
        self._next_conflated = 0.0
        self._clock: tuple[object, ...] = ()

    def committed(self, rows: Rows, reader: Reader) -> None:
        market, changes = reader.market, rows.changes
        if any(map(_reaches_far, changes.entries)):
            self._changed.update(market.instruments)
            self.watched.changed(None)
        elif changes.symbols:
            touched = [market.instruments[symbol] for symbol in changes.symbols]
            self._changed.update(
                each.symbol for contract in touched for each in _moved_by(contract)
            )
            families = {contract.product.family for contract in touched}
            codes = {each.code for each in market.config.products if each.family in families}
            codes |= {frames.SPREADS for each in touched if each.user_defined}
            self.watched.changed(codes | {e.stock.terms.symbol for e in touched if e.stock})
            self._funds_changed(rows, reader.market, families)
        self._lesson_changed(rows, reader)
        contracts = changes.blotter.contracts
        self._delisted += [each for each in changes.delisted if contracts[each].kind is Kind.FUTURE]
        if rows.trades or rows.corrected[0]:
            made, corrected = (
                [*map(from_tables.trade, e)] for e in (rows.trades, rows.corrected[0])
            )
            trades = views.TradeChanges(made, corrected)
            self._update(frames.TRADES, reader.sequence, trades)
        for account, own in _by_account(rows, reader).items():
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
        futures = self._next_conflated - self._real_time() if self._changed else inf
        return min(futures, self.watched.seconds_until_due())

    def flush(self, reader: Reader) -> None:
        if self._changed and self._real_time() >= self._next_conflated:
            self._conflated(reader)
        self._frames += self.watched.frames(reader)
        if self._frames:
            sent, self._frames = self._frames, []
            self._publish(self._session_id, sent)

    def _funds_changed(self, rows: Rows, market: Market, families: set[str]) -> None:
        exposures, changes = market.exposures.by_account, rows.changes
        accounts = {each.account for each in rows.orders} | {e.account for e in rows.positions}
        accounts.update(*changes.moved.values())
        self.watched.funds_changed(
            accounts,
            lambda name: name in exposures and not families.isdisjoint(exposures[name].families),
        )

    def _lesson_changed(self, rows: Rows, reader: Reader) -> None:
        market, entries = reader.market, rows.changes.entries
        events = (event for entry in entries for event in entry.events)
        for stream, news, whole in self._newswire.changes(market, events):
            if whole:
                snapshot = frames.Snapshot(stream, reader.sequence, news)
                self._frames.append((stream, frames.encode(snapshot)))
            else:
                self._update(stream, reader.sequence, news)
        if market.lesson.tasks:

            def seat(account: str) -> str:
                return seat_of(account, market.accounts.get(account, UNDECLARED))

            acted = {each.account for each in rows.orders} | {e.account for e in rows.positions}
            acted |= {e.command.account for e in entries if isinstance(e.command, AnswerTender)}
            seats = set(map(seat, acted))
            self.watched.tasks_changed(lambda name: seat(name) in seats, bool(rows.orders))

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

    def _conflated(self, reader: Reader) -> None:
        futures = (each.symbol for months in reader.market.futures.values() for each in months)
        changed = [
            reader.instrument(symbol, brief=True) for symbol in futures if symbol in self._changed
        ]
        if changed:
            quotes = views.InstrumentChanges(changed, self._delisted)
            self._update(frames.INSTRUMENTS, reader.sequence, quotes)
        market = reader.market
        stocks = [
            stock_quote(market, e) for e in market.stocks.values() if e.symbol in self._changed
        ]
        if stocks:
            self._update(frames.STOCKS, reader.sequence, StockChanges(stocks))
        self._changed, self._delisted = set(), []
        self._next_conflated = self._real_time() + CONFLATION

    def _update(self, stream: str, sequence: int, data: Struct) -> None:
        update = frames.Update(stream, sequence, self._previous.get(stream, 0), data)
        self._frames.append((stream, frames.encode(update)))
        self._previous[stream] = sequence


def _reaches_far(entry: Entry) -> bool:
    """A step, a setting or a halt can change what any contract shows, idle ones included."""
    off_book = isinstance(entry.command, KeepOrders | InstructExercise | Tender)
    # No frame may give away the moment of a shock, or of another seat's news.
    unseen = isinstance(entry.command, CountCue | PublishNews | ShockValue)
    if off_book or not (unseen or isinstance(entry.command, DealerCommand | None)):
        return True
    return any(
        isinstance(event, Noticed | PhaseChanged | LimitStageChanged | RequestChanged)
        for event in entry.events
    )


def _moved_by(contract: Instrument) -> list[Instrument]:
    """Itself, and the months in which it may imply a price."""
    return [contract, *(month for each in contract.triangles for month in (each.near, each.far))]


def _transfers(rows: Rows) -> Iterator[tuple[str, views.PositionMove]]:
    for each in rows.changes.position_moves:
        if each.reason in transfers.REASONS:
            tick = rows.changes.blotter.contracts[each.symbol].tick
            text = transfers.told(each.lots, each.price, tick, each.reason)
            move = (each.reason, each.symbol, each.lots, text, time_text(each.time))
            yield each.account, views.PositionMove(*move)


def _by_account(rows: Rows, reader: Reader) -> dict[str, views.AccountChanges]:
    changes = defaultdict[str, views.AccountChanges](lambda: views.AccountChanges([], [], []))

    def watched(account: str) -> bool:
        return not account.startswith(crowd.PREFIX)

    for order in rows.orders:
        former = rows.changes.moved.get(order.number, ())
        for account in filter(watched, {order.account, *former}):
            changes[account].orders.append(from_tables.order(order))
    for held in rows.broker_orders:
        changes[held.account].broker_orders.append(from_broker.stored(held))
    for fill in rows.fills:
        if watched(fill.account):
            changes[fill.account].fills.append(from_tables.fill(fill))
    for fill in rows.corrected[1]:
        if watched(fill.account):
            changes[fill.account].corrected.append(from_tables.fill(fill))
    for position in rows.positions:
        if watched(position.account):
            listed = reader.market.instruments.get(position.symbol)
            mark = mark_of(reader.market, listed, reader.now) if listed else None
            shown = from_tables.position(position, mark)
            changes[position.account].positions.append(shown)
    for account, move in _transfers(rows):
        if watched(account):
            changes[account].moves.append(move)
    for _, issued in rows.changes.statements:
        statement = issued.statement
        moves = [each for each in statement.moves if each.reason not in _TOLD_ALREADY]
        if moves and watched(statement.account):
            changes[statement.account].moves += map(from_funds.move, moves)
    return changes
