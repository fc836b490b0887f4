"""Admin's own pages about one session."""

from collections.abc import Callable
from functools import wraps
from typing import Any

from django.contrib import messages
from django.contrib.admin.models import CHANGE, LogEntry
from django.http import HttpRequest, HttpResponse, QueryDict
from django.shortcuts import get_object_or_404, redirect
from django.template.response import TemplateResponse

from admin_ops.site import site, user_of
from exchange.access import taught_by
from exchange.drafting.draft import why_fixed
from exchange.models import Session
from exchange.permissions import Permission, states

View = Callable[..., HttpResponse]


def session_page(view: View) -> View:
    """Hands the view its session. Another instructor's is not found, as if it didn't exist."""

    @wraps(view)
    def find_session(request: HttpRequest, session_id: int, **rest: Any) -> HttpResponse:
        return view(request, get_object_or_404(taught_by(user_of(request)), id=session_id), **rest)

    guarded: View = site.admin_view(find_session)
    return states(Permission.INSTRUCTOR)(guarded)


def draft_page(back_to: str) -> Callable[[View], View]:
    """A session's page that is of no use once it has started, and then leads `back_to` another."""

    def guard(view: View) -> View:
        @wraps(view)
        def while_draft(request: HttpRequest, session: Session, **rest: Any) -> HttpResponse:
            if not (why := why_fixed(session)):
                return view(request, session, **rest)
            messages.error(request, why)
            return redirect(back_to, session.id)

        return session_page(while_draft)

    return guard


def posted(request: HttpRequest) -> QueryDict | None:
    return request.POST if request.method == "POST" else None


def show(
    request: HttpRequest, session: Session, template: str, title: str, **context: Any
) -> HttpResponse:
    frame = {"opts": Session._meta, "original": session, "session": session, "title": title}
    return TemplateResponse(request, template, site.each_context(request) | frame | context)


def record(request: HttpRequest, session: Session, what: str) -> None:
    """Adds a line to the session's history."""
    LogEntry.objects.log_actions(user_of(request).id, [session], CHANGE, what)


def finish(request: HttpRequest, session: Session, what: str, then: str) -> HttpResponse:
    """Records and says what was done, and goes on to another of the session's pages."""
    record(request, session, what)
    messages.success(request, what)
    return redirect(then, session.id)
