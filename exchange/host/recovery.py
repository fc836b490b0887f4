"""Bringing a market back from its last snapshot and the journal's tail."""

import logging
from collections.abc import Iterable

from engine.blotter import Blotter
from engine.market import Market
from engine.snapshot import restore, take_snapshot
from exchange.storage import journal, snapshots
from exchange.storage.formats import Entry, SavedMarket, Unreadable

logger = logging.getLogger(__name__)

FAULTED = "This session can be read but takes no orders."


class Recovered:
    """A market and its blotter after entry `sequence`.

    With a `fault`, the journal goes on beyond that and can't be followed, so nothing may be added.
    """

    def __init__(self, session_id: int) -> None:
        self._session_id = session_id
        self.fault: str | None = None
        self._load_snapshot(session_id)
        try:
            self._run_again(journal.read(session_id, after=self.sequence))
        except Unreadable as error:
            self.close(error)
            self._load_snapshot(session_id)

    def close(self, error: Unreadable) -> None:
        self.fault = f"{FAULTED} {error}"
        about = {"session": self._session_id}
        logger.error("Session %s: %s", self._session_id, self.fault, extra=about)

    def sound_market(self) -> Market:
        """Raises `Unreadable` if it has a fault."""
        if self.fault is not None:
            raise Unreadable(self.fault.removeprefix(f"{FAULTED} "))
        return self.market

    def saved(self) -> SavedMarket:
        return SavedMarket(take_snapshot(self.market), self.blotter.snapshot())

    def _load_snapshot(self, session_id: int) -> None:
        self.sequence, self.market, self.blotter = 0, Market(), Blotter()
        for sequence, saved in snapshots.readable(session_id):
            try:
                self.market, self.blotter = restore(saved.market), Blotter(saved.blotter)
            except Exception:
                logger.exception("Session %s's snapshot %s is passed over", session_id, sequence)
            else:
                self.sequence = sequence
                break
        self.snapshot_sequence = self.sequence

    def _run_again(self, entries: Iterable[Entry]) -> None:
        for entry in entries:
            if not agrees(self.market, entry):
                raise Unreadable(
                    f"Entry {entry.sequence} of its journal gives other events under this "
                    "release's rules. Start the release that wrote it, stop that with Ctrl+C, "
                    "and then upgrade."
                )
            for event in entry.events:
                self.blotter.record(event, entry.sender, entry.client_id)
            self.sequence = entry.sequence


def agrees(market: Market, entry: Entry) -> bool:
    """Runs its command again."""
    try:
        return entry.command is None or market.apply(entry.command) == entry.events
    except Exception:
        logger.exception("Entry %s can't be run again", entry.sequence)
        return False
