"""Sessions with something behind every kind of address, so that input gets past the 404s."""

import json
from itertools import count

from django.test import Client

from engine.terms import SessionStatus
from exchange import people
from exchange.models import Session, User

ROLES = ("dealer", "instructor")
LISTED = {
    "listings": [
        {"product": "FKLI", "reference": "1600"},
        {"product": "OKLI"},
        {"product": "FCPO", "reference": "3000"},
        {"product": "EF3", "reference": "110"},
    ],
    "stocks": [{"symbol": "MERANTI", "reference": "5", "starting_shares": 100_000}],
    "index_close": "1600",
    "start_date": "2012-05-21",
    "start_time": "10:45",
}
KINDS = {"live": LISTED, "draft": LISTED, "lesson": {"scenario": "client-order", "seed": 1}}


class School:
    """`slugs` has a market on its second day, a session that has not started, and a lesson."""

    def __init__(self):
        self.users = {
            name: User.objects.create(username=name, is_staff=name == "instructor")
            for name in (*ROLES, "other")
        }
        self.clients = {name: Client(raise_request_exception=False) for name in self.users}
        self.slugs, self._numbers = {}, count(1)
        self.mend()
        self.ask("instructor", "scenarios/", {"copy_of": "first-orders"})
        self.ask("dealer", "drills/attempts/", {"kind": "stops", "level": 1})

    def mend(self):
        """Puts back what a request has ended, deleted or signed out."""
        for name, user in self.users.items():
            before = user.password
            user.refresh_from_db()
            if user.password != before or not self.slugs:
                self.clients[name].force_login(user, "django.contrib.auth.backends.ModelBackend")
        for kind in KINDS:
            wanted = SessionStatus.RUNNING if kind == "live" else SessionStatus.DRAFT
            session = Session.objects.filter(slug=self.slugs.get(kind, "")).first()
            if session is None or (kind != "lesson" and session.status is not wanted):
                self._make(kind)
            else:
                people.enrol(session, self.users["dealer"])
                session.accounts.filter(active=False).update(active=True)

    def renew(self):
        """A fresh market, with none of the orders or halts that the last one was given."""
        self.ask("instructor", f"sessions/{self.slugs['live']}/control/", {"action": "end"})
        self._make("live")

    def ask(self, role, path, body):
        answer = self.clients[role].post(f"/api/v1/{path}", json.dumps(body), "application/json")
        assert answer.status_code < 300, answer.text
        return answer.json()

    def _make(self, kind):
        slug = self.slugs[kind] = f"{kind}-{next(self._numbers)}"
        new = {"slug": slug, "name": slug, "dealers": list(self.users), **KINDS[kind]}
        self.ask("instructor", "sessions/", new)

        def send(role, path, **body):
            return self.ask(role, f"sessions/{slug}/{path}/", body)

        if kind != "draft":
            send("instructor", "control", action="start")
        if kind == "lesson":
            send("instructor", "control", action="pause")
        if kind == "live":
            _trade(send)


def _trade(send):
    def order(role, side, symbol, price, quantity=5):
        terms = {"validity": "gtc"} if symbol.startswith("F") else {}
        send(role, "orders", symbol=symbol, side=side, quantity=quantity, price=price, **terms)

    order("dealer", "buy", "FKLIM2", "1590")
    order("dealer", "buy", "FKLIM2", "1600")
    order("other", "sell", "FKLIM2", "1600", 3)
    order("instructor", "sell", "FKLIM2", "1610")
    send("instructor", "control", action="go-to", time="2012-05-22T10:45:00")
    order("other", "sell", "FKLIM2", "1600", 1)
    order("dealer", "buy", "EF3M2", "110")
    order("dealer", "buy", "MERANTI", "5", 500)
    order("other", "sell", "MERANTI", "5", 200)
    held = {"side": "sell", "trigger": "1580"}
    send("dealer", "broker-orders", symbol="FKLIM2", quantity=1, branches=[held])
    send("dealer", "requests", terms={"kind": "review", "trade_id": 2})
    send("other", "requests", terms={"kind": "agreement", "trade_id": 3})
