"""Batches: one commit, an answer for each request, and safe to send twice."""

import pytest

from exchange.cluster.in_flight import Request
from exchange.host.messages import Batch
from tests.exchange.host.rig import order


def place(id, price="1590", **terms):
    terms = {"symbol": "FKLIM2", "side": "buy", "quantity": 2, "price": price} | terms
    return {"type": "place", "id": id, "order": terms}


def send(api, *requests):
    return api.post("orders/batch/", json={"requests": requests})


@pytest.fixture
def slug(server):
    return server.new_session()


def test_each_request_has_its_answer_in_one_commit_and_counts_once(server, slug):
    api = server.api("dealer1", slug)
    own, theirs = api.place("buy", 1, "1580"), server.api("dealer2", slug).place("buy", 1, "1580")
    requests = [
        place("a"),
        place("b", "1590.3"),
        place("c", account="dealer2"),
        {"type": "amend", "id": "d", "order_id": own["id"], "changes": {"price": "1581"}},
        {"type": "amend", "id": "e", "order_id": own["id"], "changes": {"account": "dealer2"}},
        {"type": "cancel", "id": "f", "order_id": theirs["id"]},
        {"type": "cancel", "id": "g", "order_id": own["id"]},
        place(None, client_order_id="h"),
    ]
    count = (
        "from exchange.models import Commit\n"
        f"print(Commit.objects.filter(session__slug={slug!r}).count())"
    )
    before = int(server.python(count))
    first, again = (send(api, *requests).json()["results"] for _ in range(2))
    assert int(server.python(count)) == before + 1
    codes = [None, "tick", "account", None, "account", "unknown_order", None, None]
    for answers in (first, again):
        assert [(e["id"], e["code"]) for e in answers] == list(zip("abcdefgh", codes, strict=True))
    assert [e["repeated"] for e in first if e["ok"]] == [False] * 4
    assert [e["repeated"] for e in again if e["ok"]] == [True] * 4
    assert [first[n]["order"]["status"] for n in (3, 6)] == ["working", "cancelled"]
    assert [e["client_order_id"] for e in api.every("orders/", status="working")] == ["a", "h"]
    spent = send(api, place("g"), {"type": "cancel", "id": "a", "order_id": 1}).json()["results"]
    assert [each["code"] for each in spent] == ["id_used", "id_used"]


def test_a_batch_is_refused_whole_past_a_limit_or_if_it_is_unreadable(server):
    server.add_users("hasty")
    api = server.api("hasty", server.new_session(dealers=["hasty"]))
    bad = [
        [],
        [place(None)] * 201,
        [place("a"), place("a")],
        [place("a"), place("b", side="up")],
        [place("a", client_order_id="b")],
    ]
    assert [send(api, *each).json()["code"] for each in bad] == ["invalid"] * 5
    # Orders for another's account count too, and cost the server least.
    hasty = [place(None, account="nobody")] * 199
    sent = 0
    while (answer := send(api, place(None), *hasty)).status_code == 200:
        sent += 1
        assert sent < 200
    assert (answer.status_code, answer.json()["code"]) == (429, "throttle")
    assert len(api.every("orders/")) == sent >= 7


def test_scaled_out_it_goes_to_a_second_host_only_if_every_request_has_an_id():
    def repeatable(*ids):
        batch = Batch(tuple(order("buy", 1, "1600", client_id=each) for each in ids))
        return Request(1, 1, batch, b"", None, 0, 0).repeatable

    assert repeatable("a", "b") and not repeatable("a", None)
