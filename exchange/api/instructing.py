"""What the routes for a session's instructor share."""

from typing import Any

from rest_framework.request import Request
from rest_framework.response import Response

from engine.rejection import Rejection
from exchange.api.base import SessionRoute
from exchange.models import Session
from exchange.refusals import Refused


class InstructorRoute(SessionRoute):
    session: Session

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        if not self.access.instructs:
            raise Refused("forbidden", "Only the session's instructor can control it.")
        self.session = Session.objects.get(id=self.access.session_id)

    def handle_exception(self, exc: Exception) -> Response:
        """The engine checks a setting before it is stored, so not every refusal is the host's."""
        refusal = Refused(exc.code, exc.detail) if isinstance(exc, Rejection) else exc
        return super().handle_exception(refusal)
