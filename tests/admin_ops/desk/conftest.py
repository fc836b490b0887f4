import pytest
from django.test import Client

from exchange import accounts, people
from exchange.models import User
from exchange.throttle import throttle


class Caller:
    def __init__(self, user, slug):
        self.user, self.client, self.base = user, Client(), f"/api/v1/sessions/{slug}/"
        self.client.force_login(user, "django.contrib.auth.backends.ModelBackend")

    def get(self, path, **query):
        return self.client.get(self.base + path, query)

    def send(self, method, path, **body):
        return getattr(self.client, method)(self.base + path, body, "application/json")

    def listed(self, path, **query):
        response = self.get(path, **query)
        assert response.status_code == 200, response.text
        return response.json()["results"]

    def trail(self, **query):
        """Who did what, and why, oldest first."""
        return [(e["person"], e["text"], e["reason"]) for e in self.listed("audit/", **query)][::-1]


class Floor:
    """A running class. The seller is with broker Y, and `ops` and `risk` have no account."""

    def __init__(self, room, other):
        self.room, self.session = room, room.session
        other.session.instructor = room.instructor
        other.session.save()
        self.teacher = self.caller(room.instructor)
        self.buyer, self.seller = self.caller(room.buyer), self.caller(room.seller)
        self.ops, self.risk = (
            self.caller(User.objects.create(username=e)) for e in ("ops", "risk")
        )
        for each in (self.ops, self.risk):
            people.enrol(other.session, each.user)
        accounts.change(self.session, ["mine-seller"], {"broker": "Y"})
        room.start()
        self.give("ops", reason="Her turn.")
        self.give("risk", "X")

    def caller(self, user):
        return Caller(user, self.session.slug)

    def give(self, user, broker=None, **more):
        role = "risk-officer" if broker else "operator"
        given = self.teacher.send("post", "roles/", user=user, role=role, broker=broker, **more)
        assert given.status_code == 201, given.text
        return given.json()["id"]


@pytest.fixture
def floor(mine, theirs, monkeypatch):
    monkeypatch.setattr(throttle, "count", lambda *counted: None)
    return Floor(mine, theirs)
