"""Each day's incentive and settlement tasks."""

from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST, require_safe

from admin_ops.pages import finish, session_page, show
from exchange.clearing import runs
from exchange.models import Session
from exchange.refusals import Refused

PAGE = 40
RUNS = "admin:session_runs"


@session_page
@require_safe
def listed(request: HttpRequest, session: Session) -> HttpResponse:
    return show(request, session, "admin_ops/clearing/runs.html", "Runs", **_page(request, session))


@session_page
@require_safe
def live(request: HttpRequest, session: Session) -> HttpResponse:
    context = _page(request, session) | {"session": session}
    return render(request, "admin_ops/clearing/run_table.html", context)


@session_page
@require_POST
def retry(request: HttpRequest, session: Session, run_id: int) -> HttpResponse:
    try:
        run = runs.retry(session, run_id)
    except Refused as refusal:
        if refusal.code == "not_found":
            raise
        level = messages.INFO if refusal.code == "done" else messages.ERROR
        messages.add_message(request, level, refusal.detail)
        return redirect(RUNS, session.id)
    return finish(request, session, f"Asked again for the {run.task} of {run.day}.", RUNS)


def _page(request: HttpRequest, session: Session) -> dict[str, Any]:
    pages = Paginator(runs.runs_of(session).order_by("-id"), PAGE)
    return {"runs": pages.get_page(request.GET.get("page"))}
