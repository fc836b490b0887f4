"""The page of a student's report."""

from typing import cast

from django.contrib.auth.decorators import login_required
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.cache import never_cache

from exchange.access import access_to
from exchange.marks.report import report_for
from exchange.models import User
from exchange.permissions import Permission, states
from terminal.report_charts import equity_chart, price_charts


@states(Permission.MEMBER)
@never_cache
@login_required
def own_report(request: HttpRequest, slug: str) -> HttpResponse:
    access = access_to(cast(User, request.user), slug)
    if access.instructs and not access.accounts:
        return redirect("admin:session_marks", access.session_id)
    return redirect("lesson-report", slug, access.account())


@states(Permission.MEMBER)
@never_cache
@login_required
def report(request: HttpRequest, slug: str, seat: str) -> HttpResponse:
    access = access_to(cast(User, request.user), slug)
    found = report_for(access, seat)
    context = {
        "session": access,
        "report": found,
        "standing": found.standing,
        "equity": equity_chart(found),
        "charts": price_charts(found),
        "has_clients": any(each.for_clients for each in found.fills),
        "has_opening": any(each.origin == "opening" for each in found.fills),
    }
    return render(request, "marks/report.html", context)
