import pytest

from tests.harness.server import eventually
from tests.harness.socket import Socket

ROUTE = "operator/interventions/"
BID = {"symbol": "FKLIM2", "side": "buy", "quantity": 5, "price": "1599"}


@pytest.fixture
def slug(server):
    return server.new_session()


@pytest.fixture
def operator(server, slug):
    return server.api("instructor", slug)


def send(api, action, route="", reason="A fault", client_id=None, **fields):
    body = {"measure": {"action": action, **fields}, "reason": reason, "client_id": client_id}
    return api.post(ROUTE + route, json=body)


def intervene(api, action, **fields):
    response = send(api, action, **fields)
    assert response.status_code == 200, response.text
    return {each["name"]: each for each in response.json()["scopes"]}


def why(api, order):
    [said] = api.read(f"orders/{order['id']}/history/")["steps"][-1]["why"]
    return said["text"], said["rule"]["url"]


def test_a_halt_is_announced_live_and_a_skip_goes_to_its_auction(server, slug, operator):
    with Socket(server, "dealer1", slug) as socket:
        socket.subscribe("overview")
        halted = intervene(operator, "stop", scope="fkli", phase="halted")["FKLI"]
        while not (notices := socket.next("snapshot", stream="overview")["data"]["notices"]):
            pass
        [notice] = notices
        assert notice["text"].startswith("FKLI is halted") and "A fault." in notice["text"]
    assert (halted["phases"], halted["stop"]["reason"]) == (["halted"], "A fault.")
    until = intervene(operator, "reopen", scope="FKLI", minutes=7)["FKLI"]["stop"]["until"]
    assert operator.read("instruments/FKLIM2/")["stopped_until"] == until
    assert operator.control("skip")["time"][11:16] == until[11:16] == "09:07"
    assert operator.read("instruments/FKLIM2/")["phase"] == "open"


def test_a_preview_changes_nothing_and_a_repeat_cancels_nothing_more(server, slug, operator):
    dealer = server.api("dealer1", slug)
    first = dealer.place("buy", 1, "1590")
    assert operator.read(ROUTE)["accounts"] == [{"account": "dealer1", "broker": "X", "orders": 1}]
    assert send(operator, "cancel", "preview/", account="dealer1").json() == {
        "announcement": "The operator has cancelled 1 order of one account. Reason: A fault.",
        "orders": 1,
    }
    assert dealer.read(f"orders/{first['id']}/")["status"] == "working"
    intervene(operator, "cancel", account="dealer1", client_id="once")
    second = dealer.place("buy", 1, "1590")
    intervene(operator, "cancel", account="dealer1", client_id="once")
    assert dealer.read(f"orders/{second['id']}/")["status"] == "working"
    assert why(dealer, first) == (
        "The operator cancelled it. A fault. So it was cancelled, with 1 lot unfilled.",
        "/docs/operations/interventions#cancelling-orders",
    )


def test_prices_and_refusals(server, slug, operator):
    intervene(operator, "fix", symbol="FKLIM2", price="1605", of="reference")
    intervene(operator, "limits", scope="FKLIM2", lower="1590", upper="1610")
    month = intervene(operator, "band", scope="FKLIM2", times=0)["FKLIM2"]
    shown = ("reference", "lower_limit", "upper_limit", "limits_changed", "band_times")
    assert [month[each] for each in shown] == ["1605.0", "1590.0", "1610.0", True, 0]
    assert operator.read("instruments/FKLIM2/")["lower_limit"] == "1590.0"
    refused = [
        send(server.api("dealer1", slug), "band", scope="FKLI", times=2),
        send(operator, "band", scope="FKLI", times=2, reason=" "),
        send(operator, "band", scope="FKLI", times=2, reason="x" * 301),
        send(operator, "band", "preview/", scope="FKLI", times=101),
        send(operator, "limits", scope="FKLIM2", lower="1e40", upper="1e41"),
        send(operator, "holiday", day="9999-12-31"),
        send(operator, "stop", scope="nothing", phase="halted"),
    ]
    assert [each.json()["code"] for each in refused] == [
        *("forbidden", "invalid", "invalid", "setting", "tick", "setting", "unknown_instrument")
    ]


def test_the_clock_and_celery_follow_longer_hours_and_a_holiday(server):
    slug = server.new_session(start_date="2012-05-30", at="17:00")
    operator, one, two = (server.api(each, slug) for each in ("instructor", "dealer1", "dealer2"))
    one.place("buy", 1, "1600", "FKLIK2")
    two.place("sell", 1, "1600", "FKLIK2")
    intervene(operator, "extend", scope="bmd", minutes=120)
    assert operator.read("")["clock"]["next_phase_at"][11:16] == "19:15"
    assert operator.read(ROUTE)["expiries"][0]["symbol"] == "FKLIK2"
    intervene(operator, "holiday", day="2012-05-31", values={"FKLIK2": "1620"})
    settled = operator.control("settle-today")
    assert settled["time"][11:16] > "19:15" and settled["next_phase_at"][:10] == "2012-06-01"
    operator.control("skip")
    eventually(lambda: operator.read("")["clock"]["time"][:10] == "2012-06-01", "the next day")
    paid = [each["amount"] for each in one.every("ledger/") if each["kind"] == "variation"]
    assert paid == ["1000.00"]


def test_a_socket_that_asked_has_its_day_orders_cancelled_as_it_drops(server, slug):
    dealer = server.api("dealer1", slug)
    with Socket(server, "dealer1", slug) as socket:
        before = socket.ask("place", order=BID)["order"]
        assert socket.ask("cancel-on-disconnect")["action"] == "cancel-on-disconnect"
        freed = socket.ask("place", order=BID)["order"]
        socket.ask("cancel-on-disconnect", on=False)
        socket.send("cancel-on-disconnect", id="again")
        day = socket.ask("line", line="buy 1 FKLIM2 @ 1590")["order"]
        lasting = socket.ask("place", order=BID | {"validity": "gtc"})["order"]
    eventually(lambda: dealer.read(f"orders/{day['id']}/")["status"] == "cancelled", "the drop")
    working = {each["id"] for each in dealer.every("orders/") if each["status"] == "working"}
    assert working == {before["id"], freed["id"], lasting["id"]}
    text, rule = why(dealer, day)
    assert "cancel on disconnect" in text and rule.endswith("connections#cancel-on-disconnect")
