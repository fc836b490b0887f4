"""A dealer's funds, risk, costs, exercise and delivery, over the API and the socket."""

import pytest

from tests.harness.socket import Socket

LISTINGS = [
    {"product": "FKLI", "reference": "1600"},
    {"product": "OKLI"},
    {"product": "FCPO", "reference": "3000"},
    {"product": "FMER", "reference": "5.00"},
    {"product": "OMER"},
]
STOCKS = [{"symbol": "MERANTI", "reference": "5.00"}]
CALL = "OMERM2 C5.00"
AMERICAN = """
from msgspec.structs import replace
from engine.products.product import Style
from exchange.models import Listing
from exchange.setup import product_of
from exchange.storage.formats import encode_product
listing = Listing.objects.get(session__slug={slug!r}, product="OMER")
product = product_of(listing)
option = replace(product.option, style=Style.AMERICAN)
listing.terms = encode_product(replace(product, option=option))
listing.save()
"""


def new_session(server, **settings):
    """On the last trading day of FCPOM2, with RM100,000 each."""
    usual = {"start_date": "2012-06-15", "starting_cash": "100000", "at": "11:00"}
    slug = server.new_session(listings=LISTINGS, stocks=STOCKS, **usual | settings)
    return slug, *(server.api(user, slug) for user in ("instructor", "dealer1", "dealer2"))


def american_session(server):
    """Its stock options can be exercised on any day."""
    slug, instructor, *dealers = new_session(server, start=False)
    server.python(AMERICAN.format(slug=slug))
    instructor.control("start")
    return slug, instructor, *dealers


def trade(buyer, seller, lots, price, symbol):
    seller.place("sell", lots, price, symbol=symbol)
    assert buyer.place("buy", lots, price, symbol=symbol)["filled"] == lots


def skip_to(instructor, moment):
    while instructor.read("")["clock"]["time"] < moment:
        instructor.control("skip", product="FCPO")


def cost(api, **order):
    return api.post("orders/cost/", json={"symbol": "FKLIM2", "side": "buy", "quantity": 1} | order)


def picked(found, *names):
    return [found[name] for name in names]


@pytest.fixture(scope="module")
def idle(server):
    return new_session(server)[2]


def test_the_stream_follows_orders_fills_and_other_peoples_trades(server):
    slug, _, one, two = new_session(server)
    with Socket(server, "dealer1", slug) as socket:

        def until(**wanted):
            while True:
                data = socket.next("snapshot", stream="funds:dealer1")["data"]
                if wanted.items() <= data["funds"].items():
                    return data

        socket.send("subscribe", stream="funds:dealer2")
        assert socket.next("error")["code"] == "account"
        socket.send("subscribe", stream="funds:dealer1")
        until(free="100000.00", checked=True)
        quoted = socket.ask("cost", order={"symbol": "FKLIM2", "side": "buy", "quantity": 2})
        assert picked(quoted["cost"], "total_fees", "margin_after", "free_after") == [
            "10.00",
            "8000.00",
            "92000.00",
        ]
        assert one.place("buy", 2, "1600")["entered_by"] == "dealer1"
        until(margin="0.00", for_orders="8000.00", free="92000.00")
        two.place("sell", 2, "1600")
        until(margin="8000.00", for_orders="0.00", cash="99990.00")
        trade(two, two, 1, "1590", "FKLIM2")
        data = until(variation="-1000.00", free="90990.00", day_profit="-1010.00")

    assert (one.every("funds/"), one.every("risk/")) == ([data["funds"]], data["risk"])
    [risk] = data["risk"]
    assert risk["limits"] == [{"covers": "all months of FKLI", "net": 2, "limit": 10_000}]
    assert len(risk["scenarios"]) == 16
    assert [picked(e, "text", "price_move", "loss") for e in risk["scenarios"] if e["worst"]] == [
        ["Price down 1 scan range, volatility up", "-80", "8000.00"]
    ]
    assert picked(risk["scenarios"][15], "text", "loss") == [
        "Price down 2 scan ranges, of which 35% counts",
        "5600.00",
    ]
    assert one.get("funds/", params={"account": "dealer2"}).json()["code"] == "account"


def test_a_cost_foretells_the_refusal_and_places_nothing(idle):
    shares = cost(idle, symbol="meranti", quantity=1000, price="5").json()
    assert picked(shares, "pays", "total_fees", "refusal") == ["5000.00", "14.50", None]
    foretold = cost(idle, quantity=26, price="1600").json()["refusal"]
    assert foretold["code"] == "credit"
    assert idle.order("buy", 26, "1600").json() == foretold
    assert idle.every("orders/") == []


@pytest.mark.parametrize(
    ("order", "code"),
    [
        ({"quantity": 0}, "quantity"),
        ({"quantity": 1.5}, "quantity"),
        ({"quantity": 1e300}, "quantity"),
        ({"symbol": "MERANTI", "quantity": 150}, "quantity"),
        ({"price": "1600.3"}, "tick"),
        ({"symbol": CALL, "price": "-1"}, "tick"),
        ({"price": "9" * 20}, "price_limit"),
        ({"price": "NaN"}, "invalid"),
        ({"symbol": "FKLIZ9"}, "unknown_instrument"),
        ({"account": "dealer2"}, "account"),
    ],
)
def test_what_could_be_no_order_has_no_cost(idle, order, code):
    response = cost(idle, **order)
    assert (response.status_code, response.json()["code"]) == (400, code)


def test_each_product_has_its_fees_margin_and_limits(idle):
    terms = {each["code"]: each["clearing"] for each in idle.every("products/")}
    assert picked(terms["FCPO"], "trading_fee", "spot_charge", "spot_limit") == [
        "2.00",
        "1000.00",
        800,
    ]
    assert picked(terms["OKLI"], "scan_range", "limit", "own_limit") == ["4000.00", 10_000, False]
    assert [each["day"] for each in terms["OKLI"]["incentives"]] == ["1.50"]
    assert picked(terms["FMER"], "trading_fee", "scan_percent") == ["3.00", "15"]


def test_a_session_that_has_not_started_has_no_funds(server):
    slug, _, one, _ = new_session(server, start=False)
    for route in ("funds", "risk", "exercises", "deliveries", "fixings", "corporate-actions"):
        assert one.every(f"{route}/") == []
    assert cost(one).json()["code"] == "session"
    with Socket(server, "dealer1", slug) as socket:
        assert socket.subscribe("funds:dealer1")["data"]["funds"] is None


def test_exercise_and_tender_each_count_once(server):
    slug, instructor, one, two = american_session(server)
    trade(one, two, 3, "0.20", CALL)
    trade(two, one, 3, "3000", "FCPOM2")
    told = {"symbol": CALL, "quantity": 2, "client_id": "e"}
    assert one.post("exercises/", json=told).json()["options"][0]["exercise"] == 2
    one.post("exercises/", json=told | {"quantity": 1}).raise_for_status()
    assert picked(one.every("exercises/")[0], "lots", "exercise", "barred") == [3, 2, None]
    assert two.post("exercises/", json=told).json()["code"] == "exercise"

    skip_to(instructor, "2012-06-18")
    [funds], [notice] = one.every("funds/"), one.every("deliveries/")
    assert [picked(due, "shares", "amount") for due in funds["dues"]] == [[2000, "-10000.00"]]
    assert picked(notice, "seller", "lots", "most_tonnes") == ["dealer1", 3, "25.5"]
    assert instructor.every("deliveries/") == []

    route = f"deliveries/{notice['id']}/tender/"
    assert two.post(route, json={}).json()["code"] == "delivery"
    assert one.post(route, json={"tonnes": "26"}).json()["code"] == "delivery"
    assert one.post(route, json={"client_id": "e"}).json()["code"] == "id_used"
    with Socket(server, "dealer1", slug) as socket:
        tender = {"delivery_id": notice["id"], "tender": {"quantity": 1, "tonnes": "25.2"}}
        replies = [socket.ask("tender", id="t", **tender) for _ in range(2)]
    assert [picked(e, "action", "repeated") for e in replies] == [
        ["tender", False],
        ["tender", True],
    ]
    assert one.post(route, json={}).json()["funds"]["deliveries"] == []
    paid = one.every("ledger/", kind="delivery", since="2012-06-18", currency="myr")
    assert [picked(each, "amount", "note") for each in paid] == [
        ["75600.00", "1 lot at 3000, and RM600.00 for weighing 25.2 t each."],
        ["150000.00", "2 lots at 3000."],
    ]
    assert one.every("ledger/", kind="delivery", until="2012-06-17") == []
