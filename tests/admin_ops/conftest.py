from datetime import date, time
from decimal import Decimal
from html.parser import HTMLParser

import pytest
from django.test import Client

from engine.products.catalogue import CATALOGUE, USUAL_REFERENCES
from engine.terms import Side
from exchange import control, gateway, people, queries
from exchange.host.messages import NOW, Submit
from exchange.models import Session, User
from exchange.wire.inputs import NewOrder


class Filled(HTMLParser):
    """What a browser would send from a page's fields, with nothing changed."""

    def __init__(self, page):
        super().__init__()
        self.values, self._open = {}, None
        self.feed(page[page.index('class="session-tabs"') :])

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        if tag in ("select", "textarea"):
            self._open = attrs["name"]
            self.values[self._open] = [""]
        elif tag == "option" and "selected" in attrs:
            self.values[self._open] = [attrs["value"]]
        elif tag == "input" and (attrs.get("type") != "checkbox" or "checked" in attrs):
            empty = "on" if "checked" in attrs else ""
            self.values.setdefault(attrs.get("name", ""), []).append(attrs.get("value", empty))

    def handle_data(self, data):
        if self.lasttag == "textarea" and self._open:
            self.values[self._open] = [data.removeprefix("\n")]

    def handle_endtag(self, tag):
        if tag in ("select", "textarea"):
            self._open = None


class Classroom:
    """An instructor who is signed in, with a draft session of two dealers."""

    def __init__(self, name):
        self.instructor = User.objects.create(username=f"{name}-instructor", is_staff=True)
        self.client = Client()
        self.client.force_login(self.instructor, "django.contrib.auth.backends.ModelBackend")
        self.session = Session.objects.create(
            name=f"{name} class",
            slug=f"{name}-class",
            instructor=self.instructor,
            start_date=date(2012, 5, 21),
            start_time=time(9),
        )
        self.session.listings.create(product="FKLI", reference="1600")
        self.buyer = User.objects.create_user(f"{name}-buyer", password="first password")
        self.seller = User.objects.create_user(f"{name}-seller", password="first password")
        for dealer in (self.buyer, self.seller):
            people.enrol(self.session, dealer)
        self.url = f"/admin/exchange/session/{self.session.id}/"

    def start(self):
        control.start(self.session, self.instructor)
        return self

    def whole_board(self):
        for code in list(CATALOGUE)[1:]:
            self.session.listings.create(product=code, reference=USUAL_REFERENCES.get(code, ""))
        return self

    def products(self):
        return {each.code: each for each in queries.products(self.session.id)}

    def get(self, path):
        return self.client.get(self.url + path, follow=True)

    def filled(self, path):
        return Filled(self.get(path).text).values

    def fill(self, path, changes=None, **more):
        """Open one of the session's own pages, change some fields, and send it."""
        return self.post(path, **self.filled(path) | (changes or {}) | more)

    def order(self, account, side, quantity, price, symbol="FKLIM2", **terms):
        new = NewOrder(symbol, Side(side), quantity, Decimal(price), **terms)
        submit = Submit(str(account), new.command(NOW, str(account)))
        gateway.wait(gateway.post(self.session.id, submit))

    def post(self, path, **data):
        return self.client.post(self.url + path, data, follow=True)

    def press(self, action, **details):
        """What the control panel says afterwards."""
        response = self.post("control/", action=action, **details)
        return " ".join(str(message) for message in response.context["messages"])

    def rows(self, model, **query):
        response = self.client.get(f"/admin/exchange/{model}/", query)
        assert response.status_code == 200
        return list(response.context["cl"].result_list)

    def form(self, path):
        """What a browser would send from the page, with nothing changed."""
        fields = self.client.get(path).context["adminform"].form
        values = {each.name: each.value() for each in fields if not each.field.disabled}
        return {name: value for name, value in values.items() if value not in (None, False)}

    def create(self, **changes):
        path = "/admin/exchange/session/add/"
        return self.client.post(path, self.form(path) | {"name": "New"} | changes, follow=True)

    def save(self, **changes):
        return self.post("change/", **self.form(self.url + "change/") | changes)

    def reloaded(self):
        return Session.objects.get(id=self.session.id)


@pytest.fixture
def mine(host):
    return Classroom("mine")


@pytest.fixture
def theirs(host):
    return Classroom("theirs")


@pytest.fixture
def root(host):
    client = Client()
    user = User.objects.create_superuser("root")
    client.force_login(user, "django.contrib.auth.backends.ModelBackend")
    return client
