"""A session's class list, teams and roles, for its instructor."""

from django.db import transaction
from django.urls import path
from rest_framework.request import Request
from rest_framework.response import Response

from exchange.api.instructing import InstructorRoute
from exchange.api.paging import Paging, page_of_list
from exchange.api.schema import operation, page_of
from exchange.models import Session
from exchange.room.seating import seats_of
from exchange.roster import importing, teams
from exchange.roster.planning import Entry, plan_import
from exchange.wire.roster_shapes import (
    Placings,
    RosterImport,
    RosterLine,
    RosterResult,
    RosterSeat,
    RosterSeats,
    TeamDeal,
)


class Roster(InstructorRoute):
    @operation("roster_list", page_of(RosterSeat), query=Paging)
    def get(self, request: Request, slug: str) -> Response:
        """Every seat, with its student's details, team and role."""
        return page_of_list(request, _seats(self.session), self.query(Paging))

    @operation("roster_import", RosterResult, body=RosterImport)
    def post(self, request: Request, slug: str) -> Response:
        """Import students, or preview that. Sending them again makes no duplicates."""
        asked = self.body(RosterImport)
        entries = [Entry(f"Student {n}", each) for n, each in enumerate(asked.students, 1)]
        with transaction.atomic():
            lines = plan_import(self.session, entries)
            if not asked.preview:
                importing.store(self.session, lines)
        told = [RosterLine(e.outcome, e.user.username if e.user else None, e.detail) for e in lines]
        return Response(RosterResult(not asked.preview, told))


class Teams(InstructorRoute):
    @operation("roster_place", RosterSeats, body=Placings)
    def patch(self, request: Request, slug: str) -> Response:
        """Set seats' teams, and before the start their roles. One fault changes nothing."""
        teams.place(self.session, self.body(Placings).seats)
        return Response(RosterSeats(_seats(self.session)))

    @operation("roster_deal", RosterSeats, body=TeamDeal)
    def post(self, request: Request, slug: str) -> Response:
        """Deal the students at random into so many teams."""
        teams.deal(self.session, self.body(TeamDeal).teams)
        return Response(RosterSeats(_seats(self.session)))


def _seats(session: Session) -> list[RosterSeat]:
    return [
        RosterSeat(
            seat=each.name,
            user=each.dealer.username,
            name=each.dealer.get_full_name(),
            student_id=each.dealer.student_id,
            email=each.dealer.email,
            team=each.first.team,
            role=each.first.role,
            active=each.active,
            has_password=each.dealer.has_usable_password(),
        )
        for each in seats_of(session)
    ]


urlpatterns = [path("roster/", Roster.as_view()), path("teams/", Teams.as_view())]
