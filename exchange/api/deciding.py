"""The operator's side of requests: the queue, the rule's advice, and decisions."""

from decimal import Decimal

from django.urls import path
from msgspec import Struct
from rest_framework.request import Request
from rest_framework.response import Response

from exchange import gateway, models
from exchange.api.requests import MADE, RequestQuery, RequestRoute
from exchange.api.schema import operation, page_of
from exchange.host.messages import ReadAdvice
from exchange.models.requests import OPERATOR
from exchange.operations import request_history, requesting
from exchange.permissions import Permission
from exchange.refusals import invalid
from exchange.wire import frames
from exchange.wire.inputs import optional_price
from exchange.wire.recusing import recused, recused_story
from exchange.wire.request_inputs import NewDecision, NewReview
from exchange.wire.request_views import Deciding, MarketRequest, RequestAdvice, RequestStory


class AdviceQuery(Struct, frozen=True):
    fair_value: Decimal | None = None


class QueueRoute(RequestRoute):
    needs = Permission.OPERATOR
    needs_for = {}

    def viewers(self) -> tuple[str, ...]:
        return (OPERATOR,)

    def shown(self, row: models.Request) -> MarketRequest:
        return recused(super().shown(row), self.access.interests)


class Queue(QueueRoute):
    @operation("operator_requests", page_of(MarketRequest), query=RequestQuery)
    def get(self, request: Request, slug: str) -> Response:
        """Every request of the session."""
        rows = request_history.rows_of(self.access.session_id, OPERATOR)
        return self.listed(rows, self.query(RequestQuery))


class QueuedRequest(QueueRoute):
    @operation("operator_request", RequestStory)
    def get(self, request: Request, slug: str, id: int) -> Response:
        """Any request, with its steps and who took each."""
        return Response(recused_story(request_history.story(self.row(id)), self.access.interests))


class Advice(QueueRoute):
    @operation("operator_advice", RequestAdvice, query=AdviceQuery)
    def get(self, request: Request, slug: str, id: int) -> Response:
        """What the rule says of a waiting request as things stand, or with another fair value."""
        fair_value = optional_price(self.query(AdviceQuery).fair_value, "fair_value")
        if isinstance(fair_value, str):
            raise invalid(
                f"`fair_value` has at most 14 digits and 4 decimals, unlike {fair_value}."
            )
        asked = ReadAdvice(self.row(id).number, fair_value)
        return Response(gateway.wait(gateway.post(self.access.session_id, asked)))


class Decision(QueueRoute):
    @operation("operator_decide", MarketRequest, body=NewDecision)
    def post(self, request: Request, slug: str, id: int) -> Response:
        """Decide a request. A student who is a party to it is refused."""
        made = self.body(NewDecision)
        reply = requesting.decide(self.access, self.row(id).number, made, made.client_id)
        return self.outcome(reply, "decide")


class Reviews(QueueRoute):
    @operation("operator_review", MADE, body=NewReview)
    def post(self, request: Request, slug: str) -> Response:
        """Start a review of a trade, however late. A student who is a party to it is refused."""
        asked = self.body(NewReview)
        reply = requesting.start_review(self.access, asked, asked.client_id)
        return self.outcome(reply, "start-review", 201)


class AutomaticDeciding(QueueRoute):
    dealing_methods = ("PUT",)

    @operation("operator_deciding", Deciding)
    def get(self, request: Request, slug: str) -> Response:
        """Whether the rule decides for itself."""
        return Response(self.stream(frames.OPERATOR, Deciding))

    @operation("operator_set_deciding", Deciding, body=Deciding)
    def put(self, request: Request, slug: str) -> Response:
        """Let the rule decide, or stop it. Requests that wait already are left to the operator."""
        asked = self.body(Deciding)
        gateway.wait(requesting.set_deciding(self.access, asked.automatic, None))
        return Response(asked)


urlpatterns = [
    path("operator/requests/", Queue.as_view()),
    path("operator/requests/<int:id>/", QueuedRequest.as_view()),
    path("operator/requests/<int:id>/advice/", Advice.as_view()),
    path("operator/requests/<int:id>/decide/", Decision.as_view()),
    path("operator/reviews/", Reviews.as_view()),
    path("operator/deciding/", AutomaticDeciding.as_view()),
]
