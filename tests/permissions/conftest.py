from datetime import date, time

import pytest
from django.test import Client

from exchange import control, people
from exchange.models import Session, User
from exchange.operations import roles
from exchange.permissions import Permission
from exchange.throttle import throttle

ROLES = (
    *("anonymous", "outsider", "other-instructor", "dealer"),
    *("risk-officer", "operator", "instructor", "superuser"),
)
_TEACHERS = {"instructor", "superuser"}
# Written out here, and not asked of `Access`, so that a mistake there can't agree with itself.
HOLDERS = {
    Permission.ANYONE: set(ROLES),
    Permission.SIGNED_IN: set(ROLES) - {"anonymous"},
    Permission.STAFF: {"other-instructor", *_TEACHERS},
    Permission.SUPERUSER: {"superuser"},
    Permission.MEMBER: {"dealer", "risk-officer", "operator", *_TEACHERS},
    Permission.DEALER: {"dealer"},
    Permission.DESK: {"risk-officer", "operator", *_TEACHERS},
    Permission.RISK_OFFICER: {"risk-officer", *_TEACHERS},
    Permission.OPERATOR: {"operator", *_TEACHERS},
    Permission.INSTRUCTOR: _TEACHERS,
}


class Cast:
    """A running session, and somebody in each role. Of them, only the dealer has an account in it.

    The outsider deals, operates and is risk officer in the other instructor's session.
    """

    def __init__(self):
        self.users = {
            name: User.objects.create(
                username=name,
                is_staff=name in HOLDERS[Permission.STAFF],
                is_superuser=name == "superuser",
            )
            for name in (*ROLES[1:], "bystander")
        }
        self.session = self._session("class", "instructor", ["dealer", "bystander"])
        self._session("earlier", "instructor", ["operator", "risk-officer"])
        other = self._session("other", "other-instructor", ["outsider"])
        for name, broker in (("operator", ""), ("risk-officer", "X")):
            roles.give(self.session, self.users["instructor"], name, broker)
            roles.give(other, self.users["other-instructor"], "outsider", broker)
        control.start(self.session, self.users["instructor"])
        self.clients = {role: Client() for role in ROLES}
        for role in ROLES:
            self.sign_in(role)

    def holds(self, role, permission):
        return role in HOLDERS[permission]

    def sign_in(self, role):
        if role != "anonymous":
            backend = "django.contrib.auth.backends.ModelBackend"
            self.clients[role].force_login(self.users[role], backend)

    def _session(self, slug, instructor, dealers):
        start = {"start_date": date(2012, 5, 21), "start_time": time(9)}
        session = Session.objects.create(
            name=slug, slug=slug, instructor=self.users[instructor], **start
        )
        session.listings.create(product="FKLI", reference="1600")
        for name in dealers:
            people.enrol(session, self.users[name])
        return session


@pytest.fixture
def cast(host, monkeypatch):
    monkeypatch.setattr(throttle, "count", lambda *counted: None)
    return Cast()
