"""Admin's own pages about one session."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib.admin.models import CHANGE, LogEntry
from django.http import HttpRequest, HttpResponse
from django.shortcuts import get_object_or_404
from django.template.response import TemplateResponse

from admin_ops.site import site, user_of
from exchange.access import taught_by
from exchange.models import Session

View = Callable[..., HttpResponse]


def session_page(view: View) -> View:
    """Hands the view its session. Another instructor's is not found, as if it didn't exist."""

    @wraps(view)
    def find_session(request: HttpRequest, session_id: int, **rest: Any) -> HttpResponse:
        return view(request, get_object_or_404(taught_by(user_of(request)), id=session_id), **rest)

    guarded: View = site.admin_view(find_session)
    return guarded


def show(
    request: HttpRequest, session: Session, template: str, title: str, **context: Any
) -> HttpResponse:
    frame = {"opts": Session._meta, "original": session, "session": session, "title": title}
    return TemplateResponse(request, template, site.each_context(request) | frame | context)


def record(request: HttpRequest, session: Session, what: str) -> None:
    """Adds a line to the session's history."""
    LogEntry.objects.log_actions(user_of(request).id, [session], CHANGE, what)
