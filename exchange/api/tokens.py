"""The caller's own API tokens."""

from typing import Annotated

from django.urls import path
from msgspec import Meta
from rest_framework.request import Request
from rest_framework.response import Response

from exchange import tokens
from exchange.api.base import Route
from exchange.api.paging import Paging, page_of_list
from exchange.api.schema import operation, page_of
from exchange.models.tokens import LONGEST_TOKEN_NAME
from exchange.wire.inputs import PRINTABLE, Input


class NewToken(Input, frozen=True):
    name: Annotated[str, Meta(min_length=1, max_length=LONGEST_TOKEN_NAME, pattern=PRINTABLE)]
    read_only: bool = False


class Tokens(Route):
    @operation("tokens_list", page_of(tokens.Token), query=Paging)
    def get(self, request: Request) -> Response:
        """The caller's tokens, newest first, without their secrets."""
        return page_of_list(request, tokens.tokens_of(self.user), self.query(Paging))

    @operation("tokens_make", {201: tokens.MadeToken}, body=NewToken)
    def post(self, request: Request) -> Response:
        """Make a token."""
        new = self.body(NewToken)
        made = tokens.make(self.user, new.name, new.read_only)
        return Response(made, 201, headers={"Cache-Control": "no-store"})


class OneToken(Route):
    @operation("tokens_revoke", tokens.Token)
    def delete(self, request: Request, id: str) -> Response:
        """Revoke a token, and close its sockets."""
        return Response(tokens.revoke(self.user, id))


urlpatterns = [path("", Tokens.as_view()), path("<str:id>/", OneToken.as_view())]
