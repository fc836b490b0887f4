"""The caller's own orders, fills and positions."""

from datetime import date
from typing import Annotated

from django.db.models import QuerySet
from msgspec import Meta
from rest_framework.request import Request
from rest_framework.response import Response

from engine.terms import LedgerKind, OrderStatus, Side
from engine.times import DAY, on
from exchange import batches, dealing, gateway, models, queries
from exchange.access import Access
from exchange.api.base import SessionRoute
from exchange.api.market import SymbolQuery
from exchange.api.paging import Paging, page_of_list, page_of_rows
from exchange.api.schema import operation, page_of
from exchange.permissions import Permission
from exchange.refusals import Refused, not_found
from exchange.wire import from_tables, views
from exchange.wire.batch_shapes import BatchAnswers, NewBatch
from exchange.wire.inputs import AccountName, Name, NewOrder, OrderChanges


class FillQuery(SymbolQuery, frozen=True):
    account: AccountName | None = None


class OrderQuery(FillQuery, frozen=True):
    side: Side | None = None
    status: OrderStatus | None = None
    client_order_id: Name | None = None


class LedgerQuery(FillQuery, frozen=True):
    kind: LedgerKind | None = None
    currency: Annotated[str, Meta(pattern="^[A-Za-z]{3}$")] | None = None
    since: date | None = None
    until: date | None = None


class PositionQuery(Paging, frozen=True):
    account: AccountName | None = None


class Orders(SessionRoute):
    needs_for = {"POST": Permission.DEALER}
    dealing_methods = ("POST",)

    @operation("orders_list", page_of(views.Order), query=OrderQuery)
    def get(self, request: Request, slug: str) -> Response:
        """The caller's orders, live and finished."""
        asked = self.query(OrderQuery)
        rows = _orders(self.access, asked.account).filter(**asked.filters())
        if asked.side:
            rows = rows.filter(side=asked.side)
        if asked.status:
            rows = rows.filter(status=asked.status)
        if asked.client_order_id:
            rows = rows.filter(client_id=asked.client_order_id)
        return page_of_rows(request, rows, asked, from_tables.order, key="number")

    @operation("orders_place", {201: views.Order, 200: views.Order}, body=NewOrder)
    def post(self, request: Request, slug: str) -> Response:
        """Place an order. A repeated `client_order_id` gives the first answer, with 200 for 201."""
        order = self.body(NewOrder)
        accepted = gateway.wait(dealing.place(self.access, order, order.client_order_id))
        if accepted.action != "place":
            detail = (
                f"The id {order.client_order_id} was used for another request: {accepted.action}."
            )
            raise Refused("id_used", detail)
        return Response(accepted.order, 200 if accepted.repeated else 201)


class OrderBatch(SessionRoute):
    needs = Permission.DEALER
    dealing_methods = ("POST",)

    @operation("orders_batch", BatchAnswers, body=NewBatch)
    def post(self, request: Request, slug: str) -> Response:
        """Place, amend and cancel in one commit. A request that is refused stops no other."""
        return Response(BatchAnswers(batches.run(self.access, self.body(NewBatch).requests)))


class OwnOrderRoute(SessionRoute):
    def own(self, number: int) -> models.Order:
        order = _orders(self.access).filter(number=number).first()
        if order is None:
            raise not_found("You have no order with that id.")
        return order


class Order(OwnOrderRoute):
    dealing_methods = ("PATCH", "DELETE")

    @operation("orders_get", views.Order)
    def get(self, request: Request, slug: str, id: int) -> Response:
        """One of the caller's orders."""
        return Response(from_tables.order(self.own(id)))

    @operation("orders_amend", views.Order, body=OrderChanges)
    def patch(self, request: Request, slug: str, id: int) -> Response:
        """Amend an order. Only a lower quantity keeps its place in the queue."""
        number = self.own(id).number
        reply = dealing.amend(self.access, number, self.body(OrderChanges))
        return Response(gateway.wait(reply).order)

    @operation("orders_cancel", views.Order)
    def delete(self, request: Request, slug: str, id: int) -> Response:
        """Cancel an order."""
        return Response(gateway.wait(dealing.cancel(self.access, self.own(id).number)).order)


class Deactivation(OwnOrderRoute):
    dealing_methods = ("POST",)

    @operation("orders_deactivate", views.Order)
    def post(self, request: Request, slug: str, id: int) -> Response:
        """Take an HKATS order off the book, but keep it."""
        reply = dealing.set_active(self.access, self.own(id).number, active=False)
        return Response(gateway.wait(reply).order)


class Activation(OwnOrderRoute):
    dealing_methods = ("POST",)

    @operation("orders_activate", views.Order)
    def post(self, request: Request, slug: str, id: int) -> Response:
        """Put an inactive order back, as a new one."""
        reply = dealing.set_active(self.access, self.own(id).number, active=True)
        return Response(gateway.wait(reply).order)


class Fills(SessionRoute):
    @operation("orders_fills", page_of(views.Fill), query=FillQuery)
    def get(self, request: Request, slug: str) -> Response:
        """The caller's side of each trade."""
        asked = self.query(FillQuery)
        rows = models.Fill.objects.filter(
            session_id=self.access.session_id,
            account__in=accounts_of(self.access, asked.account),
            **asked.filters(),
        )
        return page_of_rows(request, rows, asked, from_tables.fill, key="number")


class Positions(SessionRoute):
    @operation("orders_positions", page_of(views.Position), query=PositionQuery)
    def get(self, request: Request, slug: str) -> Response:
        """The caller's positions, with those that are flat again."""
        asked = self.query(PositionQuery)
        held = queries.positions(self.access.session_id, accounts_of(self.access, asked.account))
        return page_of_list(request, held, asked)


class Ledger(SessionRoute):
    @operation("orders_ledger", page_of(views.LedgerEntry), query=LedgerQuery)
    def get(self, request: Request, slug: str) -> Response:
        """What the caller's accounts have paid and received. `since` and `until` are inclusive."""
        asked = self.query(LedgerQuery)
        rows = models.LedgerEntry.objects.filter(
            session_id=self.access.session_id,
            account__in=accounts_of(self.access, asked.account),
            **asked.filters(),
        )
        if asked.kind:
            rows = rows.filter(kind=asked.kind)
        if asked.currency:
            rows = rows.filter(currency=asked.currency.upper())
        if asked.since:
            rows = rows.filter(time__gte=on(asked.since))
        if asked.until:
            rows = rows.filter(time__lt=on(asked.until, DAY))
        return page_of_rows(request, rows, asked, from_tables.ledger_entry, key="id")


def accounts_of(access: Access, named: str | None) -> tuple[str, ...]:
    return access.accounts if named is None else (access.account(named),)


def _orders(access: Access, account: str | None = None) -> QuerySet[models.Order]:
    accounts = accounts_of(access, account)
    return models.Order.objects.filter(session_id=access.session_id, account__in=accounts)
