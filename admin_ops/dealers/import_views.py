"""Importing a class list: the file, its preview, and the import."""

from contextlib import nullcontext

from django.contrib import messages
from django.db import transaction
from django.http import HttpRequest, HttpResponse
from django.template.defaultfilters import pluralize
from django.views.decorators.http import require_safe

from admin_ops.dealers import previewing
from admin_ops.dealers.class_list import read_grid
from admin_ops.dealers.columns import COLUMNS
from admin_ops.pages import finish, session_page, show
from admin_ops.tables.table import MOST_BYTES
from exchange.models import Session
from exchange.refusals import Refused, invalid
from exchange.reports.files import CSV, attachment
from exchange.roster import importing
from exchange.wire.roster_shapes import MOST_STUDENTS, RosterOutcome

SAMPLE = """Full name,Student id,E-mail,Team
First Student,00101,first@example.edu,Red
Second Student,00102,second@example.edu,Blue
"""


@session_page
def upload(request: HttpRequest, session: Session) -> HttpResponse:
    context = {"columns": COLUMNS.values(), "most_bytes": MOST_BYTES, "most_rows": MOST_STUDENTS}
    if request.method == "POST":
        try:
            if file := request.FILES.get("file"):
                grid = read_grid(file.name or "", file.read())
                roles = grid.roles
            elif sealed := request.POST.get("sealed"):
                grid = previewing.unseal(session, sealed)
                roles = previewing.chosen_roles(grid, request.POST)
            else:
                raise invalid("Choose a file first.")
            with transaction.atomic() if "digest" in request.POST else nullcontext():
                shown = previewing.preview(session, grid, roles)
                if request.POST.get("digest") == shown.digest:
                    return _import(request, session, shown)
            if "digest" in request.POST:
                messages.warning(request, "The class has changed since that preview. Check this.")
            context |= {"preview": shown, "sealed": previewing.seal(session, grid)}
        except Refused as refusal:
            context["fault"] = refusal.detail
    return show(request, session, "admin_ops/roster/import.html", "Import a class list", **context)


@session_page
@require_safe
def sample(request: HttpRequest, session: Session) -> HttpResponse:
    return attachment(SAMPLE.encode(), CSV, "class-list.csv")


def _import(request: HttpRequest, session: Session, shown: previewing.Preview) -> HttpResponse:
    left_out = set(request.POST.getlist("leave"))
    for at, line in enumerate(shown.lines):
        if str(at) in left_out:
            line.outcome, line.user = RosterOutcome.SKIPPED, None
    importing.store(session, shown.lines)
    done = f"Imported {shown.taken:,} student{pluralize(shown.taken)}: {shown.summary}."
    return finish(request, session, done, "admin:session_dealers")
