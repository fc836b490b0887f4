"""The instructor's side of clearing, through the API of a real server."""

import pytest

from tests.harness.server import eventually

LISTINGS = [{"product": "FKLI", "reference": "1600"}, {"product": "OKLI"}]
STOCKS = [{"symbol": "ABC", "reference": "6.00"}]
SCHEME = {"name": "Half/price", "product": "fkli", "classes": ["client"]}
SCHEME |= {"scratch": "0", "day": "1", "outright": "2"}
PLACES = ("code", "name", "account", "symbol", "ex_date", "id")


def send(api, method, path, body=None, status=200):
    response = api.request(method, f"clearing/{path}/", json=body)
    assert response.status_code == status, response.text
    return response.json()


@pytest.fixture
def slug(server):
    return server.new_session(listings=LISTINGS, stocks=STOCKS, starting_cash="10000.50")


@pytest.fixture
def api(server, slug):
    return server.api("instructor", slug)


def test_only_the_sessions_instructor_gets_in(server, slug):
    server.add_users(instructors=["other-instructor"])
    schema = server.api("dealer1").read(f"{server.url}/api/schema/", format="json")
    routes = [
        (method, path.partition("{slug}/")[2].format(**dict.fromkeys(PLACES, 1)))
        for path, methods in schema["paths"].items()
        if "/clearing/" in path
        for method in methods
    ]
    assert len(routes) > 20
    for user, status in (("dealer1", 403), ("other-instructor", 404)):
        api = server.api(user, slug)
        assert {api.request(*route, json={}).status_code for route in routes} == {status}


def test_accounts_keep_the_terms_that_a_change_leaves_out(server, slug, api):
    second = send(api, "POST", "accounts", {"dealer": "dealer1", "name": "second"}, 201)
    assert (second["terms"]["cash"], second["funds"]["cash"]) == ("10000.50", "10000.50")
    terms = {"cash": "9000.00", "order_value": "500000.00", "exemptions": {"FKLI": 5}}
    send(api, "PATCH", "accounts/SECOND", terms | {"broker": "Kenari"})
    send(api, "PATCH", "accounts", {"accounts": "all", "order_size": 3})
    api.control("account", account="second", account_class="local", short="rss")
    api.control("give", account="second", symbol="ABC", shares=100)
    api.control("stop", account="second")
    for _ in range(2):
        api.control("deposit", account="second", amount="-250.25", client_id="once")

    *_, second = api.every("clearing/accounts/", limit=2)
    assert second["terms"] == terms | {
        **{"account_class": "local", "short": "rss", "duties": {}, "broker": "Kenari"},
        **{"order_size": 3, "net_position": None, "day_loss": None, "stopped": True},
    }
    assert (second["funds"]["cash"], second["funds"]["holdings"]) == ("8749.75", "600.00")
    dealer = server.api("dealer1", slug)
    assert dealer.order("buy", 1, "1600", account="second").status_code == 400
    api.control("unstop", account="second")
    dealer.place("buy", 1, "1600", account="second")
    assert not send(api, "PATCH", "accounts/second", {"cash": None})["funds"]["checked"]


def test_a_gift_leaves_a_persons_accounts_under_one_limit(server, slug, api):
    send(api, "POST", "accounts", {"dealer": "dealer1", "name": "a-second"}, 201)
    send(api, "PATCH", "products/FKLI", {"limit": 1})
    api.control("give", account="a-second", symbol="ABC", shares=100)
    dealer = server.api("dealer1", slug)
    dealer.place("buy", 1, "1590")
    assert dealer.order("buy", 1, "1590", account="a-second").json()["code"] == "position_limit"


def test_rules_set_before_the_start_and_after_it_clear_the_day(server):
    slug = server.new_session(at="17:00", start=False)
    api = server.api("instructor", slug)
    assert send(api, "GET", "accounts/dealer1")["funds"] is None
    product = send(api, "PATCH", "products/fkli", {"trading_fee": "6", "spread_charge": None})
    assert (product["changed"], product["terms"]["scan_range"]) == (True, "4000.00")
    assert "exercise_fee" not in product["terms"]
    send(api, "POST", "schemes", SCHEME, 201)
    api.control("start")
    send(api, "PUT", "schemes/Half/price", SCHEME | {"outright": "3"})
    settings = send(api, "PATCH", "settings", {"close_out": True, "share_clearing_fee": "0.05"})
    assert (settings["share_clearing_fee"], settings["fine"]) == ("0.05", "100.00")
    send(api, "POST", "brokers", {"name": "Kenari", "brokerage": "0.25"}, 201)
    broker = send(api, "PATCH", "brokers/Kenari", {"least_brokerage": "12"})
    assert broker == {"name": "Kenari", "brokerage": "0.25", "least_brokerage": "12.00"}

    server.api("dealer1", slug).place("buy", 2, "1600")
    server.api("dealer2", slug).place("sell", 2, "1600")
    eventually(lambda: api.control("skip") and len(api.every("clearing/runs/")) == 2)
    incentive, settlement = api.every("clearing/runs/")
    assert incentive["result"] == "Rebates: RM12.00. Accounts: 2."
    assert send(api, "POST", f"runs/{settlement['id']}/retry", status=400)["code"] == "done"
    assert api.every("clearing/runs/") == [incentive, settlement]

    assert not send(api, "DELETE", "products/FKLI")["changed"]
    send(api, "DELETE", "schemes/Half/price")
    send(api, "DELETE", "brokers/Kenari")
    names = [
        each["name"] for path in ("schemes", "brokers") for each in api.every(f"clearing/{path}/")
    ]
    assert names == ["OKLI fee incentive", "X"]


def test_corporate_actions_and_fixings(api):
    day = {"symbol": "abc", "ex_date": "2012-05-22"}
    for asked, ratio, reference in [
        ({"kind": "bonus", "shares": 1, "held": 2}, "0.666667", "4.00"),
        ({"kind": "rights", "shares": 1, "held": 1, "price": "3"}, "0.75", "4.50"),
        ({"kind": "split", "shares": 5, "held": 1}, "0.2", "1.20"),
        ({"kind": "consolidation", "shares": 1, "held": 10}, "10", "60.00"),
        ({"kind": "dividend", "dividend": "0.25"}, "1", "5.75"),
    ]:
        effect = send(api, "POST", "actions/preview", day | asked)
        assert (effect["ratio"], effect["reference"]) == (ratio, reference)
    assert api.every("clearing/actions/") == []
    send(api, "POST", "actions", day | asked, 201)
    assert api.every("clearing/actions/") == [effect]
    send(api, "DELETE", "actions/ABC/2012-05-22")
    send(api, "DELETE", "actions/ABC/2012-05-22", status=404)

    send(api, "PATCH", "products/FKLI", {"final_value": "bond", "years": 5})
    api.control("fixing", name="gold", value="1580.25")
    bond = {"coupon": "4.5", "matures": "2017-05-21", "mids": ["100"]}
    api.control("basket", product="FKLI", bonds=[bond])
    api.control("call-margins")
    fixed = {each["name"]: each["value"] for each in api.every("fixings/") if each["day"]}
    assert fixed == {"GOLD": "1580.25", "FKLI": "4.50"}
    assert api.every("clearing/deliveries/") == []


def test_bad_input_is_refused_by_name(server, api):
    before = [api.read(f"clearing/{path}/") for path in ("settings", "products", "accounts")]
    split = {"symbol": "ABC", "ex_date": "2012-05-22", "kind": "split", "shares": 2, "held": 1}
    for method, path, body, said in [
        ("PATCH", "settings", {"share_days": 11}, "share days is from 0 to 10, not 11"),
        ("PATCH", "settings", {"fine": "1.005"}, "`fine` has at most 14 digits and 2 decimals"),
        ("PATCH", "settings", {"fine": "NaN"}, "`fine` must be a finite number"),
        ("PATCH", "settings", {"fine": None}, "`fine`"),
        ("PATCH", "products/OKLI", {"scan_range": "5"}, "scan range would have no effect"),
        ("PATCH", "products/FKLI", {"final_value": "stock-vwap", "underlying": "no"}, "NO is not"),
        ("POST", "schemes", SCHEME | {"product": "FCPO"}, "is a listed one: FKLI, OKLI"),
        ("POST", "schemes", SCHEME | {"name": "okli fee incentive"}, "already"),
        ("POST", "schemes", SCHEME | {"classes": []}, "classes can't be empty"),
        ("DELETE", "brokers/X", None, "can't be deleted"),
        ("PATCH", "accounts/dealer1", {"name": "other"}, "unknown field `name`"),
        ("PATCH", "accounts/dealer1", {"cash": "-1"}, "cash is from 0"),
        ("PATCH", "accounts/dealer1", {"duties": {"FKLI": "requests"}}, "Only a market maker"),
        ("PATCH", "accounts", {"accounts": ["dealer1", "bot:maker"], "cash": "1"}, "bot:maker"),
        ("POST", "accounts", {"dealer": "dealer1", "name": "house:bank"}, "only letters"),
        ("POST", "accounts", {"dealer": "dealer1", "name": "DEALER2"}, "already has"),
        ("POST", "accounts", {"dealer": "instructor", "name": "own"}, "not in this session"),
        ("POST", "actions", split | {"ex_date": "2012-05-21"}, "a business day after"),
        ("POST", "actions", split | {"price": "1"}, "price must be left out"),
    ]:
        assert said in send(api, method, path, body, 400)["detail"]
    for body, said in [
        ({"action": "deposit", "account": "dealer1", "amount": "0.001"}, "whole sen"),
        ({"action": "deposit", "account": "dealer1", "amount": "1", "currency": "USD"}, "has MYR"),
        ({"action": "fixing", "name": "OIL", "value": "1"}, "OIL is no fixing"),
    ]:
        assert said in api.post("control/", json=body).json()["detail"]
    new = {"slug": "poor", "name": "Poor", "listings": LISTINGS, "starting_cash": "-1"}
    assert (
        "`starting_cash`" in api.post(f"{server.url}/api/v1/sessions/", json=new).json()["detail"]
    )
    assert before == [
        api.read(f"clearing/{path}/") for path in ("settings", "products", "accounts")
    ]
