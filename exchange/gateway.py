"""The one way to a host, for pages, the API, sockets and tasks."""

import asyncio
import time
from concurrent.futures import Future
from typing import Any, Protocol, TypeVar, overload

from engine.times import Time
from engine.values import Price
from exchange.host import messages
from exchange.host.room_messages import ReadCast, RoomRead
from exchange.monitoring import metrics
from exchange.refusals import Refused
from exchange.wire import board_views, deal_views, funds_views, venue_views, views
from exchange.wire.intervention_views import InterventionPlan, InterventionState
from exchange.wire.lesson_views import NewsItem, SeatTask
from exchange.wire.request_views import RequestAdvice, RequestPreview

T = TypeVar("T")

PATIENCE = 30  # seconds

_WRITES, _READS = map(metrics.REQUEST_SECONDS.labels, ("write", "read"))


class Hosts(Protocol):
    """The one host in this process, or all of a scaled-out site's."""

    @property
    def trouble(self) -> str | None: ...

    def post(self, session_id: int, message: messages.Message) -> Future[object]: ...


_host: Hosts | None = None


def attach(host: Hosts | None) -> None:
    global _host
    _host = host


def trouble() -> str | None:
    """Why no order can be taken, if none can."""
    return "The host is not running." if _host is None else _host.trouble


@overload
def post(session_id: int, message: messages.Single) -> Future[messages.Accepted]: ...
@overload
def post(
    session_id: int, message: messages.Batch
) -> Future[list[messages.Accepted | views.Refusal]]: ...
@overload
def post(session_id: int, message: messages.ReadClock | messages.Watch) -> Future[views.Clock]: ...
@overload
def post(session_id: int, message: messages.ReadStream) -> Future[messages.Streamed]: ...
@overload
def post(session_id: int, message: messages.ReadMarks) -> Future[dict[str, Price]]: ...
@overload
def post(session_id: int, message: messages.ReadDuties) -> Future[list[venue_views.DutyMonth]]: ...
@overload
def post(session_id: int, message: messages.ReadFunds) -> Future[list[funds_views.Funds]]: ...
@overload
def post(session_id: int, message: messages.ReadClearing) -> Future[funds_views.ClearingHouse]: ...
@overload
def post(session_id: int, message: messages.ReadNews) -> Future[list[NewsItem]]: ...
@overload
def post(session_id: int, message: messages.ReadTasks) -> Future[list[SeatTask]]: ...
@overload
def post(session_id: int, message: messages.ReadRequestPreview) -> Future[RequestPreview]: ...
@overload
def post(session_id: int, message: messages.ReadAdvice) -> Future[RequestAdvice]: ...
@overload
def post(session_id: int, message: messages.ReadInterventions) -> Future[InterventionState]: ...
@overload
def post(session_id: int, message: messages.ReadPlan) -> Future[InterventionPlan]: ...
@overload
def post(session_id: int, message: messages.ReadSettlementTime) -> Future[Time | None]: ...
@overload
def post(session_id: int, message: messages.ReadDeals) -> Future[deal_views.DealOffer]: ...
@overload
def post(session_id: int, message: messages.ReadBuyingIn) -> Future[deal_views.BuyingIns]: ...
@overload
def post(session_id: int, message: messages.ReadCost) -> Future[funds_views.OrderCost]: ...
@overload
def post(session_id: int, message: messages.ReadPreview) -> Future[board_views.Preview]: ...
@overload
def post(session_id: int, message: messages.FindInstruments) -> Future[list[views.Instrument]]: ...
@overload
def post(session_id: int, message: RoomRead | ReadCast) -> Future[object]: ...
def post(session_id: int, message: messages.Message) -> Future[Any]:
    """Messages reach the market in the order that they are posted."""
    if _host is None:
        raise Refused("unavailable", "The market is not running. Start it with `lantai serve`.")
    began, timed = time.monotonic(), _WRITES if isinstance(message, messages.Write) else _READS
    reply = _host.post(session_id, message)
    reply.add_done_callback(lambda _: timed.observe(time.monotonic() - began))
    return reply


def wait(reply: Future[T]) -> T:
    """The host's answer. Raises `Refused`."""
    try:
        return reply.result(PATIENCE)
    except TimeoutError:
        raise Refused(
            "unavailable",
            f"The market did not answer in {PATIENCE} seconds, and may yet carry this out. "
            "Send an order again with the same client id to find out.",
        ) from None


async def arrival(reply: Future[T]) -> T:
    """`wait`, for the event loop."""
    return await asyncio.wrap_future(reply)
