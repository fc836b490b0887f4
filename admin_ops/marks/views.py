"""The Marks tab: the leaderboard, conduct flags, and heats side by side."""

from typing import Any

from django.contrib import messages
from django.core.paginator import Paginator
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST, require_safe

from admin_ops.pages import record, session_page, show
from admin_ops.site import user_of
from exchange.marks import flags
from exchange.marks.heats import heats_of, side_by_side
from exchange.marks.whole_class import class_flags, class_standings, markets_of
from exchange.models import Session
from exchange.models.marks import LONGEST_REASON
from exchange.refusals import Refused

FLAGS_ON_PAGE = 25


@session_page
@require_safe
def leaderboard(request: HttpRequest, session: Session) -> HttpResponse:
    context = _board(request, session)
    return show(request, session, "admin_ops/marks/leaderboard.html", "Marks", **context)


@session_page
@require_safe
def live(request: HttpRequest, session: Session) -> HttpResponse:
    context = _board(request, session) | {"session": session}
    return render(request, "admin_ops/marks/tables.html", context)


@session_page
@require_safe
def listed_flags(request: HttpRequest, session: Session) -> HttpResponse:
    seat = request.GET.get("seat", "")
    markets = {each.slug: each for each in markets_of(session, user_of(request))}
    raised = (each for each in class_flags(session, user_of(request)) if seat in ("", each.seat))
    found = [(each, markets.get(each.market, session)) for each in raised]
    page = Paginator(found, FLAGS_ON_PAGE).get_page(request.GET.get("page"))
    context = {"flags": page, "seat": seat, "longest": LONGEST_REASON}
    return show(request, session, "admin_ops/marks/flags.html", "Conduct flags", **context)


@session_page
@require_POST
def decide(request: HttpRequest, session: Session, flag_id: str) -> HttpResponse:
    try:
        if "reinstate" in request.POST:
            flag, done = flags.reinstate(session, flag_id), "Reinstated"
        else:
            reason = request.POST.get("reason", "")
            flag, done = flags.dismiss(session, flag_id, user_of(request), reason), "Dismissed"
    except Refused as refusal:
        messages.error(request, refusal.detail)
    else:
        what = f"{done} {flag.seat}’s flag of {flag.time[11:19]} for {flag.kind}."
        record(request, session, what)
        messages.success(request, what)
    listed_in = session.made_from_id if "whole-class" in request.POST else None
    back = reverse("admin:session_flags", args=[listed_in or session.id])
    return redirect(f"{back}?{request.GET.urlencode()}")


@session_page
@require_safe
def heats(request: HttpRequest, session: Session) -> HttpResponse:
    if session.keeps_class_list:
        return redirect("admin:session_marks", session.id)
    found = heats_of(session, user_of(request))
    context = {"heats": found, "table": side_by_side(found) if len(found) > 1 else None}
    return show(request, session, "admin_ops/marks/heats.html", "Marks by heat", **context)


def _board(request: HttpRequest, session: Session) -> dict[str, Any]:
    board, rows = class_standings(session, user_of(request)), []
    for seat in board.seats:
        earned = {each.measure: each for each in seat.measures}
        rows.append((seat, [earned.get(each) for each in board.measures]))
    return {"board": board, "rows": rows}
