"""The control panel's routes. None of them runs in a transaction."""

from contextlib import suppress

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, JsonResponse
from django.shortcuts import redirect, render
from django.urls import reverse
from django.views.decorators.http import require_POST, require_safe

from admin_ops.pages import record, session_page, show
from admin_ops.panel import commands
from admin_ops.panel.context import panel
from admin_ops.site import user_of
from engine.times import to_datetime
from exchange.clock_moves import SETTLING, settlement_due
from exchange.models import Session
from exchange.refusals import Refused, invalid


@session_page
@require_safe
def live_panel(request: HttpRequest, session: Session) -> HttpResponse:
    return render(request, "admin_ops/panel.html", panel(request, session))


@session_page
@require_POST
def control(request: HttpRequest, session: Session) -> HttpResponse:
    """`controls.js` asks for JSON and stays on the page. A plain form is sent back to it."""
    try:
        if question := _question(request, session):
            return _go(request, question)
        done = commands.carry_out(session, user_of(request), request.POST)
    except Refused as refusal:
        if refusal.code == SETTLING and _wants_json(request):
            words = "Settling today. Keep this page open, and the session ends when that is done."
            return JsonResponse({"again": True, "words": words})
        return _say(request, session, messages.ERROR, refusal.detail)
    record(request, session, done)
    return _say(request, session, messages.SUCCESS, done)


@session_page
@require_safe
def confirm_end(request: HttpRequest, session: Session) -> HttpResponse:
    day = None
    with suppress(Refused):  # a session that can't be settled can still be ended
        if due := settlement_due(session):
            day = to_datetime(due).date()
    return show(request, session, "admin_ops/end.html", "End the session", unsettled=day)


@session_page
@require_safe
def confirm_fix(request: HttpRequest, session: Session) -> HttpResponse:
    details = commands.details_of(request.GET)
    if not {"symbol", "price"} <= details.keys():
        raise invalid("There is no settlement price to confirm.")
    contract, price = commands.contract(session, details["symbol"]), f"{details['price']:f}"
    title = "Fix a settlement price"
    return show(request, session, "admin_ops/fix.html", title, contract=contract, price=price)


def _question(request: HttpRequest, session: Session) -> str | None:
    """The address of the page that asks first, if the command needs one."""
    sent = request.POST
    if "confirmed" in sent:
        return None
    if sent.get("action") in ("end", "settle-and-end"):
        return reverse("admin:session_end", args=[session.id])
    if commands.is_wild(session, sent):
        details = commands.details_of(sent)
        asked = {"symbol": details["symbol"], "price": f"{details['price']:f}"}
        return reverse("admin:session_fix", args=[session.id], query=asked)
    return None


def _say(request: HttpRequest, session: Session, level: int, words: str) -> HttpResponse:
    """The panel goes on to show the contract that was acted on."""
    done = level == messages.SUCCESS
    listed = done and request.POST["action"] != "delete-spread"
    month = commands.details_of(request.POST).get("symbol", "").partition(" ")[0] if listed else ""
    page_changes = done and (request.POST["action"] == "start" or "confirmed" in request.POST)
    if _wants_json(request) and not page_changes:
        return JsonResponse({"done": done, "words": words, "show": month})
    messages.add_message(request, level, words)
    query = {"show": month} if month else None
    return _go(request, reverse("admin:exchange_session_change", args=[session.id], query=query))


def _go(request: HttpRequest, address: str) -> HttpResponse:
    return JsonResponse({"go": address}) if _wants_json(request) else redirect(address)


def _wants_json(request: HttpRequest) -> bool:
    return request.headers.get("Accept") == "application/json"
