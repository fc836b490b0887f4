"""Statements and the exchange's daily reports, as JSON, CSV and Excel."""

from collections.abc import Callable
from datetime import date

from django.http import HttpResponse
from django.urls import path
from drf_spectacular.types import OpenApiTypes
from drf_spectacular.utils import OpenApiParameter, extend_schema
from msgspec import Struct
from rest_framework.request import Request
from rest_framework.response import Response

from exchange.api.base import SessionRoute
from exchange.api.paging import History, page_of_rows
from exchange.api.schema import F, operation, page_of
from exchange.permissions import Permission
from exchange.reports import files
from exchange.reports.addresses import ACCOUNT
from exchange.reports.daily_report import report_of
from exchange.reports.finding import find_report, find_statement, reports_for, statements_for
from exchange.reports.statement import heading_of, statement_of
from exchange.wire.inputs import AccountName, Name
from exchange.wire.report_views import DailyReport, ReportHeading
from exchange.wire.statement_views import DailyStatement, StatementHeading
from exchange.wire.views import Refusal


class StatementQuery(History, frozen=True):
    account: AccountName | None = None
    day: date | None = None


class TableQuery(Struct, frozen=True):
    table: Name | None = None


def file_operation(name: str, media_type: str) -> Callable[[F], F]:
    table = OpenApiParameter("table", str, description="Only this table, such as `summary`.")
    return extend_schema(
        operation_id=name,
        responses={(200, media_type): OpenApiTypes.BINARY, "4XX": Refusal, 503: Refusal},
        parameters=[table] if media_type == files.CSV else None,
        tags=[name.split("_")[0]],
    )


class Statements(SessionRoute):
    @operation("statements_list", page_of(StatementHeading), query=StatementQuery)
    def get(self, request: Request, slug: str) -> Response:
        """The statements of the caller's accounts, or for the instructor of all."""
        asked = self.query(StatementQuery)
        rows = statements_for(self.access, asked.account).defer("data")
        if asked.day:
            rows = rows.filter(day=asked.day)
        return page_of_rows(request, rows, asked, heading_of, key="id")


class Statement(SessionRoute):
    @operation("statements_get", DailyStatement)
    def get(self, request: Request, slug: str, account: str, day: str) -> Response:
        """An account's statement for a day, such as 2012-05-21. Another's is 404."""
        return Response(statement_of(find_statement(self.access, account, day)))


class StatementCsv(SessionRoute):
    @file_operation("statements_csv", files.CSV)
    def get(self, request: Request, slug: str, account: str, day: str) -> HttpResponse:
        """A statement as CSV."""
        only = self.query(TableQuery).table
        return files.csv_file(statement_of(find_statement(self.access, account, day)), slug, only)


class StatementExcel(SessionRoute):
    @file_operation("statements_excel", files.EXCEL)
    def get(self, request: Request, slug: str, account: str, day: str) -> HttpResponse:
        """A statement as an Excel workbook."""
        return files.excel_file(statement_of(find_statement(self.access, account, day)), slug)


class Reports(SessionRoute):
    needs = Permission.INSTRUCTOR

    @operation("reports_list", page_of(ReportHeading), query=History)
    def get(self, request: Request, slug: str) -> Response:
        """The days that have a report, for the instructor."""
        rows, asked = reports_for(self.access).defer("data"), self.query(History)
        return page_of_rows(request, rows, asked, lambda row: ReportHeading(row.day), "sequence")


class Report(SessionRoute):
    needs = Permission.INSTRUCTOR

    @operation("reports_get", DailyReport)
    def get(self, request: Request, slug: str, day: str) -> Response:
        """The exchange's report for a day, such as 2012-05-21, for the instructor."""
        return Response(report_of(find_report(self.access, day)))


class ReportCsv(SessionRoute):
    needs = Permission.INSTRUCTOR

    @file_operation("reports_csv", files.CSV)
    def get(self, request: Request, slug: str, day: str) -> HttpResponse:
        """A daily report as CSV."""
        only = self.query(TableQuery).table
        return files.csv_file(report_of(find_report(self.access, day)), slug, only)


class ReportExcel(SessionRoute):
    needs = Permission.INSTRUCTOR

    @file_operation("reports_excel", files.EXCEL)
    def get(self, request: Request, slug: str, day: str) -> HttpResponse:
        """A daily report as an Excel workbook."""
        return files.excel_file(report_of(find_report(self.access, day)), slug)


_STATEMENT = f"statements/{ACCOUNT}/<str:day>/"

urlpatterns = [
    path("statements/", Statements.as_view()),
    path(_STATEMENT, Statement.as_view()),
    path(f"{_STATEMENT}csv/", StatementCsv.as_view(), name="statement-csv"),
    path(f"{_STATEMENT}xlsx/", StatementExcel.as_view(), name="statement-xlsx"),
    path("reports/", Reports.as_view()),
    path("reports/<str:day>/", Report.as_view()),
    path("reports/<str:day>/csv/", ReportCsv.as_view(), name="daily-report-csv"),
    path("reports/<str:day>/xlsx/", ReportExcel.as_view(), name="daily-report-xlsx"),
]
