"""A form whose answer is a page of passwords is carried out once, however often it is sent."""

import secrets

from django.http import HttpRequest

_KEY = "spent_forms"
_REMEMBERED = 50
_LENGTH = 16


def new_token() -> str:
    return secrets.token_hex(_LENGTH // 2)


def is_spent(request: HttpRequest) -> bool:
    return _token(request) in request.session.get(_KEY, [])


def spend(request: HttpRequest) -> None:
    if token := _token(request):
        request.session[_KEY] = [*request.session.get(_KEY, []), token][-_REMEMBERED:]


def _token(request: HttpRequest) -> str:
    return request.POST.get("once", "")[:_LENGTH]
