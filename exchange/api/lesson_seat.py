"""The caller's side of a lesson: the brief, the news and the tasks."""

from django.urls import path
from msgspec import Struct
from rest_framework.request import Request
from rest_framework.response import Response

from exchange import dealing, gateway
from exchange.api.orders import PositionQuery
from exchange.api.overseeing import OverseenRoute
from exchange.api.paging import page_of_list
from exchange.api.schema import operation, page_of
from exchange.host.messages import ReadNews, ReadTasks
from exchange.refusals import Refused, not_found
from exchange.scenarios.briefing import briefing_for
from exchange.wire import lesson_views as views
from exchange.wire.inputs import AccountName
from exchange.wire.lesson_inputs import TenderAnswer


class SeatQuery(Struct, frozen=True):
    account: AccountName | None = None


class SeatRoute(OverseenRoute):
    def account(self, name: str | None) -> str:
        """Blank for an instructor who has none, and names none."""
        return self.access.account(name) if self.access.accounts else ""

    def tasks_of(self, account: str) -> list[views.SeatTask]:
        return gateway.wait(gateway.post(self.access.session_id, ReadTasks(account)))


class Brief(SeatRoute):
    @operation("lesson_brief", views.Briefing, query=SeatQuery)
    def get(self, request: Request, slug: str) -> Response:
        """The caller's brief, role and team, and when the lesson ends. Also before it starts."""
        self.account(self.query(SeatQuery).account)
        return Response(briefing_for(self.access))


class News(SeatRoute):
    @operation("lesson_news", page_of(views.NewsItem), query=PositionQuery)
    def get(self, request: Request, slug: str) -> Response:
        """The news, rumours and messages that the caller has been sent, oldest first."""
        asked = self.query(PositionQuery)
        news = gateway.post(self.access.session_id, ReadNews(self.account(asked.account)))
        return page_of_list(request, gateway.wait(news), asked)


class Tasks(SeatRoute):
    @operation("lesson_tasks", views.SeatTaskPage, query=PositionQuery)
    def get(self, request: Request, slug: str) -> Response:
        """The caller's client orders, tenders, exposures and quoting duties, oldest first."""
        asked = self.query(PositionQuery)
        account = self.account(asked.account)
        return page_of_list(request, self.tasks_of(account) if account else [], asked)


class AnswerRoute(SeatRoute):
    dealing_methods = ("POST",)

    def answer(self, number: int, accept: bool) -> Response:
        if number >= 2**53:
            raise not_found("You have no tender with that id.")
        told, access = self.body(TenderAnswer), self.access
        sent = dealing.answer_tender(access, number, accept, told.account, told.client_id)
        accepted = gateway.wait(sent)
        tasks = self.tasks_of(access.account(told.account))
        wanted = (number, "accepted" if accept else "declined")
        tender = next((each for each in tasks if (each.id, each.status) == wanted), None)
        if accepted.action != "answer-tender" or tender is None:
            raise Refused("id_used", f"The id {told.client_id} was used for another request.")
        return Response(tender)


class Acceptance(AnswerRoute):
    @operation("lesson_accept", views.TenderTask, body=TenderAnswer)
    def post(self, request: Request, slug: str, id: int) -> Response:
        """Take a client's tender, whole and at its price."""
        return self.answer(id, True)


class Declining(AnswerRoute):
    @operation("lesson_decline", views.TenderTask, body=TenderAnswer)
    def post(self, request: Request, slug: str, id: int) -> Response:
        """Turn a client's tender down, for good."""
        return self.answer(id, False)


urlpatterns = [
    path("brief/", Brief.as_view()),
    path("news/", News.as_view()),
    path("tasks/", Tasks.as_view()),
    path("tasks/<int:id>/accept/", Acceptance.as_view()),
    path("tasks/<int:id>/decline/", Declining.as_view()),
]
