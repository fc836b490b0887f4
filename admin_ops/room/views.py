"""The control room's page, whose script reads the instructor's API, and its commands."""

from django.http import Http404, HttpRequest, HttpResponse, JsonResponse
from django.urls import reverse
from django.views.decorators.http import require_POST, require_safe

from admin_ops.pages import record, session_page, show
from admin_ops.panel.context import origin_of
from admin_ops.room.commands import COMMANDS
from admin_ops.scenarios.lesson import rounds_context
from admin_ops.site import user_of
from engine.rejection import Rejection
from exchange.models import Session
from exchange.refusals import Refused
from exchange.wire.reading import read_json


@session_page
@require_safe
def room(request: HttpRequest, session: Session) -> HttpResponse:
    if session.keeps_class_list:
        teams = rounds_context(session)
        return show(request, session, "admin_ops/room/teams.html", "Control room", **teams)
    origin, reachable = origin_of(request)
    context = {"join_address": origin + reverse("join"), "reachable": reachable}
    frame = {"is_fullwidth": "1", "is_nav_sidebar_enabled": False}
    return show(request, session, "admin_ops/room/room.html", "Control room", **frame, **context)


@session_page
@require_POST
def command(request: HttpRequest, session: Session, name: str) -> HttpResponse:
    if name not in COMMANDS:
        raise Http404
    shape, carry_out = COMMANDS[name]
    try:
        words = carry_out(session, user_of(request), read_json(request.body, shape))
    except (Refused, Rejection) as refusal:
        return JsonResponse({"done": False, "words": refusal.detail})
    record(request, session, words)
    return JsonResponse({"done": True, "words": words})
