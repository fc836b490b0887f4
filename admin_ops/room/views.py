"""The control room's page. Its script reads the instructor's API."""

from django.http import HttpRequest, HttpResponse
from django.views.decorators.http import require_safe

from admin_ops.pages import session_page, show
from exchange.models import Session


@session_page
@require_safe
def room(request: HttpRequest, session: Session) -> HttpResponse:
    return show(request, session, "admin_ops/room/room.html", "Control room")
