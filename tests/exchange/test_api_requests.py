"""Requests over the API and the socket, on a real server."""

import json

import pytest

from exchange.streams.snapshots import RECENT
from tests.harness.errors import WIDE_BAND, make_error
from tests.harness.socket import Socket

LARGE = {
    "kind": "large-trade",
    "other": "dealer2",
    "legs": [{"symbol": "FKLIM2", "side": "buy", "quantity": 100, "price": "1600"}],
}


@pytest.fixture
def market(server):
    slug = server.new_session(listings=WIDE_BAND)
    return slug, *(server.api(user, slug) for user in ("instructor", "dealer1", "dealer2"))


def posted(api, path, status=200, **body):
    response = api.post(path, json=body)
    assert response.status_code == status, response.text
    return response.json()


def test_a_review_is_asked_once_decided_and_never_names_the_other_side(server, market):
    slug, operator, buyer, seller = market
    trade = make_error(buyer, seller)
    review = {"kind": "review", "trade_id": trade}
    remedies = buyer.read(f"trades/{trade}/remedies/")
    assert (remedies["fine"], remedies["fine_currency"]) == ("500.00", "USD")
    assert remedies["review_by"].startswith("2012-05-21T09:08")
    assert operator.get(f"trades/{trade}/remedies/").status_code == 400
    assert posted(buyer, "requests/preview/", terms=review)["advice"]["price"] == "1650.0"
    assert operator.every("operator/requests/") == []

    with Socket(server, "dealer2", slug) as other, Socket(server, "instructor", slug) as desk:
        assert other.subscribe("requests:dealer2")["data"] == {"requests": []}
        assert desk.subscribe("operator")["data"] == {"requests": [], "automatic": False}
        other.send("subscribe", stream="requests:dealer1")
        assert other.next("error", stream="requests:dealer1")["code"] == "account"

        asked = posted(buyer, "requests/", 201, terms=review, reason="Typo", client_id="once")
        assert posted(buyer, "requests/", terms=review, client_id="once") == asked
        assert (asked["asked_by"], asked["waits_on"]) == ("you", "operator")
        [queued] = desk.next("update", stream="operator")["data"]["requests"]
        assert sorted(queued["parties"]) == ["dealer1", "dealer2"]

        path = f"operator/requests/{asked['id']}/"
        assert operator.read(f"{path}advice/", fair_value="1610")["price"] == "1660.0"
        assert operator.get(f"{path}advice/?fair_value=1.00001").json()["code"] == "invalid"
        decision = {"request_id": asked["id"], "decision": {"ruling": "adjust"}}
        assert other.ask("decide", **decision)["code"] == "forbidden"
        assert desk.ask("decide", "d", **decision)["request_id"] == asked["id"]
        assert desk.ask("decide", "d", **decision)["repeated"]
        heard = [other.next("update", stream="requests:dealer2") for _ in range(2)]

    assert [e["data"]["requests"][0]["state"] for e in heard] == ["deciding", "done"]
    story = seller.read(f"requests/{asked['id']}/")
    assert [each["state"] for each in story["steps"]] == ["deciding", "done"]
    assert "dealer1" not in json.dumps([heard, story, seller.every("requests/")])
    assert "dealer2" not in json.dumps([remedies, buyer.read(f"requests/{asked['id']}/")])
    assert [each["by"] for each in operator.read(path)["steps"]] == ["dealer1", "instructor"]
    assert operator.get(f"requests/{asked['id']}/").status_code == 404


def test_an_agreement_keeps_both_sides_anonymous_while_it_waits_and_lapses(market):
    _, _, buyer, seller = market
    terms = {"kind": "agreement", "trade_id": make_error(buyer, seller)}
    asked = posted(buyer, "requests/", 201, terms=terms)
    assert (asked["waits_on"], asked["waits_for"]) == ("party", None)
    [waiting] = seller.every("requests/", waiting=True)
    assert (waiting["waits_on"], waiting["asker"], waiting["may_withdraw"]) == ("you", None, False)
    wrong_side = buyer.post(f"requests/{asked['id']}/confirm/")
    declined = posted(seller, f"requests/{asked['id']}/decline/", reason="Hedged already")
    assert declined["outcome"].endswith("Hedged already")
    assert "dealer1" not in json.dumps([waiting, declined])
    assert "dealer2" not in json.dumps([asked, wrong_side.json(), buyer.every("requests/")])
    assert seller.every("requests/", waiting=True) == []


def test_the_tapes_snapshot_has_a_correction_of_a_trade_that_has_left_it(server, market):
    slug, operator, buyer, seller = market
    trade = make_error(buyer, seller)
    for _ in range(RECENT):
        seller.place("sell", 1, "1600")
    buyer.place("buy", RECENT, "1600")
    number = posted(operator, "operator/reviews/", 201, trade_id=trade)["id"]
    posted(operator, f"operator/requests/{number}/decide/", ruling="cancel")
    with Socket(server, "dealer1", slug) as socket:
        tape = socket.subscribe("trades")["data"]
    assert tape["trades"][0]["id"] > trade
    assert [(e["id"], e["status"]) for e in tape["corrected"]] == [(trade, "cancelled")]


def test_a_student_operator_rules_on_nothing_of_their_own(market):
    _, instructor, buyer, seller = market
    trade = make_error(buyer, seller)
    posted(instructor, "roles/", 201, user="dealer2", role="operator")
    assert posted(seller, "operator/reviews/", 403, trade_id=trade)["code"] == "forbidden"
    number = posted(instructor, "operator/reviews/", 201, trade_id=trade)["id"]
    decide = f"operator/requests/{number}/decide/"
    assert "party" in posted(seller, decide, 403, ruling="stand")["detail"]
    assert posted(instructor, decide, ruling="cancel")["state"] == "done"


def test_a_student_operator_never_learns_the_other_side_of_their_own_trade(server, market):
    slug, instructor, buyer, seller = market
    trade = make_error(buyer, seller)
    posted(instructor, "roles/", 201, user="dealer2", role="operator")
    review = {"kind": "review", "trade_id": trade}
    posted(buyer, "requests/", 201, terms=review)
    posted(buyer, "requests/", 400, terms=review)
    with Socket(server, "dealer2", slug) as desk:
        heard = [desk.subscribe("operator")]
        posted(seller, "requests/", 201, terms={"kind": "agreement", "trade_id": trade})
        heard.append(desk.next("update", stream="operator"))
    assert [e["data"]["requests"][0]["parties"] for e in heard] == [["dealer2"], ["dealer2"]]
    read = [seller.every("operator/requests/"), seller.read("operator/requests/1/")]
    assert "dealer1" not in json.dumps([heard, read, seller.every("audit/", kind="request")])
    assert len(instructor.every("audit/", kind="request", account="dealer1")) == 3
    assert instructor.read("operator/requests/1/")["request"]["asker"] == "dealer1"

    deal = posted(buyer, "requests/", 201, terms=LARGE)["id"]
    assert seller.read(f"operator/requests/{deal}/")["request"]["asker"] == "dealer1"


def test_a_move_tells_nothing_of_the_account_that_it_names(server):
    slug = server.new_session(at="10:00", stocks=[{"symbol": "MERANTI", "reference": "5"}])
    instructor, buyer, seller = (server.api(e, slug) for e in ("instructor", "dealer1", "dealer2"))
    instructor.control("give", account="dealer2", symbol="MERANTI", shares=1000)
    seller.place("sell", 1000, "5", symbol="MERANTI")
    buyer.place("buy", 1000, "5", symbol="MERANTI")
    move = {"kind": "move", "trade_id": 1, "to_account": "dealer2"}
    assert posted(buyer, "requests/preview/", terms=move)["advice"] is None
    asked = posted(buyer, "requests/", 201, terms=move)
    assert "side of trade 1" in posted(seller, f"requests/{asked['id']}/confirm/", 400)["detail"]
    assert buyer.read(f"requests/{asked['id']}/")["request"] == asked


def test_the_rule_decides_a_confirmed_deal_once_the_operator_lets_it(server, market):
    slug, operator, buyer, seller = market
    assert operator.put("operator/deciding/", json={"automatic": True}).status_code == 200
    posted(operator, "roles/", 201, user="dealer1", role="operator")  # the set-up is read again
    assert operator.read("operator/deciding/") == {"automatic": True}

    small = LARGE | {"legs": [LARGE["legs"][0] | {"quantity": 99}]}
    assert posted(buyer, "requests/preview/", 400, terms=small)["code"] == "quantity"
    assert posted(buyer, "requests/", 400, terms={"kind": "gift"})["code"] == "invalid"
    assert "300" in posted(buyer, "requests/", 400, terms=LARGE, reason="x" * 301)["detail"]
    with Socket(server, "dealer1", slug) as socket:
        first, second = (socket.ask("request", request={"terms": LARGE}) for _ in range(2))
        assert socket.ask("resolve", first["id"])["request_id"] == first["request_id"]
        assert socket.ask("withdraw-request", request_id=first["request_id"])["ok"]
    assert posted(seller, f"requests/{second['request_id']}/confirm/")["state"] == "done"
    assert [each["state"] for each in buyer.every("requests/")] == ["withdrawn", "done"]
    assert [each["quantity"] for each in seller.every("positions/")] == [-100]
