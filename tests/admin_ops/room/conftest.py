import pytest
from django.test import Client

from exchange import control
from exchange.models import User
from exchange.scenarios.launching import launch

SCENARIO = """
format = 1
title = "Palm and policy"
start-date = 2012-05-21
start-time = "10:00"
length = "10m"
notes = "Ask **why** <script>alert(1)</script>"

[[products]]
code = "FKLI"
reference = 1600

[[roles]]
name = "dealer"
cash = 100_000

[[roles]]
name = "analyst"
cash = 100_000

[[values]]
underlying = "FKLI"
volatility = 0

[[news]]
at = "2m"
headline = "A private forecast"
to = ["analyst"]
shock = { percent = 1 }

[[news]]
at = "5m"
headline = "Exports rise"

[scoring]
profit = 100
"""


def signed_in(user):
    client = Client()
    client.force_login(user, "django.contrib.auth.backends.ModelBackend")
    return client


class Room:
    """A classroom's control room, through its API and its buttons."""

    def __init__(self, classroom):
        self.classroom, self.session, self.client = classroom, classroom.session, classroom.client
        self.api = f"/api/v1/sessions/{self.session.slug}/"
        self.order = classroom.order

    def start(self):
        self.classroom.start()
        return self

    def read(self, path, **query):
        response = self.client.get(f"{self.api}room/{path}", query)
        assert response.status_code == 200, response.text
        return response.json()

    def post(self, path, **body):
        return self.client.post(f"{self.api}room/{path}", body, "application/json")

    def send(self, path, **body):
        response = self.post(path, **body)
        assert response.status_code == 201, response.text
        return response.json()["detail"]

    def press(self, name, **body):
        path = f"/admin/exchange/session/{self.session.id}/room/{name}/"
        return self.client.post(path, body, "application/json").json()

    def go_to(self, at):
        control.pause(self.session, self.classroom.instructor)
        assert self.press("clock", action="go-to", day="2012-05-21", at=at)["done"]
        control.resume(self.session, self.classroom.instructor)

    def seats(self):
        return {each["seat"]: each for each in self.read("seats/", limit=1000)["results"]}

    def cues(self):
        return self.read("timeline/")["cues"]

    def client_of(self, name):
        return signed_in(User.objects.get(username=name))

    def headlines(self, name):
        """As that student reads them."""
        news = self.client_of(name).get(self.api + "news/").json()["results"]
        return sorted(each["headline"] for each in news)


@pytest.fixture
def room(mine):
    return Room(mine)


@pytest.fixture
def lesson(mine):
    """The buyer is a dealer, and the seller an analyst."""
    mine.session = launch(SCENARIO, mine.instructor, seed=1, dealers=[mine.buyer, mine.seller])
    return Room(mine)
