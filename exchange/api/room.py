"""The control room and the projector, for a session's instructor."""

from typing import Annotated

from django.urls import URLPattern, path
from msgspec import Meta, Struct
from rest_framework.request import Request
from rest_framework.response import Response

from exchange.api.instructing import InstructorRoute
from exchange.api.paging import Paging, page_of_list
from exchange.api.schema import operation, page_of
from exchange.marks.flags import flags
from exchange.room import asking, cueing, overview
from exchange.room.prices import price_path
from exchange.room.projection import Ranking, projection
from exchange.room.table import table
from exchange.wire import frames, room_views, views
from exchange.wire.inputs import AccountName, Name, symbol_from
from exchange.wire.mark_views import ConductFlag
from exchange.wire.room_inputs import NewNews, NewShock, NewTask

MOST_ORDERS = 500


class OrdersWanted(Struct, frozen=True):
    limit: Annotated[int, Meta(ge=1, le=MOST_ORDERS, description="Orders a side.")] = 50


class FlagsWanted(Paging, frozen=True):
    seat: AccountName | None = None


class Projected(Struct, frozen=True):
    symbol: Name | None = None
    board: Ranking = Ranking.SEATS
    names: bool = False


class Glance(InstructorRoute):
    @operation("room_overview", room_views.Room)
    def get(self, request: Request, slug: str) -> Response:
        """The clock, when the scenario ends, the join code and what is listed."""
        return Response(overview.room(self.session))


class Timeline(InstructorRoute):
    @operation("room_timeline", room_views.RoomTimeline)
    def get(self, request: Request, slug: str) -> Response:
        """Every cue, past and to come, and the scenario's notes."""
        return Response(overview.timeline(self.session))


class Table(InstructorRoute):
    @operation("room_seats", page_of(room_views.RoomSeat), query=Paging)
    def get(self, request: Request, slug: str) -> Response:
        """Each student's connection, positions, money, rejections, score and flags."""
        return page_of_list(request, table(self.session), self.query(Paging))


class LatestFlags(InstructorRoute):
    @operation("room_flags", page_of(ConductFlag), query=FlagsWanted)
    def get(self, request: Request, slug: str) -> Response:
        """Conduct flags with their evidence, the latest first."""
        asked = self.query(FlagsWanted)
        found = [each for each in flags(self.session)[::-1] if asked.seat in (None, each.seat)]
        return page_of_list(request, found, asked)


class NamedBook(InstructorRoute):
    @operation("room_book", room_views.NamedBook, query=OrdersWanted)
    def get(self, request: Request, slug: str, symbol: str) -> Response:
        """A book order by order, with owners, hidden quantity and waiting stops."""
        most = self.query(OrdersWanted).limit
        return Response(asking.named_book(self.session.id, symbol_from(symbol), most))


class Prices(InstructorRoute):
    @operation("room_prices", room_views.RoomPrices)
    def get(self, request: Request, slug: str, symbol: str) -> Response:
        """A contract's price against its hidden fair value."""
        contract = self.stream(frames.INSTRUMENT + symbol_from(symbol), views.Instrument)
        return Response(price_path(self.session, contract, with_value=True))


class Projector(InstructorRoute):
    @operation("room_projection", room_views.Projection, query=Projected)
    def get(self, request: Request, slug: str) -> Response:
        """What the projector shows. Without `names=true`, the leaderboard has only aliases."""
        asked = self.query(Projected)
        symbol = asked.symbol and symbol_from(asked.symbol)
        return Response(projection(self.session, symbol, asked.board, asked.names))


class News(InstructorRoute):
    @operation("room_news", {201: room_views.Cued}, body=NewNews)
    def post(self, request: Request, slug: str) -> Response:
        """Publish news, a rumour or a message, with a shock if it has one."""
        return _cued(cueing.publish(self.session, self.user, self.body(NewNews)))


class Shocks(InstructorRoute):
    @operation("room_shock", {201: room_views.Cued}, body=NewShock)
    def post(self, request: Request, slug: str) -> Response:
        """Move a fair value, and tell nobody."""
        return _cued(cueing.shock(self.session, self.user, self.body(NewShock)))


class Tasks(InstructorRoute):
    @operation("room_task", {201: room_views.Cued}, body=NewTask)
    def post(self, request: Request, slug: str) -> Response:
        """Offer a tender, or give a client's order, an exposure or a duty to quote."""
        return _cued(cueing.assign(self.session, self.user, self.body(NewTask)))


def _cued(detail: str) -> Response:
    return Response(room_views.Cued(detail), 201)


urlpatterns: list[URLPattern] = [
    path("", Glance.as_view()),
    path("timeline/", Timeline.as_view()),
    path("seats/", Table.as_view()),
    path("flags/", LatestFlags.as_view()),
    path("books/<str:symbol>/", NamedBook.as_view()),
    path("prices/<str:symbol>/", Prices.as_view()),
    path("projection/", Projector.as_view()),
    path("news/", News.as_view()),
    path("shocks/", Shocks.as_view()),
    path("tasks/", Tasks.as_view()),
]
