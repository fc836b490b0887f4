"""A session's streams: private changes at once, public state at a bounded rate."""

from collections import defaultdict
from collections.abc import Callable

from msgspec import Struct

from engine.bots import crowd
from engine.market import Market
from exchange.host.clock import RealTime
from exchange.storage.rows import Rows
from exchange.wire import frames, from_market, from_tables, views

CONFLATION = 0.1  # real seconds

# A session's id, and each frame with the name of its stream.
Publish = Callable[[int, list[tuple[str, str]]], None]


class Publisher:
    def __init__(self, session_id: int, publish: Publish, real_time: RealTime) -> None:
        self._session_id = session_id
        self._publish = publish
        self._real_time = real_time
        self._frames: list[tuple[str, str]] = []
        self._previous: dict[str, int] = {}
        self._changed: set[str] = set()
        self._delisted: list[str] = []
        self._next_conflated = 0.0
        self._clock: tuple[object, ...] = ()

    def committed(self, rows: Rows, market: Market, sequence: int) -> None:
        self._changed |= rows.changes.symbols
        self._delisted += rows.changes.delisted
        if rows.trades:
            trades = views.TradeChanges([from_tables.trade(row) for row in rows.trades])
            self._update(frames.TRADES, sequence, trades)
        for account, changes in _by_account(rows, market).items():
            self._update(frames.ACCOUNT + account, sequence, changes)

    def clock(self, clock: views.Clock) -> None:
        """Tell of any change but the passing of time."""
        state = (clock.status, clock.speed, clock.held, clock.next_phase_at, clock.notice)
        if state != self._clock:
            self._clock = state
            self._frames.append((frames.CLOCK, frames.encode(frames.ClockFrame(clock))))

    def seconds_until_due(self) -> float:
        return self._next_conflated - self._real_time() if self._changed else float("inf")

    def flush(self, market: Market, sequence: int, depth: int) -> None:
        if self.seconds_until_due() <= 0:
            self._conflated(market, sequence, depth)
        if self._frames:
            sent, self._frames = self._frames, []
            self._publish(self._session_id, sent)

    def _conflated(self, market: Market, sequence: int, depth: int) -> None:
        changed = [each for symbol, each in market.instruments.items() if symbol in self._changed]
        quotes = views.InstrumentChanges(list(map(from_market.instrument, changed)), self._delisted)
        self._update(frames.INSTRUMENTS, sequence, quotes)
        for each in changed:
            self._update(
                frames.BOOK + each.symbol, sequence, from_market.book(each, sequence, depth)
            )
        self._changed, self._delisted = set(), []
        self._next_conflated = self._real_time() + CONFLATION

    def _update(self, stream: str, sequence: int, data: Struct) -> None:
        update = frames.Update(stream, sequence, self._previous.get(stream, 0), data)
        self._frames.append((stream, frames.encode(update)))
        self._previous[stream] = sequence


def _by_account(rows: Rows, market: Market) -> dict[str, views.AccountChanges]:
    changes = defaultdict[str, views.AccountChanges](lambda: views.AccountChanges([], [], []))

    def watched(account: str) -> bool:
        return not account.startswith(crowd.PREFIX)

    for order in rows.orders:
        former = rows.changes.moved.get(order.number, ())
        for account in filter(watched, {order.account, *former}):
            changes[account].orders.append(from_tables.order(order))
    for fill in rows.fills:
        if watched(fill.account):
            changes[fill.account].fills.append(from_tables.fill(fill))
    for position in rows.positions:
        if watched(position.account):
            listed = market.instruments.get(position.symbol)
            shown = from_tables.position(position, listed.mark if listed else None)
            changes[position.account].positions.append(shown)
    return changes
