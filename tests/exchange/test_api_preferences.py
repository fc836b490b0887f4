"""A user's preferences are theirs alone, and are kept whole."""

import pytest
from django.test import Client

from exchange.api.preferences import MOST_KEPT
from exchange.models import User

URL = "/api/v1/preferences/"
pytestmark = pytest.mark.django_db


def signed_in(name):
    client = Client()
    client.force_login(
        User.objects.create(username=name), "django.contrib.auth.backends.ModelBackend"
    )
    return client


def put(client, name, data, version=1):
    return client.put(f"{URL}{name}/", {"version": version, "data": data}, "application/json")


def test_a_preference_is_replaced_listed_and_forgotten_for_its_owner_alone():
    one, other = signed_in("one"), signed_in("other")
    put(one, "keys", {"buy": "B"})
    put(one, "keys", {"buy": "<J>"}, version=2)
    other.delete(f"{URL}keys/")
    assert one.get(URL).json() == {"preferences": {"keys": {"version": 2, "data": {"buy": "<J>"}}}}
    assert other.get(URL).json() == one.delete(f"{URL}keys/").json() == {"preferences": {}}
    assert Client().get(URL).status_code == 401


def test_a_bad_name_a_large_body_and_one_too_many_are_refused():
    client = signed_in("one")
    assert put(client, "no spaces", {}).json()["code"] == "invalid"
    assert put(client, "large", {"text": "x" * 70_000}).status_code == 413
    kept = User.objects.get().preferences
    for number in range(MOST_KEPT):
        kept.create(name=f"p{number}", version=1, data={})
    assert put(client, "more", {}).json()["detail"] == "A user has at most 100 preferences."
    assert put(client, "p0", {"still": "changes"}).status_code == 200
