import httpx
import pytest

READS = ["", "instruments/", "books/FKLIM2/", "trades/", "settlements/", "orders/", "orders/1/"]
READS += ["fills/", "positions/", "instruments/FKLIM2/"]


@pytest.fixture(scope="module", autouse=True)
def strangers(server):
    server.add_users("outsider", instructors=["other-instructor"])


@pytest.fixture
def slug(server):
    return server.new_session()


def test_a_dealer_can_neither_see_nor_touch_anothers_order(server, slug):
    owner = server.api("dealer1", slug)
    mine = owner.place("buy", 5, "1599", client_order_id="mine")
    owner.place("sell", 1, "1599")

    for user in ("dealer2", "instructor"):
        other = server.api(user, slug)
        assert other.get("orders/1/").status_code == 404
        assert other.patch("orders/1/", json={"quantity": 2}).status_code == 404
        assert other.delete("orders/1/").status_code == 404
        assert other.order("buy", 1, "1590", account="dealer1").json()["code"] == "account"
        for path in ("orders/", "fills/", "positions/"):
            assert other.every(path) == []
            assert other.get(path, params={"account": "dealer1"}).json()["code"] == "account"
        assert "dealer1" not in other.get("trades/").text + other.get("books/FKLIM2/").text
    assert owner.patch("orders/1/", json={"account": "dealer2"}).json()["code"] == "account"
    assert owner.read("orders/1/")["quantity"] == mine["quantity"]


@pytest.mark.parametrize("user", ["outsider", "other-instructor"])
def test_a_session_that_one_is_not_in_looks_like_none(server, slug, user):
    server.api("dealer1", slug).place("buy", 5, "1599")
    api, nowhere = server.api(user, slug), server.api(user, "nowhere")

    for path in READS:
        assert (api.get(path).status_code, api.get(path).text) == (404, nowhere.get(path).text)
    assert api.order("buy", 1, "1599").status_code == 404
    assert api.post("control/", json={"action": "end"}).status_code == 404
    assert api.every(f"{server.url}/api/v1/sessions/") == []


def test_nothing_is_open_to_someone_who_has_not_signed_in(server, slug):
    with httpx.Client(base_url=f"{server.url}/api/v1/sessions/{slug}", trust_env=False) as client:
        assert {client.get(path).status_code for path in READS} == {401}


def test_a_browsers_cookie_sends_orders_only_with_its_csrf_token(server, slug):
    url = f"{server.url}/api/v1/sessions/{slug}/orders/"
    order = {"symbol": "FKLIM2", "side": "buy", "quantity": 1, "price": "1599"}
    with httpx.Client(trust_env=False) as client:
        client.get(server.links["dealer1"])
        assert client.post(url, json=order).status_code == 403
        token = {"X-CSRFToken": client.cookies["csrftoken"]}
        assert client.post(url, json=order, headers=token).status_code == 201


def test_only_an_instructor_makes_and_controls_sessions(server, slug):
    dealer = server.api("dealer1", slug)
    assert dealer.post("control/", json={"action": "pause"}).status_code == 403
    assert dealer.post(f"{server.url}/api/v1/sessions/", json={}).status_code == 403


def test_an_instructor_cannot_enrol_anothers_dealer(server, slug):
    listings = [{"product": "FKLI", "reference": 1600}]
    body = {"slug": "poached", "name": "X", "listings": listings, "dealers": ["dealer1"]}
    response = server.api("other-instructor").post(f"{server.url}/api/v1/sessions/", json=body)
    assert response.json()["detail"] == "`dealers`: there is no user dealer1 whom you can enrol."


def test_a_sessions_life(server):
    slug = server.new_session(at="08:30", start=False, speed=2)
    instructor, dealer = server.api("instructor", slug), server.api("dealer1", slug)

    def refusal():
        return dealer.order("buy", 1, "1599").json()["detail"]

    assert "has not started" in refusal()
    assert dealer.every("instruments/") == []
    assert instructor.control("start")["next_phase"] == "no-cancel"
    assert instructor.post("control/", json={"action": "start"}).json()["code"] == "session"
    order = dealer.place("buy", 1, "1599")
    assert instructor.control("pause")["status"] == "paused"
    assert "is paused" in refusal()
    assert instructor.control("skip")["time"] == "2012-05-21T08:44:30.000+08:00"
    assert instructor.control("skip")["time"] == "2012-05-21T08:45:00.000+08:00"
    assert instructor.control("speed", speed=3)["speed"] == 3
    assert instructor.post("control/", json={"action": "speed", "speed": 601}).status_code == 400
    instructor.control("resume")
    instructor.control("halt", symbol="FKLIM2")
    assert dealer.read("instruments/FKLIM2/")["phase"] == "halted"
    instructor.control("reopen", symbol="FKLIM2")
    assert instructor.control("end")["status"] == "ended"
    assert dealer.read(f"orders/{order['id']}/")["reason"] == "The session ended."
    assert "has ended" in refusal()


def test_celery_takes_a_session_through_the_night(server):
    slug = server.new_session(at="17:00")
    instructor, one, two = (server.api(user, slug) for user in ("instructor", "dealer1", "dealer2"))
    carried = one.place("buy", 5, "1604", validity="gtc")
    day = one.place("buy", 1, "1590")
    two.place("sell", 2, "1604")
    instructor.control("settle", symbol="FKLIZ2", price="1620")
    for _ in range(3):
        clock = instructor.control("skip")

    assert clock["time"].startswith("2012-05-22T08:15")
    settled = [(each["price"], each["method"]) for each in two.every("settlements/")]
    assert settled[1:] == [
        ("1604.0", "last-trade"),
        ("1604.0", "nearest-month"),
        ("1620.0", "fixed"),
    ]
    assert one.read(f"orders/{carried['id']}/")["remaining"] == 3
    assert one.read(f"orders/{day['id']}/")["status"] == "expired"
    assert [(p["quantity"], p["mark"]) for p in one.every("positions/")] == [(2, "1604.0")]


@pytest.mark.parametrize(
    ("changes", "said"),
    [
        ({"slug": "demo"}, "already exists"),
        ({"speed": 601}, "`speed`"),
        ({"start_date": "1900-01-01"}, "`start_date`"),
        ({"dealers": ["dealer1", "nobody"]}, "no user nobody"),
        ({"listings": []}, "at least one product"),
        ({"listings": [{"product": "XXXX", "reference": 1}]}, "XXXX is not a product"),
        ({"listings": [{"product": "FKLI", "reference": "1600.2"}]}, "multiple of the tick"),
        ({"listings": [{"product": "FKLI", "reference": 1, "months": {"FKLIA1": 2}}]}, "FKLIA1"),
    ],
)
def test_a_session_that_makes_no_sense_is_refused_whole(server, changes, said):
    api = server.api("instructor", "senseless")
    body = {"slug": "senseless", "name": "X", "listings": [{"product": "FKLI", "reference": 1600}]}
    response = api.post(f"{server.url}/api/v1/sessions/", json=body | changes)
    assert (response.status_code, said in response.json()["detail"]) == (400, True), response.text
    assert api.get("").status_code == 404
