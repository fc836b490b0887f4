"""The audit trail, of which each role reads its own part."""

from datetime import datetime, timedelta
from typing import Annotated

from django.http import HttpResponse
from django.urls import path
from msgspec import Meta, Struct
from rest_framework.request import Request
from rest_framework.response import Response

from engine.times import MALAYSIA, NEVER, Time, to_datetime
from exchange.api.instructing import DeskRoute
from exchange.api.paging import MAX_LIMIT, page
from exchange.api.schema import download, operation, page_of
from exchange.audit import export
from exchange.audit.search import END, search
from exchange.audit.sieve import Sieve, sight_of
from exchange.refusals import invalid
from exchange.reports import files
from exchange.reports.as_csv import as_plain_csv
from exchange.reports.as_excel import as_excel
from exchange.reports.tables import Table
from exchange.wire.desk_shapes import AuditKind, AuditRecord
from exchange.wire.inputs import PRINTABLE, AccountName, Name, symbol_from

PAGE_SECONDS = 0.5
MOST_WORDS = 10

MarketTime = Annotated[datetime, Meta(description="On the market's clock.")]


class AuditQuery(Struct, frozen=True):
    person: AccountName | None = None
    account: AccountName | None = None
    kind: AuditKind | None = None
    symbol: Annotated[Name, Meta(description="A contract, or how it begins.")] | None = None
    since: MarketTime | None = None
    until: MarketTime | None = None
    text: Annotated[str, Meta(max_length=200, pattern=PRINTABLE)] = ""
    orders: Annotated[bool, Meta(description="With dealers' orders too.")] = False


class AuditPaging(AuditQuery, frozen=True):
    limit: Annotated[int, Meta(ge=1, le=MAX_LIMIT)] = 200
    cursor: Annotated[int, Meta(ge=0, le=END, description="As given in `next`.")] | None = None


class AuditRoute(DeskRoute):
    def sieve(self, asked: AuditQuery) -> Sieve:
        if len(words := asked.text.casefold().split()) > MOST_WORDS:
            raise invalid(f"`text` has at most {MOST_WORDS} words, not {len(words)}.")
        return Sieve(
            sight_of(self.access),
            asked.person or "",
            asked.account or "",
            asked.kind,
            symbol_from(asked.symbol or ""),
            -NEVER if asked.since is None else _time(asked.since),
            NEVER if asked.until is None else _time(asked.until),
            tuple(words),
        )

    def table(self) -> Table:
        asked = self.query(AuditQuery)
        return export.table(self.session.id, self.sieve(asked), asked.orders)


class Trail(AuditRoute):
    @operation("audit_list", page_of(AuditRecord), query=AuditPaging)
    def get(self, request: Request, slug: str) -> Response:
        """Who did what, when and why, newest first. A short or empty page may have a `next`."""
        asked = self.query(AuditPaging)
        wanted = (self.sieve(asked), asked.orders, asked.cursor, asked.limit)
        return page(request, *search(self.session.id, *wanted, PAGE_SECONDS))


class TrailCsv(AuditRoute):
    @download("audit_csv", files.CSV, AuditQuery)
    def get(self, request: Request, slug: str) -> HttpResponse:
        """The same search as CSV, oldest first."""
        data = as_plain_csv(self.table())
        return files.attachment(data, f"{files.CSV}; charset=utf-8", f"{slug}-audit.csv")


class TrailExcel(AuditRoute):
    @download("audit_excel", files.EXCEL, AuditQuery)
    def get(self, request: Request, slug: str) -> HttpResponse:
        """The same search as a workbook, oldest first."""
        data = as_excel(self.session.name, [self.table()])
        return files.attachment(data, files.EXCEL, f"{slug}-audit.xlsx")


def _time(moment: datetime) -> int:
    """With no zone, it is Malaysia's."""
    zoned = moment if moment.tzinfo else moment.replace(tzinfo=MALAYSIA)
    return (zoned - to_datetime(Time(0))) // timedelta(milliseconds=1)


urlpatterns = [
    path("audit/", Trail.as_view()),
    path("audit/csv/", TrailCsv.as_view()),
    path("audit/xlsx/", TrailExcel.as_view()),
]
