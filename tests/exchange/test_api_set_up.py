"""Setting a session up and managing its people through the API, as admin does."""

import json

import pytest
from django.test import Client

from exchange import tokens
from exchange.models import Session, User
from exchange.operations import roles
from tests.admin_ops.conftest import Classroom


class Caller:
    def __init__(self, user, slug):
        self.client, self.slug = Client(), slug
        self.client.force_login(user, "django.contrib.auth.backends.ModelBackend")

    def __call__(self, request, status=200, **body):
        method, _, path = request.partition(" ")
        address = path if path.startswith("/") else f"/sessions/{self.slug}/{path}"
        answer = self.client.generic(method, f"/api/v1{address}", json.dumps(body))
        assert answer.status_code == status, answer.text
        given = answer.json()
        return given["detail"] if status >= 400 else given.get("results", given)


@pytest.fixture
def mine(host):
    return Classroom("mine")


@pytest.fixture
def ask(mine):
    return Caller(mine.instructor, mine.session.slug)


def test_settings_change_whole_and_only_while_admin_lets_them(mine, ask):
    changes = {"starting_cash": "5000.50", "holidays_added": ["2012-05-23"], "interest_rate": "2.5"}
    changed = ask("PATCH settings/", start_time="10:15", **changes)
    assert changed.items() >= changes.items() and changed == ask("GET settings/")
    assert (mine.reloaded().starting_cash, changed["start_time"]) == (5000_50, "10:15:00")
    assert ask("GET holidays/")[0] == {"day": "2012-05-23", "name": "", "removed": False}
    assert "`depth`" in ask("PATCH settings/", 400, name="Other", depth=51)
    assert "rate" in ask("PATCH settings/", 400, name="Other", interest_rate="500")
    assert "superuser" in ask("PATCH settings/", 403, instructor="mine-buyer")
    mine.start()
    for late in ({"speed": 5}, {"slug": "moved"}, {"holidays_added": []}):
        assert "started" in ask("PATCH settings/", 400, name="Other", **late)
    assert mine.reloaded().name == "mine class"
    assert "speed" in ask("PATCH settings/", depth=10, speed=1)["fixed"]
    assert ask("GET")["depth"] == 10


def test_a_session_is_deleted_only_when_nobody_can_be_trading(mine, ask):
    mine.start()
    assert "End it" in ask("DELETE", 409)
    ask("POST control/", action="end")
    assert ask("DELETE")["name"] == "mine class"
    assert not Session.objects.exists()


def test_products_are_listed_copied_restored_and_removed(mine, ask):
    usual = {each["product"]: each for each in ask("GET /catalogue/")}
    assert "FCPO" in ask("PUT listings/FCPO/", 400)  # it has no price
    ask("PUT listings/fcpo/", reference=usual["FCPO"]["reference"])
    own = {"reference": "800", "terms": usual["FKLI"]["terms"] | {"code": "FMINI", "tick": 1000}}
    assert ask("POST listings/FMINI/preview/", **own)["tick"] == "0.1"
    ask("GET listings/FMINI/", 404)
    assert ask("PUT listings/FMINI/", **own)["changed"]
    assert "free one" in ask("PUT listings/FKLI/", 400, **own)
    assert "`tick`" in ask("PUT listings/FMINI/", 400, terms=own["terms"] | {"tick": "x"})
    assert ask("PUT listings/FKLI/", reference="1600", settings={"band": 7})["terms"]["band"] == 7
    assert not ask("PUT listings/FKLI/", reference="1610")["changed"]
    ask("DELETE listings/FCPO/")
    mine.start()
    assert (
        list(mine.products()) == [e["product"] for e in ask("GET listings/")] == ["FKLI", "FMINI"]
    )
    assert ask("GET instruments/FKLIM2/")["reference"] == "1610.0"
    assert "has started" in ask("DELETE listings/FMINI/", 400)


def test_stocks_are_added_all_or_none_renamed_and_removed(mine, ask):
    one, bad = {"symbol": "abc", "reference": "1.5"}, {"symbol": "DEF", "reference": "-1"}
    assert "DEF" in ask("POST stock-listings/", 400, stocks=[one, bad], companies=True)
    assert "twice" in ask("POST stock-listings/", 400, stocks=[one, one])
    assert ask("GET stock-listings/") == {"stocks": []}
    assert len(ask("POST stock-listings/", stocks=[one], companies=True)["stocks"]) > 5
    assert "already has" in ask("PUT stock-listings/ABC/", 400, symbol="MERANTI", reference="2")
    ask("PUT stock-listings/ABC/", symbol="XYZ", reference="2")
    left = {e["symbol"]: e["reference"] for e in ask("DELETE stock-listings/MERANTI/")["stocks"]}
    assert left["XYZ"] == "2" and not left.keys() & {"ABC", "MERANTI"}
    assert ask("DELETE stock-listings/") == {"stocks": []}
    mine.start()
    assert "has started" in ask("POST stock-listings/", 400, stocks=[one])


def test_dealers_are_enrolled_taken_out_and_removed(mine, ask):
    theirs = Classroom("theirs")
    assert "taken" in ask("POST dealers/", 400, names=["siti", theirs.buyer.username])
    known, new = ask("POST dealers/", 201, names=["siti", "mine-buyer"])["dealers"]
    assert known == {"user": "mine-buyer", "password": None}
    assert User.objects.get(username="siti").check_password(new["password"])
    ask("DELETE dealers/siti/")
    roles.give(mine.session, mine.instructor, "mine-buyer", "")
    mine.start()
    buyer = Caller(mine.buyer, mine.session.slug)
    assert "Take the dealer out" in ask("DELETE dealers/mine-buyer/", 400)
    assert not ask("PATCH dealers/mine-buyer/", active=False)["active"]
    buyer("GET", 404)
    ask("PATCH dealers/mine-buyer/", active=True)
    assert not buyer("GET")["operates"]
    assert [each["user"] for each in ask("GET dealers/")] == ["mine-buyer", "mine-seller"]


def test_passwords_and_cards_are_only_of_those_who_are_the_instructors_alone(mine, ask):
    theirs = Classroom("theirs")
    joined = Caller(mine.seller, "")("POST /join/", code=theirs.session.code.lower())
    assert (joined["slug"], joined["accounts"]) == ("theirs-class", ["mine-seller"])
    assert "No session" in ask("POST /join/", 404, code="nothing")
    ask("POST dealers/mine-seller/password/", 403)
    assert "mine-seller" in ask("POST cards/", 400, users=["mine-seller"])
    password = ask("POST dealers/mine-buyer/password/")["password"]
    assert User.objects.get(id=mine.buyer.id).check_password(password)
    own, shared = ask("GET cards/")["cards"]
    assert (shared["code"], shared["path"]) == (None, "/s/mine-class/")
    [fresh] = ask("POST cards/")["cards"]
    assert not User.objects.get(id=mine.buyer.id).has_usable_password()
    assert [Client().get(each["path"]).status_code for each in (own, fresh)] == [403, 200]


def test_a_read_only_token_gets_no_cards(mine):
    secret = tokens.make(mine.instructor, "Excel", read_only=True).secret
    reader = Client(headers={"Authorization": f"Token {secret}"})
    asked = (reader.get(f"/api/v1/sessions/mine-class/{each}/") for each in ("dealers", "cards"))
    assert [each.status_code for each in asked] == [200, 403]


def test_the_records_name_every_account(mine, ask):
    mine.start()
    mine.order(mine.buyer, "buy", 5, "1600")
    mine.order(mine.seller, "sell", 2, "1600")
    assert [each["account"] for each in ask("GET records/orders/?status=filled")] == ["mine-seller"]
    [trade] = ask("GET records/trades/?account=mine-seller")
    assert (trade["buyer"], trade["sell_order"], trade["trade"]["quantity"]) == ("mine-buyer", 2, 2)
    assert [each["quantity"] for each in ask("GET records/positions/")] == [2, -2]


def test_a_lesson_is_previewed_and_its_teams_markets_filled_and_started(mine, ask):
    cues = [ask(f"GET /scenarios/client-order/preview/?seed={n}")["cues"] for n in (1, 1, 2)]
    assert cues[0] == cues[1] != cues[2]
    made = ask("POST /scenarios/client-order/lessons/", 201, class_of=mine.session.slug)
    lesson = Caller(mine.instructor, made["slug"])
    teams = [{"seat": "mine-buyer", "team": "Red"}, {"seat": "mine-seller", "team": "Blue"}]
    lesson("PATCH teams/", seats=teams)
    lesson("POST rounds/teams/", 201)
    lesson("POST dealers/", 201, names=["late"])
    lesson("PATCH teams/", seats=[{"seat": "late", "team": "Red"}])
    red = next(e for e in lesson("POST rounds/bring-in/")["rounds"] if "Red" in e["name"])
    there = Caller(mine.instructor, red["slug"])
    assert [each["user"] for each in there("GET dealers/")] == ["late", "mine-buyer"]
    assert lesson("POST rounds/control/", action="start") == {"markets": 2, "refusals": []}
    assert there("GET")["clock"]["status"] == "running"
