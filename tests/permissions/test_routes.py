"""Every address and method, with every role, against the permission that its view states."""

import logging
import re

import pytest
from django.template.base import Template
from django.urls import URLResolver, get_resolver

from engine.commands import PlaceOrder
from engine.terms import Side
from exchange import gateway
from exchange.host.messages import NOW, Submit
from exchange.models import Order

METHODS = ("GET", "POST", "PUT", "PATCH", "DELETE")
NO_SESSION = ("no such session", "No Session matches")
PART = re.compile(r"<(?:\w+:)?(\w+)>")
# Patterns that are regular expressions, and an address that each one matches.
EXAMPLES = {
    "api/^v1/": "api/v1/nothing/",
    "admin/^(?P<app_label>exchange)/$": "admin/exchange/",
    "admin/(?P<url>.*)$": "admin/nothing/",
}
# Refused to somebody who has the permission, for a reason that is not who they are.
REFUSED_TO_ALL = {
    "sign-in/<str:signed>/",  # the link is not a real one
    "card/<int:user_id>/<str:code>/",  # nor is the card
    "admin/exchange/user/<path:object_id>/delete/",  # a user is never deleted
    "admin/exchange/session/<path:object_id>/delete/",  # it has a page of its own
    "admin/exchange/session/<int:session_id>/delete/",  # it is running
}
READ_ONLY = ("POST", "admin/exchange/order/<path:object_id>/change/")


def patterns(resolver=None, before=""):
    for each in (resolver or get_resolver()).url_patterns:
        if isinstance(each, URLResolver):
            yield from patterns(each, before + str(each.pattern))
        else:
            yield before + str(each.pattern), each.callback


def stated(view):
    """The permission for each method. A page tells methods apart only after its guard."""
    if hasattr(route := getattr(view, "cls", None), "needed"):
        return {each: route.needed(each) for each in METHODS if hasattr(route, each.lower())}
    return dict.fromkeys(("GET", "POST"), getattr(view, "needs", None))


def address(pattern, cast):
    """What is about a session is about the class's. Other ids name nothing, so nothing changes."""
    row = {"session": cast.session.id, "order": Order.objects.get().id}.get(
        pattern.removeprefix("admin/exchange/").partition("/")[0], cast.users["bystander"].id
    )
    parts = {"slug": cast.session.slug, "session_id": cast.session.id, "object_id": row}
    parts |= {"symbol": "FKLIM2", "day": "2012-05-21", "seat": "~"}
    if pattern.endswith("<id>/password/"):
        parts["id"] = row
    return "/" + (EXAMPLES.get(pattern) or PART.sub(lambda m: str(parts.get(m[1], 999)), pattern))


def is_turned_away(response):
    if response.status_code == 302:  # admin sends one who asks for another's row to its front page
        gone = response.url == "/admin/" and "exist" in str(list(response.wsgi_request._messages))
        return gone or response.url.startswith(("/sign-in/?", "/admin/login/"))
    if response.status_code in (400, 404):
        return any(each in response.text for each in NO_SESSION)
    return response.status_code in (401, 403)


@pytest.fixture
def undrawn(monkeypatch, caplog):
    """A page is only its refusal, if it has one: drawing pages would take most of the time."""

    def refusal(template, context):
        return str(context.get("detail") or context.get("exception") or "")

    monkeypatch.setattr(Template, "render", refusal)
    monkeypatch.setattr(
        "drf_spectacular.generators.SchemaGenerator.get_schema", lambda *_, **__: {}
    )
    caplog.set_level(logging.ERROR, "django.request")


def test_every_route_states_a_permission():
    silent = [pattern for pattern, view in patterns() if None in stated(view).values()]
    assert not silent, "Mark each of these with `exchange.permissions.states`."


@pytest.mark.parametrize("part", ["api/", "admin/", ""])
def test_every_route_lets_in_those_that_it_states_and_nobody_else(cast, undrawn, part):
    order = PlaceOrder(NOW, "bystander", "FKLIM2", Side.BUY, 1, 1590_0000)
    gateway.wait(gateway.post(cast.session.id, Submit("bystander", order)))
    asked = [
        (pattern, address(pattern, cast), method, needs)
        for pattern, view in patterns()
        if re.match("(api/|admin/|)", pattern)[1] == part
        for method, needs in stated(view).items()
        if needs is not None
    ]
    assert len(asked) > 50
    wrong = []
    for pattern, path, method, needs in asked:
        for role, client in cast.clients.items():
            allowed = cast.holds(role, needs)
            client.cookies.pop("messages", None)
            response = client.generic(method, path)
            assert response.status_code != 500
            no_account = response.status_code == 400 and "no account in this" in response.text
            away = is_turned_away(response) or (no_account and not allowed)
            not_taken = response.status_code == 405 and not pattern.startswith("api/v1/")
            barred = pattern in REFUSED_TO_ALL or (method, pattern) == READ_ONLY
            if away == allowed and not not_taken and not (away and barred):
                wrong.append(f"{method} {pattern} needs {needs}: {role} got {response.status_code}")
            if pattern.endswith(("sign-out/", "logout/")):
                cast.sign_in(role)
    assert not wrong, "\n".join(wrong)
