"""Looking for damage in the parts of a journal that a recovery doesn't read."""

import zlib
from collections.abc import Iterator

from django.db.models import Max

from engine.market import Market
from exchange.models import AuditLine, Order, OrderEvent, Snapshot, Trade
from exchange.storage import journal
from exchange.storage.formats import JOURNAL_VERSION, Unreadable

COMMITS_AT_ONCE = 50
ORDERS_AT_ONCE = 500


def sound_commits(session_id: int, after: int = 0) -> Iterator[int]:
    """Each one's last entry. It raises `Unreadable` at the first that is not sound."""
    for last, version, data in journal.commits(session_id, after, COMMITS_AT_ONCE):
        if not _looks_sound(version, data, after + 1):
            journal.entries_of(last, version, data, after)
        yield (after := last)


def check_end(session_id: int, market: Market) -> None:
    """Lost last commits leave no gap, but what was written with them goes further than it does."""
    last = journal.last_sequence(session_id)
    own = {"session_id": session_id}
    if ahead := Snapshot.objects.filter(sequence__gt=last, **own).aggregate(n=Max("sequence"))["n"]:
        raise journal.missing(last + 1, ahead)
    line = AuditLine.objects.filter(**own).order_by("-number").values_list("sequence").first()
    later, live = OrderEvent.objects.filter(sequence__gt=last, **own), list(market.orders)
    if (
        (line is not None and line[0] > last)
        or Order.objects.filter(number__gt=market.last_order_id, **own).exists()
        or Trade.objects.filter(number__gt=market.last_trade_id, **own).exists()
        or any(
            later.filter(order_number__in=live[at : at + ORDERS_AT_ONCE]).exists()
            for at in range(0, len(live), ORDERS_AT_ONCE)
        )
    ):
        raise Unreadable(f"Its journal has no entry {last + 1}, though its tables go further.")


def _looks_sound(version: int, data: bytes, first: int) -> bool:
    """By its checksum and its first entry's number, which is quicker than decoding it."""
    try:
        begins = zlib.decompress(data).startswith(b'[{"sequence":%d,' % first)
    except (zlib.error, TypeError):
        return False
    return begins and version <= JOURNAL_VERSION
