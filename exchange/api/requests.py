"""A party's requests: error trades, claims and off-market trades."""

from collections.abc import Mapping
from concurrent.futures import Future
from typing import ClassVar

from django.db.models import Exists, OuterRef, QuerySet
from django.urls import path
from django.utils.translation import gettext as _
from msgspec import Struct
from rest_framework.request import Request
from rest_framework.response import Response

from engine.operations.records import WAITING, RequestState
from exchange import gateway, models
from exchange.api.base import SessionRoute
from exchange.api.orders import accounts_of
from exchange.api.paging import History, page_of_rows
from exchange.api.schema import Shape, operation, page_of
from exchange.host.messages import Accepted, ReadRequestPreview
from exchange.operations import request_history, requesting
from exchange.operations.remedies import remedies
from exchange.permissions import Permission
from exchange.refusals import Refused, not_found
from exchange.wire import from_requests
from exchange.wire.inputs import AccountName
from exchange.wire.request_inputs import NewRequest, RequestReply
from exchange.wire.request_views import MarketRequest, Remedies, RequestPreview, RequestStory

MADE: dict[int, Shape] = {201: MarketRequest, 200: MarketRequest}


class RequestQuery(History, frozen=True):
    state: RequestState | None = None
    waiting: bool | None = None


class OwnRequestQuery(RequestQuery, frozen=True):
    account: AccountName | None = None


class OfAccount(Struct, frozen=True):
    account: AccountName | None = None


class RequestRoute(SessionRoute):
    """The requests that some accounts see. One that two of them share is shown once."""

    needs_for: ClassVar[Mapping[str, Permission]] = {"POST": Permission.DEALER}
    dealing_methods: tuple[str, ...] = ("POST",)

    def viewers(self) -> tuple[str, ...]:
        return self.access.accounts

    def listed(self, rows: QuerySet[models.Request], asked: RequestQuery) -> Response:
        rows = rows.exclude(Exists(rows.filter(number=OuterRef("number"), id__lt=OuterRef("id"))))
        if asked.state:
            rows = rows.filter(state=asked.state)
        if asked.waiting is not None:
            rows = (rows.filter if asked.waiting else rows.exclude)(state__in=WAITING)
        return page_of_rows(self.request, rows, asked, self.shown, key="number")

    def shown(self, row: models.Request) -> MarketRequest:
        return from_requests.stored(row, row.account)

    def row(self, number: int) -> models.Request:
        rows = request_history.rows_of(self.access.session_id, *self.viewers())
        row = rows.filter(number=number).order_by("id").first()
        if row is None:
            raise not_found(_("You have no request with that id."))
        return row

    def outcome(self, reply: Future[Accepted], action: str, status: int = 200) -> Response:
        accepted = gateway.wait(reply)
        if accepted.action != action or accepted.request_id is None:
            detail = _("That id was used for another request: %(action)s.")
            raise Refused("id_used", detail % {"action": accepted.action})
        shown = self.shown(self.row(accepted.request_id))
        return Response(shown, 200 if accepted.repeated else status)

    def reply(self) -> RequestReply:
        return self.body(RequestReply) if self._body else RequestReply()


class Requests(RequestRoute):
    @operation("requests_list", page_of(MarketRequest), query=OwnRequestQuery)
    def get(self, request: Request, slug: str) -> Response:
        """The requests that the caller is a party to."""
        asked = self.query(OwnRequestQuery)
        accounts = accounts_of(self.access, asked.account)
        return self.listed(request_history.rows_of(self.access.session_id, *accounts), asked)

    @operation("requests_make", MADE, body=NewRequest)
    def post(self, request: Request, slug: str) -> Response:
        """Report an error trade or enter an off-market one. A repeated `client_id` gives 200."""
        asked = self.body(NewRequest)
        return self.outcome(requesting.make(self.access, asked, asked.client_id), "request", 201)


class Preview(SessionRoute):
    only_asks = True
    needs = Permission.DEALER

    @operation("requests_preview", RequestPreview, body=NewRequest)
    def post(self, request: Request, slug: str) -> Response:
        """What a request would say, or why it would be refused. Nothing is sent."""
        asked = self.body(NewRequest)
        trial = ReadRequestPreview(self.access.account(asked.account), asked.terms.record())
        return Response(gateway.wait(gateway.post(self.access.session_id, trial)))


class TradeRemedies(SessionRoute):
    needs = Permission.DEALER

    @operation("requests_remedies", Remedies, query=OfAccount)
    def get(self, request: Request, slug: str, id: int) -> Response:
        """What may be asked about one of the caller's trades, with the deadline and the fine."""
        account = self.access.account(self.query(OfAccount).account)
        return Response(remedies(self.access.session_id, account, id))


class OneRequest(RequestRoute):
    @operation("requests_get", RequestStory)
    def get(self, request: Request, slug: str, id: int) -> Response:
        """One of the caller's requests, with its steps."""
        return Response(request_history.story(self.row(id)))


class Confirmation(RequestRoute):
    @operation("requests_confirm", MarketRequest, body=RequestReply)
    def post(self, request: Request, slug: str, id: int) -> Response:
        """Confirm what the other side asked, or admit or pay its claim."""
        said, number = self.reply(), self.row(id).number
        reply = requesting.answer(self.access, number, True, said.reason, said.client_id)
        return self.outcome(reply, "answer-request")


class Declining(RequestRoute):
    @operation("requests_decline", MarketRequest, body=RequestReply)
    def post(self, request: Request, slug: str, id: int) -> Response:
        """Decline what the other side asked, or deny its claim."""
        said, number = self.reply(), self.row(id).number
        reply = requesting.answer(self.access, number, False, said.reason, said.client_id)
        return self.outcome(reply, "answer-request")


class Withdrawal(RequestRoute):
    @operation("requests_withdraw", MarketRequest, body=RequestReply)
    def post(self, request: Request, slug: str, id: int) -> Response:
        """Withdraw a request that is still waiting."""
        said, number = self.reply(), self.row(id).number
        reply = requesting.withdraw(self.access, number, said.reason, said.client_id)
        return self.outcome(reply, "withdraw-request")


urlpatterns = [
    path("requests/", Requests.as_view()),
    path("trades/<int:id>/remedies/", TradeRemedies.as_view()),
    path("requests/preview/", Preview.as_view()),
    path("requests/<int:id>/", OneRequest.as_view()),
    path("requests/<int:id>/confirm/", Confirmation.as_view()),
    path("requests/<int:id>/decline/", Declining.as_view()),
    path("requests/<int:id>/withdraw/", Withdrawal.as_view()),
]
