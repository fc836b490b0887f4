"""Every account's orders, trades and positions, bots' included, for the instructor."""

from django.db.models import Q
from django.urls import path
from msgspec import Struct
from rest_framework.request import Request
from rest_framework.response import Response

from exchange import models, queries
from exchange.api.instructing import InstructorRoute
from exchange.api.orders import FillQuery, OrderQuery
from exchange.api.paging import page_of_rows
from exchange.api.schema import operation, page_of
from exchange.wire import from_tables, views


class NamedTrade(Struct):
    """A trade, with the account and the order on each side."""

    trade: views.Trade
    buyer: str
    seller: str
    buy_order: int
    sell_order: int


class Orders(InstructorRoute):
    @operation("records_orders", page_of(views.Order), query=OrderQuery)
    def get(self, request: Request, slug: str) -> Response:
        """Every account's orders."""
        asked = self.query(OrderQuery)
        wanted = {"account": asked.account, "side": asked.side, "status": asked.status}
        wanted["client_id"] = asked.client_order_id
        given = {name: value for name, value in wanted.items() if value}
        rows = models.Order.objects.filter(session=self.session, **given, **asked.filters())
        return page_of_rows(request, rows, asked, from_tables.order, key="number")


class Trades(InstructorRoute):
    @operation("records_trades", page_of(NamedTrade), query=FillQuery)
    def get(self, request: Request, slug: str) -> Response:
        """Every trade, with who made it."""
        asked = self.query(FillQuery)
        rows = models.Trade.objects.filter(session=self.session, **asked.filters())
        if asked.account:
            rows = rows.filter(Q(buyer=asked.account) | Q(seller=asked.account))
        return page_of_rows(request, rows, asked, _named, key="number")


class Positions(InstructorRoute):
    @operation("records_positions", page_of(views.Position), query=FillQuery)
    def get(self, request: Request, slug: str) -> Response:
        """Every account's positions, with those that are flat again."""
        asked, marks = self.query(FillQuery), queries.marks(self.session.id)
        rows = models.Position.objects.filter(session=self.session, **asked.filters())
        if asked.account:
            rows = rows.filter(account=asked.account)

        def show(row: models.Position) -> views.Position:
            return from_tables.position(row, marks.get(row.symbol))

        return page_of_rows(request, rows, asked, show, key="id")


def _named(row: models.Trade) -> NamedTrade:
    return NamedTrade(from_tables.trade(row), row.buyer, row.seller, row.buy_order, row.sell_order)


urlpatterns = [
    path("orders/", Orders.as_view()),
    path("trades/", Trades.as_view()),
    path("positions/", Positions.as_view()),
]
