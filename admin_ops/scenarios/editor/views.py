"""Editing a scenario by forms, or as text. It is saved with its faults, so nothing is lost."""

from typing import Any

from django.contrib import messages
from django.http import Http404, HttpRequest, HttpResponse
from django.shortcuts import redirect
from django.views.decorators.http import require_POST

from admin_ops.pages import posted
from admin_ops.scenarios.editor import words
from admin_ops.scenarios.editor.form import TableForm
from admin_ops.scenarios.editor.saving import Target, save_part
from admin_ops.scenarios.editor.sections import PARTS, SECTIONS, Part, section_of
from admin_ops.scenarios.editor.suggestions import suggestions
from admin_ops.scenarios.pages import editing_page, show
from exchange.refusals import Refused
from exchange.scenarios import library
from exchange.scenarios.library import Entry
from exchange.scenarios.loose import as_list, loose_tables, value_at


@editing_page
def section(request: HttpRequest, entry: Entry, name: str) -> HttpResponse:
    if name not in SECTIONS:
        raise Http404
    if not (tables := loose_tables(entry.text)):
        return _to_source(request, entry)
    faults = library.faults_in(entry.text)
    lists = []
    for part in SECTIONS[name].parts:
        rows = []
        for item in words.items_of(tables, part):
            path = part.path(item.place if part.one else None)
            own = [each.detail for each in faults if each.path[: len(path)] == path]
            rows.append((item, part.url(entry.key, item.place if part.one else None), own))
        kinds = {kind: words.about(table) for kind, table in part.kinds.items() if kind}
        lists.append({"part": part, "rows": rows, "url": part.url(entry.key), "kinds": kinds})
    return show(request, entry, "section", SECTIONS[name].title, tab=name, lists=lists)


@editing_page
def edit(request: HttpRequest, entry: Entry, name: str, number: int | None = None) -> HttpResponse:
    """A single table, an item of a list by its number from 1, or with no number a new item."""
    part, data = _part(name, number), posted(request)
    if not (tables := loose_tables(entry.text)) and data is None:
        return _to_source(request, entry)
    target = Target(tables, part, number, request.GET if data is None else data)
    form = TableForm(target.table, target.written, suggestions(tables, name), data)
    if data is None:
        if target.place is not None or not part.one:
            form.show_faults(library.faults_in(entry.text), target.path)
    elif (typed := form.typed()) is not None and not target.clashes:
        try:
            saved = save_part(request, entry, target.path, target.tagged(typed))
        except Refused as refusal:
            form.add_error(None, refusal.detail)
        else:
            return _onwards(request, saved, target)
    heading = target.heading
    context: dict[str, Any] = {"form": form, "target": target, "sent": data is not None}
    context |= {"tab": section_of(part).name, "back": section_of(part).url(entry.key)}
    return show(request, entry, "form", heading, **context)


@editing_page
@require_POST
def change_list(request: HttpRequest, entry: Entry, name: str, number: int) -> HttpResponse:
    """Removes an item, or adds a copy of it at the end."""
    part, tables = _part(name, number), loose_tables(entry.text)
    target = Target(tables, part, number, request.POST)
    try:
        if target.clashes or target.place is None:
            raise library.changed_elsewhere()
        if request.POST.get("action") == "copy":
            end = len(as_list(value_at(tables, (name,))))
            save_part(request, entry, part.path(end), target.written)
            messages.success(request, f"This is a copy of {part.one} {target.place + 1}.")
            return redirect(part.url(entry.key, end))
        save_part(request, entry, target.path, None)
        messages.success(request, f"Removed {part.one} {target.place + 1}.")
    except Refused as refusal:
        messages.error(request, f"Nothing changed. {refusal.detail}")
    return redirect(section_of(part).url(entry.key))


@editing_page
def source(request: HttpRequest, entry: Entry) -> HttpResponse:
    context: dict[str, Any] = {"text": entry.text, "was": entry.version}
    if request.method == "POST":
        text, was = request.POST.get("text", ""), request.POST.get("was", "")
        try:
            if request.POST.get("over", was) != entry.version:
                raise library.changed_elsewhere()
            _say_saved(request, library.save(entry, text))
            return redirect("admin:scenario_source", entry.key)
        except Refused as refusal:
            context = {"text": text, "was": was, "refusal": refusal, "faults": []}
    return show(request, entry, "source", "Source", tab="source", **context)


def _part(name: str, number: int | None) -> Part:
    if name not in PARTS or (number is not None and not (number and PARTS[name].one)):
        raise Http404
    return PARTS[name]


def _onwards(request: HttpRequest, saved: Entry, target: Target) -> HttpResponse:
    """It stays on the form while that has a fault."""
    _say_saved(request, saved)
    part, path = target.part, target.path
    faulty = any(each.path[: len(path)] == path for each in library.faults_in(saved.text))
    if faulty or "stay" in request.POST:
        return redirect(part.url(saved.key, int(path[1]) if part.one else None))
    return redirect(section_of(part).url(saved.key))


def _say_saved(request: HttpRequest, saved: Entry) -> None:
    if saved.sound:
        messages.success(request, "Saved.")
    else:
        messages.warning(request, "Saved, with faults.")


def _to_source(request: HttpRequest, entry: Entry) -> HttpResponse:
    messages.error(request, "The forms need a text that can be read. Correct it here first.")
    return redirect("admin:scenario_source", entry.key)
