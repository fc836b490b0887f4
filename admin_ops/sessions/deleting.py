"""Deleting a session in which nobody can be trading."""

from django.contrib import messages
from django.http import HttpRequest, HttpResponse
from django.shortcuts import redirect

from admin_ops.pages import session_page, show
from engine.terms import SessionStatus
from exchange import control, models
from exchange.models import Session
from exchange.refusals import Refused

_RECORDS = (
    *(models.Account, models.Order, models.Trade),
    *(models.Position, models.LedgerEntry, models.Settlement),
)


def is_deletable(session: Session) -> bool:
    """One whose journal can't be read can't be ended either. It asks the host."""
    if session.status in (SessionStatus.DRAFT, SessionStatus.ENDED):
        return True
    try:
        return control.is_faulted(session.id)
    except Refused:
        return False


@session_page
def delete(request: HttpRequest, session: Session) -> HttpResponse:
    if not is_deletable(session):
        raise Refused("forbidden", "This session is under way. End it before you delete it.")
    if request.method == "POST":
        session.delete()
        messages.success(request, f"Deleted {session.name}.")
        return redirect("admin:exchange_session_changelist")
    counts = {
        table._meta.verbose_name_plural: table.objects.filter(session=session).count()
        for table in _RECORDS
    }
    return show(request, session, "admin_ops/delete.html", "Delete the session", counts=counts)
