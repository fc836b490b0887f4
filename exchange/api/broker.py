"""The orders that the broker holds for the caller, bulk cancellations, and places in the queue."""

from concurrent.futures import Future

from django.db.models import QuerySet
from django.urls import path
from django.utils.translation import gettext as _
from rest_framework.request import Request
from rest_framework.response import Response

from engine.terms import LIVE_STATUSES, OrderStatus
from exchange import dealing, gateway, models
from exchange.access import Access
from exchange.api.base import SessionRoute
from exchange.api.orders import FillQuery, OwnOrderRoute, accounts_of
from exchange.api.paging import page_of_rows
from exchange.api.schema import Shape, operation, page_of
from exchange.host.messages import Accepted
from exchange.permissions import Permission
from exchange.refusals import Refused, not_found
from exchange.wire import frames, from_broker
from exchange.wire.broker_inputs import (
    BranchChanges,
    NewBrokerOrder,
    OrdersToCancel,
    PositionToClose,
)
from exchange.wire.broker_views import BrokerOrder, QueuePlace, QueuePlaces, Sweep

_MADE: dict[int, Shape] = {201: BrokerOrder, 200: BrokerOrder}


class BrokerOrderQuery(FillQuery, frozen=True):
    status: OrderStatus | None = None


class BrokerOrders(SessionRoute):
    needs_for = {"POST": Permission.DEALER}
    dealing_methods = ("POST",)

    @operation("broker_list", page_of(BrokerOrder), query=BrokerOrderQuery)
    def get(self, request: Request, slug: str) -> Response:
        """The orders that the broker holds for the caller, or held."""
        asked = self.query(BrokerOrderQuery)
        rows = _held(self.access, asked.account).filter(**asked.filters())
        if asked.status:
            rows = rows.filter(status=asked.status)
        return page_of_rows(request, rows, asked, from_broker.stored, key="number")

    @operation("broker_place", _MADE, body=NewBrokerOrder)
    def post(self, request: Request, slug: str) -> Response:
        """Place a bracket, an OCO, or a held or trailing stop. A repeated `client_id` gives 200."""
        order = self.body(NewBrokerOrder)
        return _made(_answer(dealing.hold(self.access, order, order.client_id), "hold"))


class OneBrokerOrder(SessionRoute):
    dealing_methods = ("PATCH", "DELETE")

    @operation("broker_get", BrokerOrder)
    def get(self, request: Request, slug: str, id: int) -> Response:
        """One of the caller's broker orders."""
        return Response(from_broker.stored(self._own(id)))

    @operation("broker_amend", BrokerOrder, body=BranchChanges)
    def patch(self, request: Request, slug: str, id: int) -> Response:
        """Amend a branch's price or trigger, until a stop has fired."""
        reply = dealing.amend_held(self.access, self._own(id).number, self.body(BranchChanges))
        return Response(gateway.wait(reply).broker_order)

    @operation("broker_cancel", BrokerOrder)
    def delete(self, request: Request, slug: str, id: int) -> Response:
        """Cancel a broker order, and whatever it has on the exchange."""
        reply = dealing.cancel_held(self.access, self._own(id).number)
        return Response(gateway.wait(reply).broker_order)

    def _own(self, number: int) -> models.BrokerOrder:
        order = _held(self.access).filter(number=number).first()
        if order is None:
            raise not_found(_("You have no broker order with that id."))
        return order


class CancelAll(SessionRoute):
    needs_for = {"POST": Permission.DEALER}
    dealing_methods = ("POST",)

    @operation("broker_cancel_all", Sweep, body=OrdersToCancel)
    def post(self, request: Request, slug: str) -> Response:
        """Cancel an account's orders and broker orders. A repeated `client_id` cancels no more."""
        asked = self.body(OrdersToCancel)
        reply = dealing.cancel_all(self.access, asked, asked.client_id)
        return Response(_answer(reply, "cancel-all").swept)


class Flatten(SessionRoute):
    needs_for = {"POST": Permission.DEALER}
    dealing_methods = ("POST",)

    @operation("broker_flatten", _MADE, body=PositionToClose)
    def post(self, request: Request, slug: str) -> Response:
        """Cancel the account's orders in a contract, and close its position at the market."""
        asked = self.body(PositionToClose)
        reply = dealing.flatten(self.access, asked, False, asked.client_id)
        return _made(_answer(reply, "flatten"))


class Reverse(SessionRoute):
    needs_for = {"POST": Permission.DEALER}
    dealing_methods = ("POST",)

    @operation("broker_reverse", _MADE, body=PositionToClose)
    def post(self, request: Request, slug: str) -> Response:
        """Cancel the account's orders in a contract, and turn its position round at the market."""
        asked = self.body(PositionToClose)
        reply = dealing.flatten(self.access, asked, True, asked.client_id)
        return _made(_answer(reply, "flatten"))


class OrderPlace(OwnOrderRoute):
    @operation("orders_queue_place", QueuePlace)
    def get(self, request: Request, slug: str, id: int) -> Response:
        """What is ahead of one of the caller's resting orders, at its price."""
        order = self.own(id)
        if order.status in LIVE_STATUSES:
            stream = frames.queue_stream(order.symbol, order.account)
            for place in self.stream(stream, QueuePlaces).places:
                if place.order_id == order.number:
                    return Response(place)
        raise Refused("not_resting", _("Order %(id)s is in no queue.") % {"id": order.number})


def _held(access: Access, account: str | None = None) -> QuerySet[models.BrokerOrder]:
    accounts = accounts_of(access, account)
    return models.BrokerOrder.objects.filter(session_id=access.session_id, account__in=accounts)


def _answer(reply: Future[Accepted], action: str) -> Accepted:
    accepted = gateway.wait(reply)
    if accepted.action != action:
        detail = _("That id was used for another request: %(action)s.")
        raise Refused("id_used", detail % {"action": accepted.action})
    return accepted


def _made(accepted: Accepted) -> Response:
    return Response(accepted.broker_order, 200 if accepted.repeated else 201)


urlpatterns = [
    path("broker-orders/", BrokerOrders.as_view()),
    path("broker-orders/<int:id>/", OneBrokerOrder.as_view()),
    path("orders/cancel-all/", CancelAll.as_view()),
    path("orders/<int:id>/place/", OrderPlace.as_view()),
    path("positions/flatten/", Flatten.as_view()),
    path("positions/reverse/", Reverse.as_view()),
]
