"""The language that a person chose. A cookie carries it, and their user keeps it."""

import re
from typing import Any

from django.conf import settings
from django.contrib.auth.signals import user_logged_in
from django.dispatch import receiver
from django.http import HttpRequest, HttpResponseBase
from django.middleware.locale import LocaleMiddleware
from django.utils import translation

from exchange.models import User

_PREFERENCE = "language"
_TO_SEND = "lantai.language"
_ENGLISH_ONLY = re.compile(r"/admin/|/s/[^/]+/(statements|reports)/")


def is_offered(code: object) -> bool:
    return any(code == offered for offered, _ in settings.LANGUAGES)


def is_translated(request: HttpRequest) -> bool:
    return not _ENGLISH_ONLY.match(request.path_info)


def choose(request: HttpRequest, code: str) -> None:
    if isinstance(request.user, User):
        _keep(request.user, code)
    request.META[_TO_SEND] = code


class ChosenLocaleMiddleware(LocaleMiddleware):
    """It ignores Accept-Language, so nobody gets the unreviewed Malay without choosing it.

    It reads no table, because error pages pass through it while the database is failing.
    """

    def process_request(self, request: HttpRequest) -> None:
        chosen = _of_browser(request) if is_translated(request) else None
        request.LANGUAGE_CODE = chosen or settings.LANGUAGE_CODE
        translation.activate(request.LANGUAGE_CODE)

    def process_response(
        self, request: HttpRequest, response: HttpResponseBase
    ) -> HttpResponseBase:
        if code := request.META.get(_TO_SEND):
            response.set_cookie(
                settings.LANGUAGE_COOKIE_NAME,
                code,
                max_age=settings.LANGUAGE_COOKIE_AGE,
                httponly=True,
                samesite="Lax",
            )
        response = super().process_response(request, response)
        translation.deactivate()
        return response


@receiver(user_logged_in)
def follow_user(request: HttpRequest, user: User, **_: Any) -> None:
    """A lab's browser takes each user's own choice. A user with none takes the browser's."""
    kept = user.preferences.filter(name=_PREFERENCE).values_list("data", flat=True).first()
    if kept and is_offered(kept.get("code")):
        request.META[_TO_SEND] = kept["code"]
    elif code := _of_browser(request):
        _keep(user, code)


def _of_browser(request: HttpRequest) -> str | None:
    code = request.COOKIES.get(settings.LANGUAGE_COOKIE_NAME)
    return code if is_offered(code) else None


def _keep(user: User, code: str) -> None:
    kept = {"version": 1, "data": {"code": code}}
    user.preferences.update_or_create(name=_PREFERENCE, defaults=kept)
