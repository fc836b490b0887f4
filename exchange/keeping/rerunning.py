"""Holding a session's snapshots against its journal."""

from collections.abc import Callable
from typing import Any

from msgspec import json

from engine.blotter import Blotter, BlotterSnapshot
from engine.market import Market
from engine.snapshot import MarketSnapshot, restore, take_snapshot
from exchange.host.recovery import agrees
from exchange.models import Snapshot
from exchange.storage import snapshots
from exchange.storage.formats import SNAPSHOT_VERSION, Entry, Unreadable, as_json

MOST_NAMED = 5


class Rerun:
    """It runs each command again from the snapshot before it, and compares the next with that.

    A release may have changed a rule since, which is no damage. So orders and positions are also
    worked out from the stored events alone, and those must agree whatever the rules.
    """

    def __init__(self, session_id: int, differs: Callable[[str], None]) -> None:
        self._session_id, self._differs = session_id, differs
        rows = Snapshot.objects.filter(session_id=session_id)
        self._versions = dict(rows.values_list("sequence", "version"))
        self.market, self._blotter = Market(), Blotter()
        self.strayed_at: int | None = None  # the first entry since a snapshot that ran otherwise
        self.strays: list[int] = []  # those that a later snapshot has made harmless
        self.unsound: list[int] = []  # the snapshots that are damaged or wrong

    def take(self, entry: Entry) -> None:
        if self.strayed_at is None and not agrees(self.market, entry):
            self.strayed_at = entry.sequence
        for event in entry.events:
            self._blotter.record(event, entry.sender, entry.client_id)
        if entry.sequence in self._versions and (fault := self._check(entry.sequence)):
            self._differs(f"snapshot after entry {entry.sequence}: {fault}")
            if self._versions[entry.sequence] <= SNAPSHOT_VERSION:
                self.unsound.append(entry.sequence)

    def _check(self, sequence: int) -> str | None:
        try:
            saved = snapshots.load(self._session_id, sequence)
        except Unreadable as error:
            return str(error)
        parts = _differing(_blotter_parts(saved.blotter), _blotter_parts(self._blotter.snapshot()))
        if self.strayed_at is None and self._versions[sequence] == SNAPSHOT_VERSION:
            stored, again = map(_market_parts, (saved.market, take_snapshot(self.market)))
            parts += _differing(stored, again)
        if parts:
            more = f" and {len(parts) - MOST_NAMED} more" if len(parts) > MOST_NAMED else ""
            return f"it differs from the journal in {', '.join(parts[:MOST_NAMED])}{more}"
        try:
            self.market = restore(saved.market)
        except Exception as error:
            return f"it makes no market ({error!r})"
        if self.strayed_at is not None:
            self.strays.append(self.strayed_at)
        self.strayed_at = None
        return None


def _differing(one: dict[str, Any], other: dict[str, Any]) -> list[str]:
    return [name for name in one | other if one.get(name) != other.get(name)]


def _blotter_parts(saved: BlotterSnapshot) -> dict[str, Any]:
    orders = {f"order {each.id}": each for each in saved.orders}
    return orders | {f"{e.account}'s position in {e.symbol}": e for e in saved.positions}


def _market_parts(saved: MarketSnapshot) -> dict[str, Any]:
    parts: dict[str, Any] = as_json(saved)
    parts["balances"] = sorted(map(json.encode, parts["balances"]))
    return {each["symbol"]: each for each in parts.pop("instruments")} | parts
