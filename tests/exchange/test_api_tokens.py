"""Tokens: made on the profile page or by the API, limited, read-only and revoked."""

import re

import pytest
from django.test import Client
from knox.models import AuthToken

from exchange import tokens
from exchange.models import User
from tests.permissions.test_routes import PART, patterns, stated

URL = "/api/v1/tokens/"
pytestmark = pytest.mark.django_db


@pytest.fixture
def user(client):
    made = User.objects.create(username="one", is_staff=True, is_superuser=True)
    client.force_login(made, "django.contrib.auth.backends.ModelBackend")
    return made


def holding(secret):
    return Client(headers={"Authorization": f"Token {secret}"})


def test_the_page_shows_a_secret_once_and_revokes_it(client, user):
    page = client.post("/profile/", {"name": " <b>Excel</b> ", "read_only": "on"})
    secret = re.search(r'id="secret" value="(\w+)"', page.text)[1]
    assert "no-store" in page["Cache-Control"] and "<b>" not in page.text
    [listed] = holding(secret).get(URL).json()["results"]
    assert (listed["id"], listed["name"], listed["read_only"]) == (secret[:8], "<b>Excel</b>", True)
    assert secret not in client.get("/profile/").text + str(listed)
    revoke = f"/profile/tokens/{listed['id']}/revoke/"
    assert "is revoked" in client.post(revoke, follow=True).text
    assert holding(secret).get(URL).status_code == 401
    assert "no such token" in client.post(revoke, follow=True).text


@pytest.mark.parametrize("name", ["", " ", "x" * 61, "a\nb", "a\0"])
def test_a_bad_name_makes_no_token(client, user, name):
    assert 'class="error"' in client.post("/profile/", {"name": name}).text
    assert not AuthToken.objects.exists()


def test_a_released_token_is_listed_can_write_and_meets_the_limit(client, user):
    api = holding(AuthToken.objects.create(user)[1])
    assert "Unnamed" in client.get("/profile/").text
    made = [api.post(URL, {"name": f"t{n}"}, "application/json") for n in range(tokens.MOST_TOKENS)]
    assert [each.status_code for each in made] == [201] * 19 + [400]
    assert "the limit is 20" in made[-1].json()["detail"]
    assert "the limit is 20" in client.post("/profile/", {"name": "more"}).text
    first = f"{URL}{made[0].json()['id']}/"
    other = holding(tokens.make(User.objects.create(username="other"), "theirs", False).secret)
    assert (other.delete(first).status_code, api.delete(first).status_code) == (404, 200)
    assert api.post(URL, {"name": "room"}, "application/json").status_code == 201


def test_a_read_only_token_is_refused_by_every_route_that_writes(user, caplog):
    caplog.set_level("ERROR", "django.request")
    api, let_in, refused = holding(tokens.make(user, "look", True).secret), set(), 0
    for pattern, view in patterns():
        if hasattr(getattr(view, "cls", None), "needed"):
            for method in stated(view).keys() - {"GET"}:
                answer = api.generic(method, "/" + PART.sub("1", pattern))
                if (answer.status_code, answer.json()["code"]) == (403, "read_only"):
                    refused += 1
                else:
                    let_in.add(pattern.removeprefix("api/v1/sessions/<slug:slug>/"))
    previews = {each for each in let_in if each.endswith("/preview/")}
    assert "spreads/preview/" in previews
    assert let_in - previews == {"orders/cost/", "lines/reading/"}
    assert refused > 60
    assert api.post("/profile/", {"name": "stronger"}).url.startswith("/sign-in/")
    assert AuthToken.objects.count() == 1
