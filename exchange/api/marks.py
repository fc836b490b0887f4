"""Marks, conduct flags and the gradebook."""

from typing import Annotated

from django.http import HttpResponse
from django.urls import path
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from msgspec import Meta, Struct
from rest_framework.request import Request
from rest_framework.response import Response

from exchange.api.base import SessionRoute
from exchange.api.instructing import InstructorRoute
from exchange.api.paging import Paging, page_of_list
from exchange.api.schema import operation, page_of
from exchange.marks import flags
from exchange.marks.gradebook import Layout, gradebook
from exchange.marks.heats import heats_of, side_by_side
from exchange.marks.report import report_for
from exchange.marks.whole_class import class_flags, class_standings
from exchange.models.marks import LONGEST_REASON
from exchange.reports import files
from exchange.reports.addresses import SEAT
from exchange.reports.as_csv import as_plain_csv
from exchange.reports.as_excel import as_excel
from exchange.wire.mark_views import ConductFlag, HeatTable, Leaderboard, SeatReport
from exchange.wire.views import Refusal

_REFUSALS = {"4XX": Refusal, 503: Refusal}


class FlagDecision(Struct, frozen=True, forbid_unknown_fields=True):
    """The student sees the `reason` for a dismissal."""

    dismissed: bool
    reason: Annotated[str, Meta(max_length=LONGEST_REASON)] = ""


class LayoutQuery(Struct, frozen=True):
    layout: Layout = "full"


class Marks(InstructorRoute):
    @operation("marks_list", Leaderboard)
    def get(self, request: Request, slug: str) -> Response:
        """The leaderboard by seat and by team, for the instructor."""
        return Response(class_standings(self.session, self.user))


class Report(SessionRoute):
    @operation("marks_get", SeatReport)
    def get(self, request: Request, slug: str, seat: str) -> Response:
        """A seat's report. A student gets only their own, once the session has ended."""
        return Response(report_for(self.access, seat))


class Heats(InstructorRoute):
    @operation("marks_heats", HeatTable)
    def get(self, request: Request, slug: str) -> Response:
        """Each student's result in every heat of this lesson."""
        return Response(side_by_side(heats_of(self.session, self.user)))


class Flags(InstructorRoute):
    @operation("flags_list", page_of(ConductFlag), query=Paging)
    def get(self, request: Request, slug: str) -> Response:
        """Every conduct flag, oldest first, for the instructor."""
        return page_of_list(request, class_flags(self.session, self.user), self.query(Paging))


class Flag(InstructorRoute):
    @operation("flags_decide", ConductFlag, body=FlagDecision)
    def patch(self, request: Request, slug: str, id: str) -> Response:
        """Dismiss a flag, which restores its marks, or reinstate it."""
        asked = self.body(FlagDecision)
        if asked.dismissed:
            return Response(flags.dismiss(self.session, id, self.user, asked.reason))
        return Response(flags.reinstate(self.session, id))


class GradebookCsv(InstructorRoute):
    @extend_schema(
        operation_id="marks_csv",
        responses={(200, files.CSV): OpenApiTypes.BINARY, **_REFUSALS},
        parameters=[OpenApiParameter("layout", str, enum=["full", "canvas", "heats", "teams"])],
        tags=["marks"],
    )
    def get(self, request: Request, slug: str) -> HttpResponse:
        """The gradebook as CSV."""
        table = gradebook(self.session, self.user, self.query(LayoutQuery).layout)
        name = f"{slug}-{table.name}.csv"
        return files.attachment(as_plain_csv(table), f"{files.CSV}; charset=utf-8", name)


class GradebookExcel(InstructorRoute):
    @extend_schema(
        operation_id="marks_excel",
        responses={(200, files.EXCEL): OpenApiTypes.BINARY, **_REFUSALS},
        tags=["marks"],
    )
    def get(self, request: Request, slug: str) -> HttpResponse:
        """The gradebook as a workbook, with sheets for teams and heats if there are any."""
        layouts: list[Layout] = ["full", "teams"]
        if len(heats_of(self.session, self.user)) > 1:
            layouts.append("heats")
        data = as_excel(self.session.name, [gradebook(self.session, self.user, e) for e in layouts])
        return files.attachment(data, files.EXCEL, f"{slug}-marks.xlsx")


urlpatterns = [
    path("marks/", Marks.as_view()),
    path(f"marks/{SEAT}/", Report.as_view()),
    path("heat-marks/", Heats.as_view()),
    path("flags/", Flags.as_view()),
    path("flags/<str:id>/", Flag.as_view()),
    path("gradebook/csv/", GradebookCsv.as_view(), name="gradebook-csv"),
    path("gradebook/xlsx/", GradebookExcel.as_view(), name="gradebook-xlsx"),
]
