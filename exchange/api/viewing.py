"""What the terminal reads by HTTP, for a seat that is watched or replayed. It is all GET.

These are the terminal's own, so the schema leaves them out. `at` is the engine's time.
"""

from datetime import date
from typing import Any

from django.db.models import QuerySet
from django.urls import URLPattern, URLResolver, include, path
from rest_framework.request import Request
from rest_framework.response import Response

from engine.terms import LIVE_STATUSES
from engine.times import NEVER, Time, day_of
from exchange import models
from exchange.api import charts, lesson_seat, market, orders, why
from exchange.api.base import SessionRoute
from exchange.api.paging import page_of_rows
from exchange.refusals import not_found
from exchange.replay import timeline
from exchange.replay.seats import find_seat, seated
from exchange.trade_history import TradeHistory
from exchange.why import history
from exchange.wire import from_tables


class SeatRoute(SessionRoute):
    http_method_names = ["get"]
    schema = None

    def dispatch(self, request: Any, *args: Any, **kwargs: Any) -> Any:
        self._seat, self.at = kwargs.pop("seat"), Time(min(kwargs.pop("at", NEVER), NEVER))
        return super().dispatch(request, *args, **kwargs)

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        self.access = seated(self.access, find_seat(self.access, self._seat))

    def rows(self, model: Any, **filters: object) -> QuerySet[Any]:
        found: QuerySet[Any] = model.objects.filter(session_id=self.access.session_id, **filters)
        return found

    @property
    def last_trade(self) -> int:
        return timeline.last_trade_at(self.access.session_id, self.at)


class SeatHistory(SeatRoute, charts.HistoryRoute):
    def history(self, symbol: str) -> TradeHistory:
        return TradeHistory(self.access.session_id, symbol, self.last_trade, self.at)


class Candles(SeatHistory, charts.Candles):
    pass


class Volumes(SeatHistory, charts.Volumes):
    def today(self) -> date:
        if self.at == NEVER:
            return super().today()
        return day_of(min(self.at, timeline.end_of(self.access.session_id)))


class Trades(SeatRoute):
    def get(self, request: Request, slug: str) -> Response:
        asked = self.query(market.SymbolQuery)
        rows = self.rows(models.Trade, number__lte=self.last_trade, **asked.filters())
        return page_of_rows(
            request, rows, asked, lambda row: from_tables.trade(row.rewind(self.at)), key="number"
        )


class Fills(SeatRoute):
    def get(self, request: Request, slug: str) -> Response:
        asked = self.query(market.SymbolQuery)
        rows = self.rows(models.Fill, account__in=self.access.accounts, time__lte=self.at)
        return page_of_rows(
            request, rows, asked, lambda row: from_tables.fill(row.rewind(self.at)), key="number"
        )


class FinishedOrders(SeatRoute):
    def get(self, request: Request, slug: str) -> Response:
        asked = self.query(market.SymbolQuery)
        rows = self.rows(models.Order, account__in=self.access.accounts, updated_at__lte=self.at)
        finished = rows.exclude(status__in=LIVE_STATUSES)
        return page_of_rows(request, finished, asked, from_tables.order, key="number")


class OrderHistory(SeatRoute, orders.OwnOrderRoute):
    def get(self, request: Request, slug: str, id: int) -> Response:
        order = self.own(id)
        if order.placed_at > self.at:
            raise not_found("You have no order with that id.")
        return Response(history.of_order(order, self.at))


class FillExplanation(SeatRoute, why.FillExplanation):
    def until(self) -> int:
        return self.at


class Rejection(SeatRoute, why.Rejection):
    pass


class Brief(SeatRoute, lesson_seat.Brief):
    pass


class EarlierNews(SeatRoute, lesson_seat.News):
    """The terminal asks only for what came before the news that it has."""


_reads: list[URLPattern | URLResolver] = [
    path("candles/<str:symbol>/", Candles.as_view()),
    path("volumes/<str:symbol>/", Volumes.as_view()),
    path("trades/", Trades.as_view()),
    path("fills/", Fills.as_view()),
    path("orders/", FinishedOrders.as_view()),
    path("orders/<int:id>/history/", OrderHistory.as_view()),
    path("orders/<int:id>/fills/<int:trade_id>/", FillExplanation.as_view()),
    path("rejections/<slug:code>/", Rejection.as_view()),
    path("brief/", Brief.as_view()),
    path("news/", EarlierNews.as_view()),
]

urlpatterns = [
    path("seats/<str:seat>/", include(_reads)),
    path("seats/<str:seat>/at/<int:at>/", include(_reads)),
]
