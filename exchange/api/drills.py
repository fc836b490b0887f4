"""Drills: a user's own exercises and progress, and a class's for its instructor."""

from typing import Annotated

from django.http import HttpResponse
from django.urls import path
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from msgspec import Meta, Struct
from rest_framework.request import Request
from rest_framework.response import Response

from engine.drills.exercise import LEVELS, DrillKind
from exchange.api.base import Route
from exchange.api.instructing import InstructorRoute
from exchange.api.paging import History, page_of_rows
from exchange.api.schema import operation, page_of
from exchange.drills import attempts, export, progress, showing
from exchange.reports import files
from exchange.reports.as_csv import as_plain_csv
from exchange.reports.as_excel import as_excel
from exchange.wire.drill_views import DrillAttempt, DrillExercise, DrillProgress, Drills
from exchange.wire.inputs import Input
from exchange.wire.views import Refusal

_REFUSALS = {"4XX": Refusal, 503: Refusal}


class DrillChoice(Input, frozen=True):
    kind: DrillKind
    level: Annotated[int, Meta(ge=LEVELS[0], le=LEVELS[-1])] = LEVELS[0]


class DrillAnswers(Input, frozen=True):
    """By each question's name: a number, as a person would type it, or a list of choices."""

    answers: dict[str, str | int | float | list[str]]


class StudentQuery(History, frozen=True):
    student: Annotated[str, Meta(max_length=150, pattern=r"^[^\x00]*$")] | None = None


class PartQuery(Struct, frozen=True):
    table: export.Part = "progress"


class OwnDrills(Route):
    @operation("drills_list", Drills)
    def get(self, request: Request) -> Response:
        """Every drill and its levels, with the caller's progress."""
        return Response(Drills(progress.drills_of(self.user)))


class OwnAttempts(Route):
    @operation("drills_attempts", page_of(DrillAttempt), query=History)
    def get(self, request: Request) -> Response:
        """The attempts that the caller has answered."""
        rows = attempts.answered().filter(user=self.user)
        return page_of_rows(request, rows, self.query(History), showing.summary, "id")

    @operation("drills_start", {200: DrillExercise, 201: DrillExercise}, body=DrillChoice)
    def post(self, request: Request) -> Response:
        """Set an exercise. Until it is answered, asking again gives 200 and the same one."""
        asked = self.body(DrillChoice)
        attempt, new = attempts.current(self.user, asked.kind, asked.level)
        return Response(showing.in_full(attempt), status=201 if new else 200)


class OneAttempt(Route):
    @operation("drills_get", DrillExercise)
    def get(self, request: Request, id: int) -> Response:
        """An exercise of the caller's, or one that a student of theirs has answered."""
        return Response(showing.in_full(attempts.find(self.user, id)))


class Answer(Route):
    @operation("drills_answer", DrillExercise, body=DrillAnswers)
    def post(self, request: Request, id: int) -> Response:
        """Mark an answer, and give the working. A second answer gets 409."""
        typed = {name: _typed(each) for name, each in self.body(DrillAnswers).answers.items()}
        return Response(showing.in_full(attempts.answer(self.user, id, typed)))


class ClassProgress(InstructorRoute):
    @operation("drills_progress", DrillProgress)
    def get(self, request: Request, slug: str) -> Response:
        """Each student against each drill, and the hardest drills, for the instructor."""
        return Response(progress.of_class(self.session))


class ClassAttempts(InstructorRoute):
    @operation("drills_class_attempts", page_of(DrillAttempt), query=StudentQuery)
    def get(self, request: Request, slug: str) -> Response:
        """What the session's students have answered, for the instructor."""
        asked, students = self.query(StudentQuery), attempts.students_of(self.session)
        if asked.student is not None:
            students = students.filter(username=asked.student)
        rows = attempts.answered().filter(user__in=students)
        return page_of_rows(request, rows, asked, showing.summary, "id")


class ProgressCsv(InstructorRoute):
    @extend_schema(
        operation_id="drills_csv",
        responses={(200, files.CSV): OpenApiTypes.BINARY, **_REFUSALS},
        parameters=[OpenApiParameter("table", str, enum=export.PARTS)],
        tags=["drills"],
    )
    def get(self, request: Request, slug: str) -> HttpResponse:
        """One table of the class's drills as CSV."""
        [table] = export.tables(self.session, [self.query(PartQuery).table])
        name = f"{slug}-drills-{table.name}.csv"
        return files.attachment(as_plain_csv(table), f"{files.CSV}; charset=utf-8", name)


class ProgressExcel(InstructorRoute):
    @extend_schema(
        operation_id="drills_excel",
        responses={(200, files.EXCEL): OpenApiTypes.BINARY, **_REFUSALS},
        tags=["drills"],
    )
    def get(self, request: Request, slug: str) -> HttpResponse:
        """The class's progress, hardest drills and attempts as a workbook."""
        data = as_excel(self.session.name, export.tables(self.session, export.PARTS))
        return files.attachment(data, files.EXCEL, f"{slug}-drills.xlsx")


def _typed(answer: str | int | float | list[str]) -> str:
    return ",".join(answer) if isinstance(answer, list) else str(answer)


urlpatterns = [
    path("drills/", OwnDrills.as_view()),
    path("drills/attempts/", OwnAttempts.as_view()),
    path("drills/attempts/<int:id>/", OneAttempt.as_view()),
    path("drills/attempts/<int:id>/answer/", Answer.as_view()),
    path("sessions/<slug:slug>/drills/", ClassProgress.as_view()),
    path("sessions/<slug:slug>/drills/attempts/", ClassAttempts.as_view()),
    path("sessions/<slug:slug>/drills/csv/", ProgressCsv.as_view(), name="drills-csv"),
    path("sessions/<slug:slug>/drills/xlsx/", ProgressExcel.as_view(), name="drills-xlsx"),
]
