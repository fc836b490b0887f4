import pytest

from tests.harness.server import eventually
from tests.harness.socket import Socket

MERANTI = {
    "symbol": "meranti",
    "reference": "5.00",
    "name": "Meranti Bank",
    "starting_shares": 1000,
}
EF3 = [{"product": "EF3", "reference": "110"}]


def people(server, **settings):
    slug = server.new_session(**settings)
    return [server.api(user, slug) for user in ("instructor", "dealer1", "dealer2")], slug


@pytest.fixture
def stocks(server):
    terms = MERANTI | {"shortable": True, "issued": 1_000_000}
    return people(server, at="10:00", listings=[], stocks=[terms], index_close="1600")[0]


def test_a_stock_has_its_own_ticks_lots_and_orders(stocks):
    api = stocks[1]
    stock, odd = api.read("instruments/MERANTI/"), api.read("instruments/meranti.ODD/")
    assert (stock["tick"], stock["lot"], stock["upper_limit"]) == ("0.01", 100, "6.500")
    assert (stock["month"], stock["band_high"], stock["name"]) == (None, None, "Meranti Bank")
    assert [each["type"] for each in stock["entry"]["orders"]] == [
        "limit",
        "market",
        "market-limit",
    ]
    assert (odd["symbol"], odd["lot"], odd["max_quantity"]) == ("MERANTI.odd", 1, 99)
    assert [each["symbol"] for each in api.every("instruments/", search="bank")] == [
        "MERANTI",
        "MERANTI.odd",
    ]


def test_a_market_order_rests_with_no_price_and_both_boards_share_a_holding(stocks):
    _, one, two = stocks
    order = one.place("buy", 300, symbol="MERANTI", type="market")
    book = two.read("books/MERANTI/")
    assert (order["price"], book["bids"]) == (None, [])
    assert book["unpriced_bids"] == {"type": "market", "quantity": 300, "orders": 1}

    assert two.place("sell", 300, "5.02", symbol="MERANTI")["average_price"] == "5.020"
    two.place("sell", 7, "5.01", symbol="MERANTI.odd")
    one.place("buy", 7, "5.01", symbol="MERANTI.odd")
    assert [(p["symbol"], p["quantity"]) for p in one.every("positions/")] == [("MERANTI", 1307)]
    assert len(one.every("fills/", symbol="meranti.odd")) == 1
    overview = two.read("overview/")
    assert (overview["advancing"], overview["gainers"][0]["change_percent"]) == (1, 0.4)


def test_only_a_short_selling_account_sells_what_it_does_not_hold(stocks):
    instructor, one, _ = stocks

    def sell(shares, price):
        return one.order("sell", shares, price, symbol="MERANTI").json()

    assert "holds 1,000" in sell(1100, "5.01")["detail"]
    instructor.control("give", account="dealer1", symbol="MERANTI", shares=100)
    assert sell(1100, "5.01")["status"] == "working"
    instructor.control("account", account="dealer1", short="rss")
    assert (sell(100, "5.00")["code"], sell(100, "5.01")["status"]) == ("uptick", "working")
    assert one.every("accounts/")[0]["short"] == "rss"
    assert one.every("positions/")[0]["quantity"] == 1100


def test_an_announcement_and_the_circuit_breaker_reach_the_streams(server):
    (instructor, one, _), slug = people(server, at="10:00", stocks=[MERANTI], index_close="1600")
    with Socket(server, "dealer1", slug) as socket:
        socket.subscribe("stocks")
        instructor.control("announce", symbol="MERANTI", headline="Profit doubles")
        assert socket.next("update", stream="stocks")["data"]["stocks"][0]["phase"] == "halted"
    assert one.read("instruments/MERANTI.odd/")["stopped_until"][11:15] == "11:0"

    instructor.control("index", value="1280")
    overview = one.read("overview/")
    assert (overview["index"]["levels_used"], overview["stopped_count"]) == (3, 5)
    assert [each["kind"] for each in overview["notices"]] == ["announcement", "circuit-breaker"]
    assert one.order("buy", 100, "5", symbol="MERANTI").json()["code"] == "phase"


def test_one_book_opens_differently_under_each_venues_rule(server):
    (instructor, one, two), _ = people(server, at="08:10", listings=EF3)
    one.place("buy", 5, "110.05", symbol="EF3M2")
    two.place("sell", 5, "109.98", symbol="EF3M2")

    coming = one.read("auctions/EF3M2/")
    prices = [(rule["venue"], rule["price"], rule["steps"][-1]) for rule in coming["rules"]]
    assert prices == [
        ("hkats", "109.98", "The nearest to the previous close"),
        ("bmd", "110.00", "The nearest to the previous settlement price"),
        ("securities", "110.00", "The nearest to the reference price"),
    ]
    rows = [(row["low"], row["high"], row["steps_passed"]) for row in coming["rules"][1]["rows"]]
    assert rows == [
        ("109.98", "109.98", 3),
        ("109.99", "109.99", 3),
        ("110.00", "110.00", 4),
        ("110.01", "110.04", 3),
        ("110.05", "110.05", 3),
    ]
    for _ in range(3):
        instructor.control("skip")
    held = one.read("auctions/EF3M2/")
    assert (held["live"], held["held_at"][11:16], held["rules"]) == (
        False,
        "08:28",
        coming["rules"],
    )
    assert one.read("auctions/EF3U2/")["rules"] == []


def test_the_auction_view_keeps_hidden_quantity_hidden_unless_it_decides_the_result(server):
    (_, one, two), _ = people(server, at="08:30")

    def demand():
        return max(row["demand"] for row in two.read("auctions/FKLIM2/")["rules"][0]["rows"])

    one.place("buy", 400, "1600", display_quantity=5)
    assert demand() == 5
    two.place("sell", 3, "1600")
    assert demand() == 5
    two.place("sell", 3, "1600")
    assert demand() == 400


def test_inactive_orders_validity_and_a_site_failure(server):
    (instructor, one, two), _ = people(server, listings=EF3)
    one.place("buy", 5, "110", symbol="EF3M2")

    assert one.patch("orders/1/", json={"validity": "gtc"}).json()["validity"] == "gtc"
    assert two.post("orders/1/deactivate/").status_code == 404
    assert one.post("orders/1/deactivate/").json()["status"] == "inactive"
    assert one.read("books/EF3M2/")["bids"] == []
    assert one.post("orders/1/activate/").json()["status"] == "working"
    assert one.read("orders/1/")["validity"] == "gtc"

    instructor.control("site-failure", account="dealer1")
    assert one.every("accounts/")[0]["inactive_at"][11:15] == "09:1"
    assert two.post("accounts/dealer1/keep-orders/").json()["code"] == "account"
    assert one.post("accounts/dealer1/keep-orders/").json()["inactive_at"] is None


def test_a_tailor_made_combination_comes_with_its_first_order(server):
    (_, one, two), _ = people(server, listings=EF3)
    legs = [
        {"symbol": "EF3M2", "side": "buy"},
        {"symbol": "EF3U2", "side": "sell", "ratio": 2},
        {"symbol": "EF3Z2", "side": "buy"},
    ]
    order = {"side": "buy", "quantity": 3, "price": "0.02"}
    assert one.post("spreads/preview/", json={"legs": legs}).json()["terms"]["name"] == "Butterfly"
    assert one.post("spreads/", json={"legs": legs}).json()["code"] == "order_needed"
    assert (
        one.post("spreads/", json={"legs": legs, "order": order | {"price": "0.001"}}).json()[
            "code"
        ]
        == "tick"
    )
    assert one.every("spreads/") == []

    made = one.post("spreads/", json={"legs": legs, "order": order}).json()
    two.place("sell", 3, "0.02", symbol=made["symbol"])
    assert [position["quantity"] for position in one.every("positions/")] == [3, -6, 3]


def test_a_market_makers_record_is_theirs_and_the_instructors(server):
    (instructor, one, two), slug = people(server, listings=EF3)
    duty = {"account": "dealer1", "duties": {"EF3": "continuous"}}
    assert "market maker" in instructor.post("control/", json={"action": "account", **duty}).text
    instructor.control("account", account_class="market-maker", **duty)
    one.place("buy", 25, "109.95", symbol="EF3M2")
    one.place("sell", 25, "110.10", symbol="EF3M2")
    instructor.control("skip")

    [month] = instructor.every("duties/")
    assert (month["month"], month["met"], month["over"]) == ("2012-05", False, False)
    assert month["outrights"]["percent"] == pytest.approx(50, abs=1)  # one month of the two
    assert (one.every("duties/"), two.every("duties/")) == ([month], [])
    with Socket(server, "dealer2", slug) as socket:
        socket.send("subscribe", stream="standing:dealer1")
        assert socket.next("error")["code"] == "account"


@pytest.mark.parametrize(
    ("body", "said"),
    [
        ({"action": "announce"}, "`announce` needs `symbol`."),
        ({"action": "pause", "speed": 3}, "`pause` takes no `speed`."),
        ({"action": "index", "value": "1e99"}, "KLCI is from 1 to"),
        (
            {"action": "give", "account": "x", "symbol": "MERANTI", "shares": 1},
            "no account named x",
        ),
        ({"action": "freeze", "symbol": "MERANTI"}, "MERANTI has had 0"),
        ({"action": "site-failure", "account": "dealer1"}, "nothing trades there"),
    ],
)
def test_a_command_that_makes_no_sense(stocks, body, said):
    response = stocks[0].post("control/", json=body)
    assert (response.status_code, said in response.json()["detail"]) == (400, True), response.text


def test_the_demo_has_companies_that_trade_and_move_its_index(demo):
    api = demo.api("dealer1")
    assert len(api.every("stocks/")) == 30
    eventually(lambda: all(stock["ask"] for stock in api.every("stocks/")))
    eventually(lambda: api.read("overview/")["index"]["value"] != "1600.00")
    assert api.read("instruments/EF3M2/")["phase"] == "open"
