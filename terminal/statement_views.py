"""The pages of statements and daily reports."""

from datetime import date
from itertools import groupby
from typing import Any, cast

from django.contrib.auth.decorators import login_required
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.urls import reverse
from django.views.decorators.cache import never_cache

from exchange.access import Access, access_to
from exchange.models import ClearedDay, Session, Statement, User
from exchange.permissions import Permission, states
from exchange.reports import finding
from exchange.reports.as_page import page_summary, page_tables, shown_text
from exchange.reports.daily_report import report_of
from exchange.reports.statement import heading_of, statement_of
from exchange.reports.tables import MOST_ON_PAGE, Document
from exchange.wire.cells import Cell

LISTED_AT_ONCE = 200  # about: a page has whole days, and at least one
MOST_DAYS = 30


@states(Permission.MEMBER)
@never_cache
@login_required
def statements(request: HttpRequest, slug: str) -> HttpResponse:
    access, account = _access(request, slug), request.GET.get("account") or None
    rows = finding.statements_for(access, account)
    dated = finding.reports_for(access) if access.instructs and not account else rows
    days = dated.order_by("-day").values_list("day", flat=True).distinct()
    accounts = rows.values("account").distinct().count()
    at_once = min(max(LISTED_AT_ONCE // max(accounts, 1), 1), MOST_DAYS)
    page = Paginator(days, at_once).get_page(request.GET.get("page"))
    listed: dict[date, list[dict[str, str]]] = {day: [] for day in page}
    found = rows.filter(day__in=list(listed)).defer("data").order_by("day", "account")
    for day, of_day in groupby(found, key=lambda row: row.day):
        listed[day] = list(map(_listed, of_day))
    context = {
        "session": access,
        "status": Session.objects.get(id=access.session_id).status,
        "account": account,
        "page": page,
        "days": listed.items(),
    }
    return render(request, "statements/list.html", context)


@states(Permission.MEMBER)
@never_cache
@login_required
def statement(request: HttpRequest, slug: str, account: str, day: str) -> HttpResponse:
    access = _access(request, slug)
    row = finding.find_statement(access, account, day)
    context = _context(access, row, statement_of(row, MOST_ON_PAGE), "statement", row.account)
    return render(request, "statements/statement.html", context)


@states(Permission.INSTRUCTOR)
@never_cache
@login_required
def daily_report(request: HttpRequest, slug: str, day: str) -> HttpResponse:
    access = _access(request, slug)
    row = finding.find_report(access, day)
    context = _context(access, row, report_of(row, MOST_ON_PAGE), "daily-report")
    return render(request, "statements/report.html", context)


def _access(request: HttpRequest, slug: str) -> Access:
    return access_to(cast(User, request.user), slug)


def _listed(row: Statement) -> dict[str, str]:
    heading, figures = heading_of(row), ("equity", "margin", "excess", "call")
    money = {name: shown_text(Cell.MONEY, getattr(heading, name)) for name in figures}
    return money | {"account": row.account}


def _context(
    access: Access, row: Statement | ClearedDay, document: Document, route: str, *whose: str
) -> dict[str, Any]:
    def link(name: str, day: date | None) -> str | None:
        return reverse(name, args=[access.slug, *whose, day]) if day else None

    before, after = finding.days_around(row)
    return {
        "session": access,
        "document": document,
        "summary": page_summary(document),
        "tables": page_tables(document),
        "most": f"{MOST_ON_PAGE:,}",
        "previous": link(route, before),
        "next": link(route, after),
        "csv": link(f"{route}-csv", row.day),
        "xlsx": link(f"{route}-xlsx", row.day),
    }
