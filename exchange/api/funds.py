"""The caller's funds and risk, an order's cost, exercise, delivery, and what clearing knows."""

from rest_framework.request import Request
from rest_framework.response import Response

from exchange import dealing, gateway, queries
from exchange.api.base import SessionRoute
from exchange.api.orders import PositionQuery, accounts_of
from exchange.api.overseeing import OverseenRoute
from exchange.api.paging import Paging, page_of_list
from exchange.api.schema import operation, page_of
from exchange.host.messages import Accepted
from exchange.refusals import Refused, invalid, not_found
from exchange.wire import frames
from exchange.wire import funds_views as views
from exchange.wire.funds_inputs import CostedOrder, NewInstruction, NewTender


class AccountRoute(OverseenRoute):
    def clearing_of(self, account: str | None) -> views.AccountClearing:
        return self.stream(frames.FUNDS + self.access.account(account), views.AccountClearing)

    def clearing_of_each(self, asked: PositionQuery) -> list[views.AccountClearing]:
        return list(map(self.clearing_of, accounts_of(self.access, asked.account)))


class Funds(OverseenRoute):
    @operation("funds_list", page_of(views.Funds), query=PositionQuery)
    def get(self, request: Request, slug: str) -> Response:
        """Each of the caller's accounts: cash, equity, margin, and any margin call."""
        asked = self.query(PositionQuery)
        funds = queries.funds(self.access.session_id, accounts_of(self.access, asked.account))
        return page_of_list(request, funds, asked)


class Risk(AccountRoute):
    @operation("funds_risk", page_of(views.Risk), query=PositionQuery)
    def get(self, request: Request, slug: str) -> Response:
        """By account and product: Greeks, the margin's working, limits and the 16 scenarios."""
        asked = self.query(PositionQuery)
        risks = [risk for each in self.clearing_of_each(asked) for risk in each.risk]
        return page_of_list(request, risks, asked)


class Cost(SessionRoute):
    only_asks = True
    dealing_methods = ("POST",)

    @operation("funds_cost", views.OrderCost, body=CostedOrder)
    def post(self, request: Request, slug: str) -> Response:
        """An order's fees and its effect on margin. Nothing is sent to the market."""
        return Response(gateway.wait(dealing.cost(self.access, self.body(CostedOrder))))


class Exercises(AccountRoute):
    dealing_methods = ("POST",)

    @operation("funds_options", page_of(views.LongOption), query=PositionQuery)
    def get(self, request: Request, slug: str) -> Response:
        """The caller's long options, each with its instruction."""
        asked = self.query(PositionQuery)
        options = [option for each in self.clearing_of_each(asked) for option in each.options]
        return page_of_list(request, options, asked)

    @operation("funds_instruct", views.AccountClearing, body=NewInstruction)
    def post(self, request: Request, slug: str) -> Response:
        """Give, replace or withdraw an instruction to exercise, or not to."""
        told = self.body(NewInstruction)
        accepted = gateway.wait(dealing.instruct(self.access, told, told.client_id))
        _check_action(accepted, "exercise", told.client_id)
        return Response(self.clearing_of(told.account))


class Deliveries(OverseenRoute):
    @operation("funds_deliveries", page_of(views.DeliveryNotice), query=PositionQuery)
    def get(self, request: Request, slug: str) -> Response:
        """The deliveries that the caller's accounts have still to make or take."""
        asked = self.query(PositionQuery)
        own = accounts_of(self.access, asked.account)
        owed = queries.clearing(self.access.session_id).deliveries
        return page_of_list(request, [e for e in owed if e.buyer in own or e.seller in own], asked)


class Tenders(AccountRoute):
    dealing_methods = ("POST",)

    @operation("funds_tender", views.AccountClearing, body=NewTender)
    def post(self, request: Request, slug: str, id: int) -> Response:
        """Tender lots of a delivery that one of the caller's accounts has to make."""
        if id >= 2**53:
            raise not_found("You have no delivery with that id.")
        tender, access = self.body(NewTender), self.access
        owed = queries.clearing(access.session_id).deliveries
        sellers = (e.seller for e in owed if e.id == id and e.seller in access.accounts)
        account = tender.account or next(sellers, None)
        accepted = gateway.wait(dealing.tender(access, id, tender, account, tender.client_id))
        _check_action(accepted, "tender", tender.client_id)
        return Response(self.clearing_of(account))


class EarlyTenders(AccountRoute):
    dealing_methods = ("POST",)

    @operation("funds_tender_early", views.AccountClearing, body=NewTender)
    def post(self, request: Request, slug: str) -> Response:
        """Tender lots of the contract `symbol` in its delivery month, before its last day."""
        tender = self.body(NewTender)
        if tender.symbol is None:
            raise invalid("An early tender needs a `symbol`.")
        sent = dealing.tender(self.access, 0, tender, tender.account, tender.client_id)
        _check_action(gateway.wait(sent), "tender", tender.client_id)
        return Response(self.clearing_of(tender.account))


class Fixings(SessionRoute):
    @operation("market_fixings", page_of(views.FixingValue), query=Paging)
    def get(self, request: Request, slug: str) -> Response:
        """Exchange rates, gold, KLIBOR and bond yields, as last set."""
        fixings = self.stream(frames.CLEARING, views.Clearing).fixings
        return page_of_list(request, fixings, self.query(Paging))


class CorporateActions(SessionRoute):
    @operation("market_corporate_actions", page_of(views.ComingAction), query=Paging)
    def get(self, request: Request, slug: str) -> Response:
        """Dividends, bonus and rights issues, splits and consolidations to come, soonest first."""
        actions = self.stream(frames.CLEARING, views.Clearing).actions
        return page_of_list(request, actions, self.query(Paging))


def _check_action(accepted: Accepted, action: str, client_id: str | None) -> None:
    if accepted.action != action:
        detail = f"The id {client_id} was used for another request: {accepted.action}."
        raise Refused("id_used", detail)
