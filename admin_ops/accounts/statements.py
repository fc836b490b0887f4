"""All of a day's statements on one page, to print and hand out."""

from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import render
from django.views.decorators.http import require_safe

from admin_ops.pages import session_page
from admin_ops.site import user_of
from exchange.access import access_to
from exchange.models import Session
from exchange.reports.as_page import page_summary, page_tables
from exchange.reports.finding import find_report, statements_for
from exchange.reports.statement import statement_of
from exchange.reports.tables import MOST_ON_PAGE

AT_ONCE = 50


@session_page
@require_safe
def of_day(request: HttpRequest, session: Session, day: str) -> HttpResponse:
    access = access_to(user_of(request), session.slug)
    settled = find_report(access, day).day
    rows = statements_for(access).filter(day=settled).select_related("session").order_by("account")
    page = Paginator(rows, AT_ONCE).get_page(request.GET.get("page"))
    statements = (statement_of(row, MOST_ON_PAGE) for row in page)
    context = {
        "session": access,
        "day": settled,
        "page": page,
        "papers": [(each, page_summary(each), page_tables(each)) for each in statements],
        "most": f"{MOST_ON_PAGE:,}",
    }
    return render(request, "statements/all.html", context)
