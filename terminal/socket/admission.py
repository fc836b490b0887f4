"""Who is at the other end of a socket, and whether they may be."""

from importlib import import_module
from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from django.contrib import auth
from django.http import HttpRequest
from django.http.request import split_domain_port, validate_host
from rest_framework.exceptions import AuthenticationFailed

from exchange.access import Access, access_to
from exchange.api.authentication import TokenAuthentication
from exchange.models import User
from exchange.refusals import Refused

SIGNED_OUT = 4401
NOT_IN_SESSION = 4404

Scope = Any


def from_this_site(scope: Scope) -> bool:
    """A page elsewhere could open a socket with our cookie, but can't fake its origin."""
    headers: dict[bytes, bytes] = dict(scope["headers"])
    host = headers.get(b"host", b"").decode("latin-1").lower()
    if not validate_host(split_domain_port(host)[0], settings.ALLOWED_HOSTS):
        return False
    if b"origin" not in headers:  # a program, which has no business with a browser's cookie
        return b"authorization" in headers or settings.SESSION_COOKIE_NAME not in scope["cookies"]
    try:
        return urlsplit(headers[b"origin"].decode("latin-1").lower()).netloc == host
    except ValueError:
        return False


def admit(scope: Scope) -> tuple[int, Access] | int:
    """The user's id and their access to the session, or the code to close with."""
    user = _user(scope)
    if user is None:
        return SIGNED_OUT
    try:
        return user.id, access_to(user, scope["url_route"]["kwargs"]["slug"])
    except Refused:
        return NOT_IN_SESSION


def _user(scope: Scope) -> User | None:
    request = HttpRequest()
    if authorization := dict(scope["headers"]).get(b"authorization"):
        request.META["HTTP_AUTHORIZATION"] = authorization
        try:
            found = TokenAuthentication().authenticate(request)
        except AuthenticationFailed:
            return None
        user = found[0] if found else None
    else:
        key = scope["cookies"].get(settings.SESSION_COOKIE_NAME)
        request.session = import_module(settings.SESSION_ENGINE).SessionStore(key)
        user = auth.get_user(request)
    return user if isinstance(user, User) else None
