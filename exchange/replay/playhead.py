"""A market of its own, brought to any moment of a session from the keyframe before it.

Each command is run again and held to its stored events. From the first that differs, until the
next keyframe, what is shown is an `Estimate` from those events.
"""

import logging
from collections.abc import Iterator
from contextlib import suppress
from copy import deepcopy
from math import inf
from time import monotonic

from django.db import OperationalError

from engine import events as ev
from engine.blotter import Blotter
from engine.commands import Command
from engine.market import ClockError, Market
from engine.snapshot import restore, take_snapshot
from engine.terms import OrderStatus
from engine.times import Time
from exchange.replay import timeline
from exchange.replay.estimate import Estimate
from exchange.replay.worker import give_way
from exchange.storage import snapshots
from exchange.storage.formats import Entry, SavedMarket

logger = logging.getLogger(__name__)


class Playhead:
    """Raises `Unreadable` where the journal is damaged. `touched` is for its owner to clear."""

    sequence: int
    blotter: Blotter
    last_order: int
    last_trade: int
    last_held: int
    held: dict[int, ev.BrokerOrderChanged]  # the live broker orders
    _rerun: Market
    _estimate: Estimate | None
    _estimated: Market | None
    _entries: Iterator[Entry]
    _ahead: Entry | None

    def __init__(self, session_id: int) -> None:
        self.session_id = session_id
        self.touched: set[str] = set()  # accounts
        self.struck = 0  # trades that it has seen struck out, however often
        self._partings: set[int] = set()  # the entries that were found to differ
        self._keyframes: set[int] = set()
        self.empty()

    def empty(self) -> None:
        """Back to before the first entry, where it holds nothing."""
        self._start(0, Market(), Blotter())

    @property
    def exact(self) -> bool:
        return self._estimate is None

    @property
    def market(self) -> Market:
        if self._estimate is not None and self._estimated is None:
            self._estimated = self._estimate.market(self._rerun, self.blotter)
        return self._estimated or self._rerun

    @property
    def time(self) -> Time:
        return self._rerun.time

    @property
    def next_time(self) -> Time | None:
        """That of the entry which stopped the last `run`."""
        return self._ahead.command.time if self._ahead and self._ahead.command else None

    @property
    def weight(self) -> int:
        """The orders and positions that it holds, which is most of its memory."""
        positions = sum(len(each.by_account) for each in self.blotter.positions.values())
        return len(self.blotter.orders) + positions

    def saved(self) -> SavedMarket:
        assert self.exact
        return SavedMarket(take_snapshot(self._rerun), self.blotter.snapshot())

    def aim(self, time: Time) -> int:
        """Go to where it is quickest to `run` to a moment from. Returns the moment's last entry."""
        target = timeline.sequence_at(self.session_id, time)
        self._keyframes = snapshots.sequences(self.session_id)
        nearest = max((each for each in self._keyframes if each <= target), default=0)
        if not nearest <= self.sequence <= target:
            self._load(target)
        return target

    def run(self, time: Time, deadline: float = inf) -> bool:
        """Forward to a moment. False if the real time `deadline` came first."""
        while entry := self._ahead or next(self._entries, None):
            if entry.command is not None and entry.command.time > time:
                self._ahead = entry
                return True
            self._ahead = None
            self._take(entry)
            give_way()
            if monotonic() > deadline:
                return False
        self._entries = timeline.after(self.session_id, self.sequence)  # it may yet grow
        return True

    def _take(self, entry: Entry) -> None:
        if self.exact and entry.sequence in self._partings:
            self._estimate = Estimate(self._rerun)
        if self._apply(entry.command) != entry.events and self.exact:
            self._partings.add(entry.sequence)
            self._load(self.sequence)  # to come here again, and know it beforehand
            return
        self.sequence, self._estimated = entry.sequence, None
        for event in entry.events:
            self._record(event, entry)
        if self.sequence in self._keyframes:
            self._since = self.sequence
            if not self.exact:
                self._keyframes.remove(self.sequence)  # or a damaged one would be tried for ever
                self._load(self.sequence)
        elif self.exact:
            self._keep_keyframe()

    def _apply(self, command: Command | None) -> list[ev.Event] | None:
        if command is None:
            return []
        try:
            try:
                return self._rerun.apply(command)
            except ClockError:  # this release has a step that the other had not
                self._rerun.run_until(command.time)
                self._rerun.apply(command)
        except Exception:
            logger.debug("%r can't be run again", command, exc_info=True)
        return None

    def _record(self, event: ev.Event, entry: Entry) -> None:
        for changed in self.blotter.record(event, entry.sender, entry.client_id):
            self.touched.add(changed.account)
        if isinstance(event, ev.OrderPlaced):
            self.last_order = event.order_id
        elif isinstance(event, ev.Traded):
            self.last_trade = event.trade_id
        elif isinstance(event, ev.TradeStruck):
            self.struck += 1
        elif isinstance(event, ev.BrokerOrderChanged):
            self.touched.add(event.order.account)
            self.last_held = max(self.last_held, event.order.id)
            self.held[event.order.id] = event
            if event.order.status is not OrderStatus.WORKING:
                del self.held[event.order.id]
        if self._estimate is not None:
            self._estimate.record(event)

    def _load(self, sequence: int) -> None:
        if found := snapshots.latest(self.session_id, sequence):
            self._start(found[0], restore(found[1].market), Blotter(found[1].blotter))
        else:
            self.empty()

    def _start(self, sequence: int, market: Market, blotter: Blotter) -> None:
        self.sequence = self._since = sequence
        self._rerun, self.blotter = market, blotter
        self._estimate = self._estimated = self._ahead = None
        self._entries = timeline.after(self.session_id, sequence)
        self.last_order, self.last_trade = market.last_order_id, market.last_trade_id
        self.last_held = market.broker.last_id
        # A snapshot doesn't say when a broker order last changed.
        self.held = {
            number: ev.BrokerOrderChanged(each.placed_at, deepcopy(each))
            for number, each in market.broker.live.items()
        }
        self.touched.update(market.accounts)

    def _keep_keyframe(self) -> None:
        """For a session that was stored without them. The latest snapshot stays the host's own."""
        gap = max(snapshots.KEYFRAME_EVERY, len(self.blotter.orders))
        if self.sequence - self._since >= gap:
            self._since = self.sequence
            following = min((e for e in self._keyframes if e > self.sequence), default=0)
            if following - self.sequence > gap // 2:
                with suppress(OperationalError):  # a full disk only makes the next seek slow
                    snapshots.add_keyframe(self.session_id, self.sequence, self.saved())
