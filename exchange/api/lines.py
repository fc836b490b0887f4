"""What a quick-entry line would do, without doing it."""

from typing import Annotated

from django.urls import path
from msgspec import Meta
from rest_framework.request import Request
from rest_framework.response import Response

from engine.script.words import MAX_LINE
from exchange.api.base import SessionRoute
from exchange.api.schema import operation
from exchange.line_reading import LineReading, read_line
from exchange.wire.inputs import AccountName, Input


class LineToRead(Input, frozen=True):
    """`account` is for a line that names none."""

    line: Annotated[str, Meta(max_length=MAX_LINE)]
    account: AccountName | None = None


class Reading(SessionRoute):
    only_asks = True

    @operation("lines_reading", LineReading, body=LineToRead)
    def post(self, request: Request, slug: str) -> Response:
        """What an order line means, or what is wrong with it. Nothing is sent to the market."""
        asked = self.body(LineToRead)
        return Response(read_line(self.access, asked.line, asked.account))


urlpatterns = [path("lines/reading/", Reading.as_view())]
