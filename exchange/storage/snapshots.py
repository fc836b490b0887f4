"""Writing and reading a session's snapshots."""

import logging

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

KEPT = 2  # besides each day's closing snapshot


def save(session_id: int, sequence: int, saved: SavedMarket, closing: bool = False) -> None:
    data = encode(saved)
    with transaction.atomic():
        Snapshot.objects.update_or_create(
            session_id=session_id,
            sequence=sequence,
            defaults={"version": SNAPSHOT_VERSION, "data": data, "closing": closing},
        )
        others = Snapshot.objects.filter(session_id=session_id, closing=False)
        old = others.order_by("-sequence").values_list("id", flat=True)[KEPT:]
        Snapshot.objects.filter(id__in=list(old)).delete()


def load(session_id: int, sequence: int) -> SavedMarket:
    row = Snapshot.objects.get(session_id=session_id, sequence=sequence)
    return decode_market(row.version, bytes(row.data))


def latest(session_id: int) -> tuple[int, SavedMarket] | None:
    """The last snapshot that can be read, and its sequence. The journal has the rest."""
    rows = Snapshot.objects.filter(session_id=session_id).order_by("-sequence")
    for sequence in rows.values_list("sequence", flat=True):
        try:
            return sequence, load(session_id, sequence)
        except Unreadable as error:
            logger.warning("Session %s, after entry %s: %s", session_id, sequence, error)
    return None
