"""Why the caller's orders filled, ended or were rejected."""

from typing import Annotated

from django.urls import path
from django.utils.translation import gettext as _
from msgspec import Meta, Struct
from rest_framework.request import Request
from rest_framework.response import Response

from engine.times import NEVER
from exchange import models
from exchange.api.base import SessionRoute
from exchange.api.orders import OwnOrderRoute
from exchange.api.schema import operation
from exchange.refusals import not_found
from exchange.why import history, rejections, rules
from exchange.wire import why_views
from exchange.wire.inputs import Name, symbol_from


class RejectionQuery(Struct, frozen=True):
    symbol: Name | None = None
    order: Annotated[int, Meta(ge=0, le=2**53)] | None = None


class OrderHistory(OwnOrderRoute):
    @operation("why_order", why_views.OrderHistory)
    def get(self, request: Request, slug: str, id: int) -> Response:
        """The latest 100 things that befell one of the caller's orders, each explained."""
        return Response(history.of_order(self.own(id)))


class FillExplanation(SessionRoute):
    @operation("why_fill", why_views.FillExplanation)
    def get(self, request: Request, slug: str, id: int, trade_id: int) -> Response:
        """Why one of the caller's fills had its price and its turn."""
        fill = models.Fill.objects.filter(
            session_id=self.access.session_id,
            account__in=self.access.accounts,
            order_number=id,
            trade_number=trade_id,
        ).first()
        if fill is None:
            raise not_found(_("You have no fill of that order in that trade."))
        return Response(history.of_fill(fill.rewind(self.until())))

    def until(self) -> int:
        return NEVER


class Rejection(SessionRoute):
    @operation("why_rejection", why_views.Explanation, query=RejectionQuery)
    def get(self, request: Request, slug: str, code: str) -> Response:
        """The rule behind a reject code, on the venue of a `symbol` or of the caller's `order`."""
        asked, session_id = self.query(RejectionQuery), self.access.session_id
        symbol = symbol_from(asked.symbol or "")
        if asked.order is not None:
            own = models.Order.objects.filter(
                session_id=session_id, account__in=self.access.accounts, number=asked.order
            )
            symbol = own.values_list("symbol", flat=True).first() or symbol
        venue = rules.venue_of(session_id, symbol)
        return Response(rejections.explain(code, venue, rules.is_option(session_id, symbol)))


urlpatterns = [
    path("orders/<int:id>/history/", OrderHistory.as_view()),
    path("orders/<int:id>/fills/<int:trade_id>/", FillExplanation.as_view()),
    path("rejections/<slug:code>/", Rejection.as_view()),
]
