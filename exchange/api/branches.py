"""Branching a session, and a student's own branch."""

from django.urls import path, reverse
from rest_framework.request import Request
from rest_framework.response import Response

from exchange import control
from exchange.api.base import SessionRoute
from exchange.api.schema import operation
from exchange.replay import branching, practice
from exchange.wire import views
from exchange.wire.replay_views import NewSessionBranch, PracticeAction, SessionBranch, time_from
from exchange.wire.text import time_text


class Branches(SessionRoute):
    @operation("sessions_branch", {201: SessionBranch}, body=NewSessionBranch)
    def post(self, request: Request, slug: str) -> Response:
        """Make a session that is paused at a moment of this one.

        An instructor's has the whole class. A student's, of an ended session, is theirs alone.
        """
        asked = self.body(NewSessionBranch)
        at = time_from(asked.at)
        made = branching.branch(self.access, self.user, at, asked.name)
        private = made.practice_of_id is not None
        panel = reverse("admin:exchange_session_change", args=[made.id])
        page = made.get_absolute_url() if private else panel
        return Response(SessionBranch(made.slug, made.name, time_text(at), private, page), 201)


class OwnBranch(SessionRoute):
    @operation("sessions_steer_branch", views.Session, body=PracticeAction)
    def post(self, request: Request, slug: str) -> Response:
        """Resume, pause or end the caller's own practice branch."""
        session = practice.steer(self.user, slug, self.body(PracticeAction).action)
        return Response(self.access.view(control.clock(session.id)))

    @operation("sessions_delete_branch", views.Session)
    def delete(self, request: Request, slug: str) -> Response:
        """Delete the caller's own practice branch. It gives the session as it last was."""
        last = self.access.view(control.clock(self.access.session_id))
        practice.delete(self.user, slug)
        return Response(last)


urlpatterns = [path("branches/", Branches.as_view()), path("own-branch/", OwnBranch.as_view())]
