import pytest

from engine.products.catalogue import CATALOGUE
from tests.harness.server import eventually
from tests.harness.socket import Socket

LISTINGS = [{"product": "FKLI", "reference": "1600"}, {"product": "OKLI"}]
VERTICAL = {
    "legs": [{"symbol": "OKLIM2 C1620", "side": "sell"}, {"symbol": "okliM2_c1600", "side": "buy"}]
}


@pytest.fixture
def slug(server):
    return server.new_session(listings=LISTINGS)


@pytest.fixture
def dealers(server, slug):
    return server.api("dealer1", slug), server.api("dealer2", slug)


def symbols(api, **query):
    return [each["symbol"] for each in api.every("instruments/", **query)]


def test_finding_contracts(dealers):
    api, _ = dealers
    assert symbols(api, product="fkli") == ["FKLIK2", "FKLIM2", "FKLIU2", "FKLIZ2"]
    assert len(symbols(api, product="OKLI", limit=30)) == 2 * (13 + 13 + 7 + 7)
    assert len(symbols(api, kind="calendar")) == 6
    assert symbols(api, search="u2 calendar z2") == ["FKLIU2-FKLIZ2"]
    assert symbols(api, search="klci options m2 p1540") == ["OKLIM2 P1540"]
    option = api.read("instruments/OKLIM2_C1600/")
    assert option["option"] == {
        "chain": "OKLIM2",
        "future": "FKLIM2",
        "right": "call",
        "strike": "1600",
    }
    assert ("cabinet" in option["order_types"], "stop" in option["order_types"]) == (True, False)
    for path in ("books/OKLIM2_C1605/", "chains/FKLIM2/", "matrices/OKLI/"):
        assert api.get(path).status_code == 404


def test_a_calendar_trades_against_two_outright_orders(dealers):
    one, two = dealers
    one.place("buy", 5, "1600")
    one.place("sell", 3, "1595", symbol="FKLIU2")
    book = two.read("books/FKLIM2-FKLIU2/")
    assert (book["bids"], book["implied_bids"]) == ([], [{"price": "5.0", "quantity": 3}])
    cell = next(
        c
        for c in two.read("matrices/FKLI/")["calendars"]
        if c["far"] == "FKLIU2" and c["near"] == "FKLIM2"
    )
    assert (cell["top"]["implied_bid"], cell["top"]["bid"]) == ("5.0", None)

    order = two.place("sell", 2, "-1", symbol="FKLIM2-FKLIU2")
    assert (order["status"], order["filled"], order["average_price"]) == ("filled", 2, "5.0")
    [fill] = two.every("fills/")
    assert (fill["symbol"], fill["price"], fill["role"]) == ("FKLIM2-FKLIU2", "5.0", "incoming")
    assert [tuple(leg.values()) for leg in fill["legs"]] == [
        ("FKLIM2", "sell", "1600.0", 2),
        ("FKLIU2", "buy", "1595.0", 2),
    ]
    assert [(p["symbol"], p["quantity"]) for p in two.every("positions/")] == [
        ("FKLIM2", -2),
        ("FKLIU2", 2),
    ]
    assert [f["symbol"] for f in one.every("fills/")] == ["FKLIM2", "FKLIU2"]


def test_a_vertical_is_previewed_listed_traded_and_paid_for(dealers):
    one, two = dealers
    preview = one.post("spreads/preview/", json=VERTICAL).json()
    assert (preview["symbol"], preview["terms"]["name"]) == (None, "Vertical")
    at_expiry = {point["future"]: point["at_expiry"] for point in preview["payoff"]}
    assert (at_expiry["1600.0"], at_expiry["1620.0"]) == ("0.00", "20.00")
    assert one.every("spreads/") == []

    listed, again = one.post("spreads/", json=VERTICAL), two.post("spreads/", json=VERTICAL)
    assert (listed.status_code, again.status_code) == (201, 200)
    assert listed.json()["symbol"] == again.json()["symbol"] == "OKLI:VT.1"
    one.place("buy", 4, "9", symbol="OKLI:VT.1")
    two.place("sell", 4, "9", symbol="OKLI:VT.1")

    assert one.read("instruments/OKLI:VT.1/")["last"] == "9.0"
    [fill] = two.every("fills/")
    assert [leg["side"] for leg in fill["legs"]] == ["sell", "buy"]
    assert [p["quantity"] for p in one.every("positions/")] == [4, -4]
    paid = {"premium": -1800, "trading-fee": -32, "clearing-fee": -8, "": -1840}
    for kind, total in paid.items():
        assert sum(float(entry["amount"]) for entry in one.every("ledger/", kind=kind)) == total
    assert sum(float(entry["amount"]) for entry in two.every("ledger/")) == 1800 - 40


def test_far_from_its_strike_a_horizontal_is_worth_next_to_nothing(dealers):
    legs = [{"symbol": "OKLIM2 C1600", "side": "buy"}, {"symbol": "OKLIK2 C1600", "side": "sell"}]
    preview = dealers[0].post("spreads/preview/", json={"legs": legs}).json()
    assert float(preview["payoff"][0]["at_expiry"]) > 1
    assert preview["tails"][0]["at_expiry"] == "0.00"


@pytest.mark.parametrize(
    ("body", "code"),
    [
        ({"legs": []}, "spread_legs"),
        ({"legs": VERTICAL["legs"] * 30}, "spread_legs"),
        ({"legs": [leg | {"ratio": 1e300} for leg in VERTICAL["legs"]]}, "spread_legs"),
        ({"legs": [{"symbol": "X", "side": "buy"}] * 2}, "unknown_instrument"),
        (
            VERTICAL
            | {"cover": {"symbol": "FKLIM2", "side": "sell", "delta": 1e99, "price": 1600}},
            "spread_legs",
        ),
        (
            VERTICAL | {"cover": {"symbol": "FKLIM2", "side": "sell", "delta": "NaN", "price": 1}},
            "invalid",
        ),
        ({"legs": "two"}, "invalid"),
    ],
)
def test_a_bad_spread(dealers, body, code):
    for path in ("spreads/", "spreads/preview/"):
        assert dealers[0].post(path, json=body).json()["code"] == code


def test_a_mass_quote_replaces_the_last_and_shows_in_the_chain(dealers):
    one, two = dealers

    def quote(**sides):
        return one.post("quotes/", json={"quotes": [{"symbol": "OKLIM2 C1600", **sides}]}).json()

    def call():
        return next(r["call"] for r in two.read("chains/OKLIM2/")["rows"] if r["strike"] == "1600")

    first = quote(bid="30", bid_quantity=5, ask="33", ask_quantity=5)
    assert [(o["side"], o["quote"]) for o in first["orders"]] == [("buy", True), ("sell", True)]
    assert call()["bid_volatility"] < 15 < call()["ask_volatility"]
    assert 0.5 < call()["valuation"]["delta"] < 0.52
    assert quote(bid="34", bid_quantity=5, ask="33", ask_quantity=5)["code"] == "quote"
    assert [o["status"] for o in quote(bid="31", bid_quantity=2)["orders"]] == [
        "working",
        "cancelled",
    ]
    assert (call()["top"]["bid"], call()["top"]["ask"]) == ("31.0", None)


def test_an_instructor_changes_a_running_session_by_command(server, slug, dealers):
    instructor, api = server.api("instructor", slug), dealers[0]
    before = float(api.read("instruments/OKLIM2_C1600/")["valuation"]["fair_value"])
    instructor.control("change", product="OKLI", setting="volatility", value=30)
    instructor.control("interest-rate", value="4.5")

    after = float(api.read("instruments/OKLIM2_C1600/")["valuation"]["fair_value"])
    assert after == pytest.approx(2 * before, rel=0.01)
    options = api.every("products/")[1]
    assert (options["volatility"], options["interest_rate"]) == ("30", "4.5")
    senseless = {"action": "change", "product": "FKLI", "setting": "band", "value": 0}
    assert "FKLI's band" in instructor.post("control/", json=senseless).json()["detail"]


def test_streams_of_idle_contracts_follow_their_legs(server, slug, dealers):
    with Socket(server, "dealer2", slug) as socket:
        for stream in ("book:FKLIM2-FKLIU2", "chain:OKLIM2", "spreads", "requests", "instruments"):
            socket.subscribe(stream)
        dealers[0].place("sell", 3, "1595", symbol="FKLIU2")
        dealers[0].place("buy", 5, "1610")
        book = socket.next("update", stream="book:FKLIM2-FKLIU2")
        while not book["data"]["implied_bids"]:
            book = socket.next("update", stream="book:FKLIM2-FKLIU2")
        assert book["data"]["implied_bids"] == [{"price": "15.0", "quantity": 3}]
        while socket.next("snapshot", stream="chain:OKLIM2")["data"]["future_price"] != "1610.0":
            pass

        assert socket.ask("preview", spread=VERTICAL)["preview"]["terms"]["strategy"] == "VT"
        listed = socket.ask("spread", "once", spread=VERTICAL)["instrument"]["symbol"]
        assert socket.ask("resolve", "once")["instrument"]["symbol"] == listed
        assert socket.ask("line", line=f"rfq buy 7 {listed}")["action"] == "rfq"
        while not (asked := socket.next("snapshot", stream="requests")["data"]["requests"]):
            pass
        assert (asked[0]["symbol"], asked[0]["quantity"]) == (listed, 7)


def test_the_demo_lists_the_whole_board_and_answers_a_request_for_quote(demo):
    api = demo.api("dealer1")
    assert [product["code"] for product in api.every("products/")] == list(CATALOGUE)
    legs = [{"symbol": f"OKLIU2 {right}1600", "side": "buy"} for right in "CP"]
    straddle = api.post("spreads/", json={"legs": legs}).json()["symbol"]
    assert api.post("quote-requests/", json={"symbol": straddle, "quantity": 25}).status_code == 201

    asks = eventually(lambda: api.read(f"books/{straddle}/")["asks"])
    assert asks[0]["quantity"] > 10
    for symbol in ("FCPOM2-FCPON2", "OCPOQ2_P3000", "FKB3H7", "OMERK2_C5.5"):
        eventually(lambda symbol=symbol: api.read(f"books/{symbol}/")["asks"], symbol)
