"""Writing and reading a session's snapshots."""

import logging
from collections.abc import Iterator

from django.db import transaction

from exchange.models import Snapshot
from exchange.storage.formats import (
    SNAPSHOT_VERSION,
    SavedMarket,
    Unreadable,
    decode_market,
    encode,
)

logger = logging.getLogger(__name__)

KEPT = 2  # besides each day's closing snapshot, and the keyframes
KEYFRAME_EVERY = 5000  # entries: an older snapshot stays if a replay would otherwise run more


def save(session_id: int, sequence: int, saved: SavedMarket, closing: bool = False) -> None:
    data = encode(saved)
    with transaction.atomic():
        Snapshot.objects.update_or_create(
            session_id=session_id,
            sequence=sequence,
            defaults={"version": SNAPSHOT_VERSION, "data": data, "closing": closing},
        )
        _thin(session_id)


def add_keyframe(session_id: int, sequence: int, saved: SavedMarket) -> None:
    row = Snapshot(
        session_id=session_id, sequence=sequence, version=SNAPSHOT_VERSION, data=encode(saved)
    )
    Snapshot.objects.bulk_create([row], ignore_conflicts=True)


def sequences(session_id: int) -> set[int]:
    return set(Snapshot.objects.filter(session_id=session_id).values_list("sequence", flat=True))


def load(session_id: int, sequence: int) -> SavedMarket:
    row = Snapshot.objects.get(session_id=session_id, sequence=sequence)
    return decode_market(row.version, row.data)


def latest(session_id: int, up_to: int = 2**62) -> tuple[int, SavedMarket] | None:
    """The last snapshot that can be read, and its sequence. The journal has the rest."""
    return next(readable(session_id, up_to), None)


def readable(session_id: int, up_to: int = 2**62) -> Iterator[tuple[int, SavedMarket]]:
    """Newest first."""
    rows = Snapshot.objects.filter(session_id=session_id, sequence__lte=up_to).order_by("-sequence")
    for sequence in rows.values_list("sequence", flat=True):
        try:
            yield sequence, load(session_id, sequence)
        except Unreadable as error:
            logger.warning("Session %s, after entry %s: %s", session_id, sequence, error)


def _thin(session_id: int) -> None:
    """Each new snapshot puts one out of the last few. It goes, unless it is a keyframe."""
    rows = Snapshot.objects.filter(session_id=session_id)
    newest = rows.order_by("-sequence").values_list("sequence", flat=True)
    for old in newest.filter(closing=False)[KEPT : KEPT + 1]:
        before = newest.filter(sequence__lt=old).first() or 0
        following = newest.filter(sequence__gt=old).last() or old
        if following - before <= KEYFRAME_EVERY:
            rows.filter(sequence=old).delete()
