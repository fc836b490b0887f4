"""The control panel's routes. None of them runs in a transaction."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect, render
from django.views.decorators.http import require_POST, require_safe

from admin_ops.pages import record, session_page, show
from admin_ops.sessions.commands import carry_out
from admin_ops.sessions.panel import panel
from admin_ops.site import user_of
from exchange.models import Session
from exchange.refusals import Refused


@session_page
@require_safe
def live_panel(request: HttpRequest, session: Session) -> HttpResponse:
    return render(request, "admin_ops/panel.html", panel(request, session))


@session_page
@require_POST
def control(request: HttpRequest, session: Session) -> HttpResponse:
    if request.POST.get("action") == "end" and "confirmed" not in request.POST:
        return redirect("admin:session_end", session.id)
    try:
        done = carry_out(session, user_of(request), request.POST)
    except Refused as refusal:
        messages.error(request, refusal.detail)
    else:
        record(request, session, done)
        messages.success(request, done)
    return redirect("admin:exchange_session_change", session.id)


@session_page
@require_safe
def confirm_end(request: HttpRequest, session: Session) -> HttpResponse:
    return show(request, session, "admin_ops/end.html", "End the session")
