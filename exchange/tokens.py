"""A user's API tokens. Only a token's hash is stored, so its secret is known just once."""

from datetime import datetime
from typing import Any

from django.db import transaction
from django.utils.translation import gettext as _
from knox.models import AuthToken
from msgspec import Struct

from exchange.models import TokenTerms, User
from exchange.refusals import Refused, not_found

MOST_TOKENS = 20
ID_LENGTH = 8


class Token(Struct):
    """An API token. Its `id` is how its secret begins."""

    id: str
    name: str
    read_only: bool
    created_at: datetime


class MadeToken(Token):
    """Its `secret` is never shown again."""

    secret: str


def tokens_of(user: User) -> list[Token]:
    rows = AuthToken.objects.filter(user=user).select_related("terms")
    return [_shown(row) for row in rows.order_by("-created")]


@transaction.atomic
def make(user: User, name: str, read_only: bool, limited: bool = True) -> MadeToken:
    if limited and (held := AuthToken.objects.filter(user=user).count()) >= MOST_TOKENS:
        detail = _("You have %(held)s tokens, and the limit is %(most)s. Revoke one first.")
        raise Refused("too_many", detail % {"held": held, "most": MOST_TOKENS})
    row, secret = AuthToken.objects.create(user)
    TokenTerms.objects.create(token=row, name=name, read_only=read_only)
    return MadeToken(secret[:ID_LENGTH], name, read_only, row.created, secret)


def revoke(user: User, token_id: str) -> Token:
    """A signal then has the user's open sockets check their tokens."""
    for row in AuthToken.objects.filter(user=user).select_related("terms"):
        if (token := _shown(row)).id == token_id:
            row.delete()
            return token
    raise not_found(_("You have no such token. It may be revoked already."))


def is_read_only(row: Any) -> bool:
    """`row` is knox's, or None for somebody who signed in with a cookie."""
    return hasattr(row, "terms") and bool(row.terms.read_only)


def cannot_write() -> Refused:
    return Refused("read_only", _("This token is read-only. Nothing changed."))


def _shown(row: Any) -> Token:
    name = row.terms.name if hasattr(row, "terms") else ""
    return Token(row.token_key[:ID_LENGTH], name, is_read_only(row), row.created)
