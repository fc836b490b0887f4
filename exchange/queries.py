"""Questions for the live market, and those that need the tables too. Each may raise `Refused`."""

from collections.abc import Iterable
from typing import TypeVar

from engine.values import Price
from exchange import gateway, models
from exchange.host.messages import ReadClearing, ReadDuties, ReadFunds, ReadMarks, ReadStream
from exchange.wire import board_views, frames, from_tables, funds_views, venue_views, views

T = TypeVar("T")


def stream(session_id: int, name: str, shape: type[T]) -> T:
    """What a subscriber to the stream would be sent now."""
    data = gateway.wait(gateway.post(session_id, ReadStream(name))).data
    assert isinstance(data, shape)
    return data


def futures(session_id: int) -> list[views.Instrument]:
    return stream(session_id, frames.INSTRUMENTS, views.InstrumentChanges).instruments


def products(session_id: int) -> list[board_views.Product]:
    return stream(session_id, frames.PRODUCTS, board_views.Products).products


def stocks(session_id: int) -> list[venue_views.StockQuote]:
    return stream(session_id, frames.STOCKS, venue_views.StockChanges).stocks


def overview(session_id: int) -> venue_views.Overview:
    return stream(session_id, frames.OVERVIEW, venue_views.Overview)


def duties(session_id: int) -> list[venue_views.DutyMonth]:
    return gateway.wait(gateway.post(session_id, ReadDuties()))


def funds(session_id: int, accounts: Iterable[str]) -> list[funds_views.Funds]:
    """In the accounts' order, as at one moment. A session that is not being cleared has none."""
    return gateway.wait(gateway.post(session_id, ReadFunds(tuple(accounts))))


def clearing(session_id: int) -> funds_views.ClearingHouse:
    """Its lists are empty in a session that is not being cleared."""
    return gateway.wait(gateway.post(session_id, ReadClearing()))


def marks(session_id: int) -> dict[str, Price]:
    return gateway.wait(gateway.post(session_id, ReadMarks()))


def positions(session_id: int, accounts: Iterable[str]) -> list[views.Position]:
    rows = models.Position.objects.filter(session_id=session_id, account__in=accounts)
    held = list(rows.order_by("id"))
    mark = marks(session_id) if held else {}
    return [from_tables.position(row, mark.get(row.symbol)) for row in held]
