"""A dealer's route that the session's instructor can read for any account."""

from typing import Any

from msgspec.structs import replace
from rest_framework.request import Request

from exchange import accounts
from exchange.api.base import SessionRoute
from exchange.models import Session


class OverseenRoute(SessionRoute):
    """Only a GET with `?account=` is widened, so the instructor can't deal for anyone."""

    def initial(self, request: Request, *args: Any, **kwargs: Any) -> None:
        super().initial(request, *args, **kwargs)
        name = request.query_params.get("account")
        if name and self.access.instructs and request.method == "GET":
            [found] = accounts.named(Session.objects.get(id=self.access.session_id), [name])
            self.access = replace(self.access, accounts=(found.name,))
