"""The instructor's routes under `clearing/`, and those about a session that is under way."""

from datetime import date

from django.urls import path
from msgspec import convert
from rest_framework.request import Request
from rest_framework.response import Response

from exchange import control, queries
from exchange.api import clearing_accounts, clearing_rules, orders
from exchange.api.instructing import InstructorRoute
from exchange.api.overseeing import OverseenRoute
from exchange.api.paging import History, Paging, page_of_list, page_of_rows
from exchange.api.schema import operation, page_of
from exchange.clearing import runs
from exchange.clearing.corporate import Announced
from exchange.clearing.corporate_effects import effects, planned
from exchange.models import TaskRun
from exchange.refusals import invalid, not_found
from exchange.wire import setup_shapes as shapes
from exchange.wire import views
from exchange.wire.funds_views import DeliveryNotice
from exchange.wire.inputs import symbol_from
from exchange.wire.units import read


class ActionsRoute(InstructorRoute):
    def announced(self) -> Announced:
        return Announced(**read(self.body(shapes.NewAction), Announced))

    def coming(self) -> list[shapes.ActionEffect]:
        return effects(self.session.id, queries.clearing(self.session.id).actions)


class Actions(ActionsRoute):
    @operation("clearing_actions", page_of(shapes.ActionEffect), query=Paging)
    def get(self, request: Request, slug: str) -> Response:
        """The corporate actions to come, each with its R and reference price."""
        return page_of_list(request, self.coming(), self.query(Paging))

    @operation("clearing_declare_action", {201: shapes.ActionEffect}, body=shapes.NewAction)
    def post(self, request: Request, slug: str) -> Response:
        """Declare one. It replaces any that the stock has on that ex-date."""
        action, effect = planned(self.session.id, self.announced())
        control.declare_action(self.session, self.user, action)
        return Response(effect, 201)


class ActionPreview(ActionsRoute):
    @operation("clearing_preview_action", shapes.ActionEffect, body=shapes.NewAction)
    def post(self, request: Request, slug: str) -> Response:
        """What an action would do, without declaring it."""
        return Response(planned(self.session.id, self.announced())[1])


class OneAction(ActionsRoute):
    @operation("clearing_withdraw_action", shapes.ActionEffect)
    def delete(self, request: Request, slug: str, symbol: str, ex_date: str) -> Response:
        """Withdraw an action before its ex-date."""
        for each in self.coming():
            if (each.action.symbol, str(each.action.ex_date)) == (symbol_from(symbol), ex_date):
                day = date.fromisoformat(ex_date)
                control.withdraw_action(self.session, self.user, symbol, day)
                return Response(each)
        raise not_found("That stock has no action to come on that ex-date.")


class Deliveries(InstructorRoute):
    @operation("clearing_deliveries", page_of(DeliveryNotice), query=Paging)
    def get(self, request: Request, slug: str) -> Response:
        """Every account's open deliveries."""
        deliveries = queries.clearing(self.session.id).deliveries
        return page_of_list(request, deliveries, self.query(Paging))


class Runs(InstructorRoute):
    @operation("clearing_runs", page_of(shapes.Run), query=History)
    def get(self, request: Request, slug: str) -> Response:
        """Each day's incentive and settlement task."""
        return page_of_rows(request, runs.runs_of(self.session), self.query(History), _run, "id")


class Retry(InstructorRoute):
    @operation("clearing_retry_run", shapes.Run)
    def post(self, request: Request, slug: str, id: int) -> Response:
        """Run a task again. One that is done is refused with the code `done`."""
        return Response(_run(runs.retry(self.session, id)))


def _run(row: TaskRun) -> shapes.Run:
    return convert(row, shapes.Run, from_attributes=True)


class Ledger(orders.Ledger, OverseenRoute, InstructorRoute):
    @operation("clearing_ledger", page_of(views.LedgerEntry), query=orders.LedgerQuery)
    def get(self, request: Request, slug: str) -> Response:
        """What one `account` has paid and received, with the filters of a dealer's own ledger."""
        if not request.query_params.get("account"):
            raise invalid("`account`: name the account whose ledger you want.")
        return super().get(request, slug)


urlpatterns = [
    path("settings/", clearing_rules.Settings.as_view()),
    path("products/", clearing_rules.Products.as_view()),
    path("products/<str:code>/", clearing_rules.ProductTerms.as_view()),
    path("schemes/", clearing_rules.Schemes.as_view()),
    path("schemes/<path:name>/", clearing_rules.OneScheme.as_view()),
    path("brokers/", clearing_rules.Brokers.as_view()),
    path("brokers/<path:name>/", clearing_rules.OneBroker.as_view()),
    path("accounts/", clearing_accounts.Accounts.as_view()),
    path("accounts/<str:account>/", clearing_accounts.OneAccount.as_view()),
    path("ledger/", Ledger.as_view()),
    path("actions/", Actions.as_view()),
    path("actions/preview/", ActionPreview.as_view()),
    path("actions/<str:symbol>/<str:ex_date>/", OneAction.as_view()),
    path("deliveries/", Deliveries.as_view()),
    path("runs/", Runs.as_view()),
    path("runs/<int:id>/retry/", Retry.as_view()),
]
