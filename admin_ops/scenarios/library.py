"""The library's page, and bringing scenarios into it and out of it."""

import re

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.utils.text import slugify
from django.views.decorators.http import require_POST, require_safe

from admin_ops.scenarios.editor.sections import BASICS, PARTS
from admin_ops.scenarios.pages import editing_page, scenario_page, show
from admin_ops.site import site, user_of
from exchange.refusals import Refused, invalid
from exchange.reports.files import attachment
from exchange.scenarios import library, shipped
from exchange.scenarios.library import Entry
from exchange.scenarios.loose import outline_of
from exchange.scenarios.syntax import MOST_BYTES, text_of

LIBRARY = "admin:exchange_scenario_changelist"
_LOOKS_LIKE_ONE = re.compile(r"(?mi)^\s*(format|title)\s*=")


@site.admin_view
@require_safe
def listed(request: HttpRequest) -> HttpResponse:
    own, others = library.own_entries(user_of(request)), library.shipped_entries()
    return show(
        request,
        None,
        "library",
        "Scenarios",
        own=[(each, outline_of(each.text)) for each in own],
        shipped=[(each, outline_of(each.text)) for each in others],
        most_bytes=MOST_BYTES,
    )


@site.admin_view
@require_POST
def add(request: HttpRequest) -> HttpResponse:
    """A new one, or one from a file. A file with faults is kept, to be corrected in place."""
    try:
        if "blank" in request.POST:
            return redirect(PARTS[BASICS].url(library.add(user_of(request), library.STARTER).key))
        entry = library.add(user_of(request), _uploaded(request))
    except Refused as refusal:
        messages.error(request, f"Nothing was added. {refusal.detail}")
        return redirect(LIBRARY)
    if not entry.sound:
        messages.warning(request, f"Imported {entry.title}, with faults.")
        return redirect("admin:scenario_source", entry.key)
    messages.success(request, f"Imported {entry.title}.")
    return redirect("admin:exchange_scenario_change", entry.key)


@scenario_page
@require_POST
def copy(request: HttpRequest, entry: Entry) -> HttpResponse:
    made = library.copy(user_of(request), entry)
    messages.success(request, f"This is your own copy of {entry.title}.")
    return redirect(PARTS[BASICS].url(made.key))


@scenario_page
@require_safe
def export(request: HttpRequest, entry: Entry) -> HttpResponse:
    name = (slugify(entry.title, allow_unicode=True) or "scenario") + shipped.SUFFIX
    return attachment(entry.text.encode(), "application/toml; charset=utf-8", name)


@editing_page
def delete(request: HttpRequest, entry: Entry) -> HttpResponse:
    if request.method != "POST":
        return show(request, entry, "delete", "Delete the scenario", faults=[])
    library.delete(entry)
    messages.success(request, f"Deleted {entry.title}.")
    return redirect(LIBRARY)


def _uploaded(request: HttpRequest) -> str:
    if (file := request.FILES.get("file")) is None:
        raise invalid("Choose a file first.")
    text = text_of(file.read(MOST_BYTES + 1))
    if not _LOOKS_LIKE_ONE.search(text):
        raise invalid("This is no scenario's file: it has no format line, and no title.")
    return text
