"""What a subscriber to a stream starts from."""

from concurrent.futures import ThreadPoolExecutor

from channels.db import DatabaseSyncToAsync
from django.utils.translation import gettext as _
from msgspec import Struct

from engine.terms import LIVE_STATUSES
from exchange import gateway, models, queries
from exchange.access import Access
from exchange.host.messages import ReadStream
from exchange.operations import request_history
from exchange.permissions import Permission
from exchange.refusals import Refused
from exchange.storage import journal
from exchange.streams.resuming import resumed
from exchange.wire import frames, from_broker, from_tables, views
from exchange.wire.broker_views import BrokerOrder
from exchange.wire.request_views import Deciding, OperatorQueue, RequestChanges

RECENT = 200
RECENT_HELD = 50
_A_SEATS = (frames.NEWS, frames.TASKS, frames.OWN_REQUESTS)
_ALWAYS_SENT = (frames.INSTRUMENTS, frames.STOCKS, frames.TRADES, frames.PUBLIC_NEWS)

# Apart from the thread that admits sockets, which a large snapshot would hold up.
_READERS = ThreadPoolExecutor(2, "snapshots")


def stream_needs(stream: str) -> Permission | None:
    """None if there is no such stream. A dealer's names an account, which must be theirs."""
    if stream.startswith((frames.ACCOUNT, frames.STANDING, frames.FUNDS, frames.QUEUE, *_A_SEATS)):
        return Permission.DEALER
    if stream == frames.OPERATOR:
        return Permission.OPERATOR
    return Permission.MEMBER if stream in _ALWAYS_SENT or frames.is_watched(stream) else None


def check_stream(access: Access, stream: str) -> None:
    needs = stream_needs(stream)
    if stream.startswith(frames.QUEUE):
        if frames.queue_subject(stream)[1] not in access.accounts:
            detail = _("A queue stream is queue:SYMBOL/NAME, for an account of yours.")
            raise Refused("account", detail)
    elif needs is Permission.DEALER:
        if stream.partition(":")[2] not in access.accounts:
            raise Refused("account", f"{stream} is not the stream of an account of yours.")
    elif needs is not None:
        access.require(needs)
    else:
        raise Refused(
            "unknown_stream",
            "The streams are instruments, stocks, overview, products, spreads, requests, marks, "
            "clearing, trades, book:SYMBOL, instrument:SYMBOL, auction:SYMBOL, chain:MONTH, "
            "matrix:PRODUCT, account:NAME, standing:NAME, funds:NAME, queue:SYMBOL/NAME, news, "
            "news:NAME, tasks:NAME, requests:NAME, buying-in and operator.",
        )


def is_from_tables(stream: str) -> bool:
    return stream == frames.TRADES or stream.startswith(frames.ACCOUNT) or is_of_requests(stream)


def is_of_requests(stream: str) -> bool:
    return stream == frames.OPERATOR or stream.startswith(frames.OWN_REQUESTS)


def requests_at(session_id: int, stream: str, sequence: int, automatic: bool) -> Struct:
    found = request_history.recent(session_id, stream.partition(":")[2], sequence)
    return OperatorQueue(found, automatic) if stream == frames.OPERATOR else RequestChanges(found)


async def snapshot_of(access: Access, stream: str) -> frames.Snapshot:
    if is_from_tables(stream):
        read = DatabaseSyncToAsync(_from_tables, thread_sensitive=False, executor=_READERS)
        return await read(access.session_id, stream)
    asked = ReadStream(stream, watch=frames.is_watched(stream))
    held = await gateway.arrival(gateway.post(access.session_id, asked))
    return frames.Snapshot(stream, held.sequence, held.data)


async def snapshot_after(
    access: Access, stream: str, after: int
) -> frames.Snapshot | frames.Missed:
    """Of an account, for a subscriber who has its fills as far as the sequence `after`."""
    whole = await snapshot_of(access, stream)
    read = DatabaseSyncToAsync(resumed, thread_sensitive=False, executor=_READERS)
    return await read(access.session_id, whole, after)


def _from_tables(session_id: int, stream: str) -> frames.Snapshot:
    """Read with no lock. Orders and positions may be ahead of the sequence, and
    the updates that follow carry them whole. Trades and fills stop at it, so none comes twice.
    """
    sequence = journal.last_sequence(session_id)
    data: Struct
    if stream == frames.TRADES:
        trades = models.Trade.objects.filter(session_id=session_id, sequence__lte=sequence)
        data = views.TradeChanges([*map(from_tables.trade, trades.order_by("-number")[:RECENT])])
        data.trades.reverse()
        if len(data.trades) == RECENT:
            older = request_history.lately_struck(session_id, before=data.trades[0].id)
            data.corrected = [*map(from_tables.trade, older)]
    elif is_of_requests(stream):
        auto = stream == frames.OPERATOR and queries.stream(session_id, stream, Deciding).automatic
        data = requests_at(session_id, stream, sequence, auto)
    else:
        data = _account(session_id, stream.removeprefix(frames.ACCOUNT), sequence)
    return frames.Snapshot(stream, sequence, data)


def _account(session_id: int, account: str, sequence: int) -> views.AccountChanges:
    orders = models.Order.objects.filter(session_id=session_id, account=account)
    live = list(orders.filter(status__in=LIVE_STATUSES))
    finished = orders.exclude(status__in=LIVE_STATUSES).order_by("-updated_at", "-number")[:RECENT]
    by_number = {order.number: order for order in (*live, *finished)}
    fills = models.Fill.objects.filter(
        session_id=session_id, account=account, sequence__lte=sequence
    )
    return views.AccountChanges(
        orders=[from_tables.order(by_number[number]) for number in sorted(by_number)],
        fills=[from_tables.fill(fill) for fill in fills.order_by("-number")[:RECENT]][::-1],
        positions=queries.positions(session_id, [account]),
        broker_orders=_broker_orders(session_id, account),
    )


def _broker_orders(session_id: int, account: str) -> list[BrokerOrder]:
    held = models.BrokerOrder.objects.filter(session_id=session_id, account=account)
    live = list(held.filter(status__in=LIVE_STATUSES))
    finished = held.exclude(status__in=LIVE_STATUSES).order_by("-updated_at", "-number")
    by_number = {each.number: each for each in (*live, *finished[:RECENT_HELD])}
    return [from_broker.stored(by_number[number]) for number in sorted(by_number)]
