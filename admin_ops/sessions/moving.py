"""Downloading a session as one file, and making one from such a file."""

from typing import Any

from django.http import HttpRequest, HttpResponse
from django.template.response import TemplateResponse

from admin_ops.pages import record, session_page
from admin_ops.site import site, user_of
from exchange.keeping import transfers
from exchange.keeping.limits import LARGEST_UPLOAD
from exchange.models import Session
from exchange.refusals import Refused, invalid


@session_page
def export(request: HttpRequest, session: Session) -> Any:
    return transfers.download(session)


@site.admin_view
def bring_in(request: HttpRequest) -> HttpResponse:
    context = {"opts": Session._meta, "title": "Import a session", "most_bytes": LARGEST_UPLOAD}
    if request.method == "POST":
        try:
            context |= _imported(request)
        except Refused as refusal:
            context |= {"refusal": refusal.detail, "asked": request.POST}
    return TemplateResponse(request, "admin_ops/import.html", site.each_context(request) | context)


def _imported(request: HttpRequest) -> dict[str, Any]:
    file: Any = request.FILES.get("file")
    if file is None:
        raise invalid("Choose a file.")
    slug, same = request.POST.get("slug", "").strip() or None, "same_people" in request.POST
    made = transfers.upload(file, file.size, user_of(request), slug, same)
    session = Session.objects.get(slug=made.slug)
    record(request, session, f"Imported from {file.name}.")
    new = any(each.outcome in ("new", "renamed") for each in made.people)
    return {"made": made, "session": session, "new_people": new}
