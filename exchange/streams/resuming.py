"""The fills that an account's subscriber missed, read from the tables after a sequence."""

from msgspec.structs import replace

from engine.terms import TradeStatus
from exchange import models
from exchange.refusals import Refused
from exchange.wire import frames, from_tables, views

MOST_AT_ONCE = 1000  # fills, and then the rest of the last one's journal entry


def resumed(session_id: int, whole: frames.Snapshot, after: int) -> frames.Snapshot | frames.Missed:
    """The snapshot with just the fills since `after`, or if those are many the first of them."""
    assert isinstance(whole.data, views.AccountChanges)
    if after > whole.sequence:
        detail = f"`after` is {after:,}, but this session has only reached {whole.sequence:,}."
        raise Refused("invalid", detail)
    account = whole.stream.removeprefix(frames.ACCOUNT)
    fills = models.Fill.objects.filter(session_id=session_id, account=account)
    fills = fills.order_by("sequence", "number")
    missed = fills.filter(sequence__gt=after, sequence__lte=whole.sequence)
    edge = missed.values_list("sequence", flat=True)[MOST_AT_ONCE - 1 : MOST_AT_ONCE].first()
    if edge is not None:
        first = missed.filter(sequence__lte=edge)
        return frames.Missed(whole.stream, edge, [*map(from_tables.fill, first)])
    # A row doesn't say in which entry it was struck out, so all such go each time.
    struck = fills.filter(sequence__lte=after).exclude(status=TradeStatus.STANDING)
    new, corrected = ([*map(from_tables.fill, each)] for each in (missed, struck))
    return replace(whole, data=replace(whole.data, fills=new, corrected=corrected))
