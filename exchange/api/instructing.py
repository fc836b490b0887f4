"""What the routes for a session's instructor and its operator share."""

from typing import Any

from rest_framework.request import Request
from rest_framework.response import Response

from engine.rejection import Rejection
from exchange.api.base import SessionRoute
from exchange.models import Session
from exchange.permissions import Permission
from exchange.refusals import Refused


class DeskRoute(SessionRoute):
    needs = Permission.DESK
    session: Session

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        self.session = Session.objects.get(id=self.access.session_id)

    def handle_exception(self, exc: Exception) -> Response:
        """The engine checks a setting before it is stored, so not every refusal is the host's."""
        refusal = Refused(exc.code, exc.detail) if isinstance(exc, Rejection) else exc
        return super().handle_exception(refusal)


class OperatorRoute(DeskRoute):
    """Send its commands with `exchange.operations.operating.send`."""

    needs = Permission.OPERATOR


class InstructorRoute(DeskRoute):
    needs = Permission.INSTRUCTOR
