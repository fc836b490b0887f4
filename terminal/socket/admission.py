"""Who is at the other end of a socket, and whether they may be."""

from importlib import import_module
from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from django.contrib import auth
from django.http import HttpRequest
from django.http.request import split_domain_port, validate_host
from msgspec.structs import replace
from rest_framework.exceptions import AuthenticationFailed

from exchange import tokens
from exchange.access import Access, access_to
from exchange.api.authentication import TokenAuthentication
from exchange.models import User
from exchange.refusals import Refused
from terminal.socket import requests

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
    user, read_only = _user(scope)
    if user is None:
        return SIGNED_OUT
    try:
        access = access_to(user, scope["url_route"]["kwargs"]["slug"])
    except Refused:
        return NOT_IN_SESSION
    return user.id, replace(access, read_only=read_only)


def check(access: Access, request: requests.Request) -> None:
    if access.read_only and not isinstance(request, requests.Preview | requests.Cost):
        raise tokens.cannot_write()
    access.require(request.needs)


def _user(scope: Scope) -> tuple[User | None, bool]:
    """And whether their token is read-only."""
    request, token = HttpRequest(), None
    if authorization := dict(scope["headers"]).get(b"authorization"):
        request.META["HTTP_AUTHORIZATION"] = authorization
        try:
            found = TokenAuthentication().authenticate(request)
        except AuthenticationFailed:
            found = None
        user, token = found or (None, None)
    else:
        key = scope["cookies"].get(settings.SESSION_COOKIE_NAME)
        request.session = import_module(settings.SESSION_ENGINE).SessionStore(key)
        user = auth.get_user(request)
    return user if isinstance(user, User) else None, tokens.is_read_only(token)
