"""What a user has set in the terminal: layouts, keys, watchlists and the like."""

import re
from typing import Annotated, Any

from django.db import transaction
from django.urls import path
from msgspec import Meta, Struct
from rest_framework.request import Request
from rest_framework.response import Response

from exchange import models
from exchange.api.base import Route
from exchange.api.schema import operation
from exchange.refusals import Refused, invalid
from exchange.wire.inputs import Input

MOST_KEPT = 100
_NAME = re.compile(r"[a-z0-9][a-z0-9:_.-]{0,99}", re.IGNORECASE | re.ASCII)


class Preference(Input, frozen=True):
    """`version` is that of the format of `data`, which only the terminal reads."""

    version: Annotated[int, Meta(ge=1, le=1000)]
    data: dict[str, Any]


class Preferences(Struct, frozen=True):
    preferences: dict[str, Preference]


def preferences_of(user: models.User) -> Preferences:
    return Preferences({e.name: Preference(e.version, e.data) for e in user.preferences.all()})


class AllPreferences(Route):
    @operation("preferences_list", Preferences)
    def get(self, request: Request) -> Response:
        """The caller's preferences, by name."""
        return Response(preferences_of(self.user))


class OnePreference(Route):
    @operation("preferences_set", Preference, body=Preference)
    def put(self, request: Request, name: str) -> Response:
        """Keep a preference, in place of any of that name."""
        if not _NAME.fullmatch(name):
            raise invalid("A preference's name is 1 to 100 letters, digits and : _ . -")
        given, kept = self.body(Preference), self.user.preferences
        with transaction.atomic():
            if kept.exclude(name=name).count() >= MOST_KEPT:
                raise Refused("too_large", f"A user has at most {MOST_KEPT} preferences.")
            kept.update_or_create(
                name=name, defaults={"version": given.version, "data": given.data}
            )
        return Response(given)

    @operation("preferences_delete", Preferences)
    def delete(self, request: Request, name: str) -> Response:
        """Forget a preference. It gives those that are left."""
        if _NAME.fullmatch(name):
            self.user.preferences.filter(name=name).delete()
        return Response(preferences_of(self.user))


urlpatterns = [path("", AllPreferences.as_view()), path("<str:name>/", OnePreference.as_view())]
