"""Admin's pages about one scenario."""

from collections.abc import Iterable
from functools import wraps
from typing import Any

from django.http import HttpRequest, HttpResponse
from django.template.response import TemplateResponse

from admin_ops.pages import View
from admin_ops.scenarios.editor.sections import SECTIONS, page_of
from admin_ops.site import site, user_of
from exchange import models
from exchange.scenarios import library
from exchange.scenarios.faults import Fault
from exchange.scenarios.library import Entry


def scenario_page(view: View) -> View:
    """Hands the view its entry in the instructor's library."""

    @wraps(view)
    def find_entry(request: HttpRequest, key: str, **rest: Any) -> HttpResponse:
        return view(request, library.find(user_of(request), key), **rest)

    guarded: View = site.admin_view(find_entry)
    return guarded


def editing_page(view: View) -> View:
    @wraps(view)
    def if_own(request: HttpRequest, entry: Entry, **rest: Any) -> HttpResponse:
        library.check_own(entry)
        return view(request, entry, **rest)

    return scenario_page(if_own)


def show(
    request: HttpRequest, entry: Entry | None, template: str, title: str, **context: Any
) -> HttpResponse:
    frame: dict[str, Any] = {"opts": models.Scenario._meta, "title": title, "entry": entry}
    if entry is not None:
        faults = library.faults_in(entry.text)
        frame |= {
            "original": models.Scenario(pk=entry.key, title=entry.title),  # for the breadcrumbs
            "sections": [(each, each.url(entry.key)) for each in SECTIONS.values()],
            "faults": faults,
            "fault_groups": _grouped(entry, faults),
        }
    page = f"admin_ops/scenarios/{template}.html"
    return TemplateResponse(request, page, site.each_context(request) | frame | context)


def _grouped(entry: Entry, faults: Iterable[Fault]) -> list[tuple[str, list[tuple[Fault, str]]]]:
    """Each text once, with the faults that have it and the pages that correct them."""
    groups: dict[str, list[tuple[Fault, str]]] = {}
    for each in faults:
        groups.setdefault(each.detail, []).append((each, page_of(entry.key, each.path)))
    return list(groups.items())
