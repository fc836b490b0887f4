"""A document as a file to download."""

from django.http import HttpResponse
from django.utils.http import content_disposition_header

from exchange.refusals import invalid
from exchange.reports.addresses import file_name
from exchange.reports.as_csv import as_csv
from exchange.reports.as_excel import as_excel
from exchange.reports.tables import Document, summary_of, tables_of
from exchange.wire.statement_views import DailyStatement

CSV = "text/csv"
EXCEL = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"


def csv_file(document: Document, slug: str, only: str | None = None) -> HttpResponse:
    tables, name = [summary_of(document), *tables_of(document)], _name(document, slug)
    if only is not None:
        names = [each.name for each in tables]
        if only not in names:
            raise invalid(f"`table`: there is no such table. Use one of: {', '.join(names)}.")
        tables, name = [tables[names.index(only)]], f"{name}-{only}"
    return attachment(as_csv(tables), f"{CSV}; charset=utf-8", f"{name}.csv")


def excel_file(document: Document, slug: str) -> HttpResponse:
    title = "Daily statement" if isinstance(document, DailyStatement) else "Daily report"
    data = as_excel(title, [summary_of(document), *tables_of(document)])
    return attachment(data, EXCEL, f"{_name(document, slug)}.xlsx")


def _name(document: Document, slug: str) -> str:
    if isinstance(document, DailyStatement):
        return file_name("statement", document.account, document.day)
    return file_name("report", slug, document.day)


def attachment(data: bytes, content_type: str, name: str) -> HttpResponse:
    return HttpResponse(data, content_type=content_type, headers=download_headers(name))


def download_headers(name: str) -> dict[str, str | None]:
    return {
        "Content-Disposition": content_disposition_header(True, name),
        "Cache-Control": "private, no-store",
    }
