"""A student's private practice."""

from django.urls import path
from rest_framework.request import Request
from rest_framework.response import Response

from exchange import control
from exchange.access import access_to
from exchange.api.base import Route
from exchange.api.paging import Paging, page_of_list
from exchange.api.schema import operation, page_of
from exchange.models import Session, User
from exchange.scenarios import practice
from exchange.wire import views
from exchange.wire.library_views import NewPractice, PracticeOffer, PracticeSteer


class Offers(Route):
    @operation("practice_list", page_of(PracticeOffer), query=Paging)
    def get(self, request: Request) -> Response:
        """The lessons that the caller may practise."""
        offers = practice.offers(self.user)
        shown = [PracticeOffer(e.lesson.slug, e.title, e.summary, e.roles) for e in offers]
        return page_of_list(request, shown, self.query(Paging))

    @operation("practice_start", {201: views.Session}, body=NewPractice)
    def post(self, request: Request) -> Response:
        """Start a private session on a new seed. It ends the caller's earlier practice."""
        new = self.body(NewPractice)
        return Response(_view(self.user, practice.start(self.user, new.lesson, new.role)), 201)


class OwnPractice(Route):
    @operation("practice_steer", views.Session, body=PracticeSteer)
    def post(self, request: Request, slug: str) -> Response:
        """Pause, resume or end the caller's own practice."""
        session = practice.steer(self.user, slug, self.body(PracticeSteer).action)
        return Response(_view(self.user, session))


def _view(student: User, session: Session) -> views.Session:
    return access_to(student, session.slug).view(control.clock(session.id))


urlpatterns = [path("", Offers.as_view()), path("<slug:slug>/", OwnPractice.as_view())]
