"""Deleting a session in which nobody can be trading."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from admin_ops.pages import session_page, show
from exchange import models
from exchange.drafting.deleting import UNDER_WAY, is_deletable
from exchange.models import Session
from exchange.refusals import Refused

_RECORDS = (
    *(models.Account, models.Order, models.Trade),
    *(models.Position, models.LedgerEntry, models.Settlement),
)


@session_page
def delete(request: HttpRequest, session: Session) -> HttpResponse:
    if not is_deletable(session):
        raise Refused("forbidden", UNDER_WAY)
    if request.method == "POST":
        session.delete()
        messages.success(request, f"Deleted {session.name}.")
        return redirect("admin:exchange_session_changelist")
    counts = {
        table._meta.verbose_name_plural: table.objects.filter(session=session).count()
        for table in _RECORDS
    }
    return show(request, session, "admin_ops/delete.html", "Delete the session", counts=counts)
