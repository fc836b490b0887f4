import pytest


@pytest.fixture
def dealers(server):
    slug = server.new_session()
    return server.api("dealer1", slug), server.api("dealer2", slug)


def test_an_order_rests_in_the_book(dealers):
    one, two = dealers
    order = one.place("buy", 5, "1599.5", client_order_id="a")
    one.place("buy", 20, 1599.5, display_quantity=2)

    assert (order["id"], order["client_order_id"], order["status"]) == (1, "a", "working")
    assert (order["quantity"], order["filled"], order["price"]) == (5, 0, "1599.5")
    book = two.read("books/FKLIM2/")
    assert book["bids"] == [{"price": "1599.5", "quantity": 7, "orders": 2}]
    assert (book["symbol"], book["asks"]) == ("FKLIM2", [])
    assert one.read("orders/1/") == order


def test_a_trade_shows_in_orders_fills_trades_and_positions(dealers):
    one, two = dealers
    one.place("sell", 2, "1600")
    one.place("sell", 3, "1601")
    bought = two.place("buy", 3, type="market")
    one.place("buy", 1, "1590")
    two.place("sell", 1, "1590")

    assert (bought["status"], bought["average_price"]) == ("filled", "1600.3333")
    trades = [(t["quantity"], t["price"], t["aggressor"]) for t in one.every("trades/")]
    assert trades == [(2, "1600.0", "buy"), (1, "1601.0", "buy"), (1, "1590.0", "sell")]
    assert [(f["order_id"], f["side"], f["role"]) for f in one.every("fills/")] == [
        (1, "sell", "resting"),
        (2, "sell", "resting"),
        (4, "buy", "resting"),
    ]
    [position] = two.every("positions/")
    assert (position["quantity"], position["mark"]) == (2, "1590.0")
    assert (position["realised_profit"], position["open_profit"]) == ("-516.67", "-1033.33")


def test_a_repeated_client_id_gives_the_first_answer(dealers):
    one, two = dealers
    first = one.place("buy", 5, "1599", client_order_id="once")
    refused = one.order("buy", 5, "1641", client_order_id="never")

    again = one.order("sell", 9, "1620", client_order_id="once")
    assert (again.status_code, again.json()) == (200, first)
    refused_again = one.order("buy", 5, "1599", client_order_id="never")
    assert (refused_again.status_code, refused_again.json()) == (400, refused.json())
    assert len(one.every("orders/")) == 1
    assert two.place("buy", 1, "1598", client_order_id="once")["id"] != first["id"]


def test_a_repeat_shows_the_order_as_it_is_now(dealers):
    one, two = dealers
    one.place("buy", 5, "1599", client_order_id="once")
    two.place("sell", 5, "1599")
    assert one.order("buy", 5, "1599", client_order_id="once").json()["status"] == "filled"


def test_a_rejection_has_its_code_and_its_numbers(dealers):
    response = dealers[0].order("buy", 1, "1641")
    assert response.status_code == 400
    assert response.json() == {
        "code": "price_band",
        "detail": "A buy at 1641.0 is above the price band, which ends at 1640.0: "
        "the previous settlement price, 1600.0, plus 80 ticks.",
    }


def test_amend_and_cancel(dealers):
    one, _ = dealers
    one.place("buy", 5, "1599")

    amended = one.patch("orders/1/", json={"quantity": 8, "price": "1598"}).json()
    assert (amended["quantity"], amended["price"]) == (8, "1598.0")
    assert one.patch("orders/1/", json={"price": "1598.2"}).json()["code"] == "tick"
    assert one.patch("orders/1/", json={}).json()["code"] == "invalid"
    assert one.delete("orders/1/").json()["status"] == "cancelled"
    assert one.delete("orders/1/").json()["code"] == "unknown_order"
    assert one.read("books/FKLIM2/")["bids"] == []


@pytest.mark.parametrize(
    ("terms", "expected"),
    [
        ({"trigger": "1605"}, {"type": "stop", "status": "waiting", "price": "1625.0"}),
        ({"trigger": "1605", "price": "1606"}, {"type": "stop-limit", "status": "waiting"}),
        ({"type": "market-limit"}, {"status": "working", "filled": 2, "price": "1601.0"}),
        ({"price": "1601", "validity": "fak"}, {"status": "cancelled", "filled": 2}),
        ({"price": "1601", "validity": "fok"}, {"status": "cancelled", "filled": 0}),
        ({"price": "1601", "minimum_quantity": 3}, {"status": "cancelled", "filled": 0}),
        (
            {"price": "1590", "validity": "gtd", "expires_on": "2012-05-23"},
            {"status": "working", "expires_on": "2012-05-23"},
        ),
    ],
)
def test_types_and_qualifiers(dealers, terms, expected):
    one, two = dealers
    two.place("sell", 2, "1601")
    assert expected.items() <= one.place("buy", 5, **terms).items()


def test_lists_are_paged_and_filtered(dealers):
    one, _ = dealers
    for number in range(5):
        one.place("buy", 1, "1590", symbol="FKLIU2" if number % 2 else "fklim2")
    one.delete("orders/3/")

    def ids(**query):
        return [order["id"] for order in one.every("orders/", limit=2, **query)]

    assert len(one.read("orders/", limit=2)["results"]) == 2
    assert ids() == [1, 2, 3, 4, 5]
    assert ids(first="newest") == [5, 4, 3, 2, 1]
    assert ids(symbol="FKLIM2", status="working") == [1, 5]


def test_instruments_come_nearest_month_first(dealers):
    one, _ = dealers
    listed = one.every("instruments/", product="FKLI", limit=3)

    assert [each["symbol"] for each in listed] == ["FKLIK2", "FKLIM2", "FKLIU2", "FKLIZ2"]
    june = {"phase": "open", "tick": "0.5", "reference": "1600.0", "upper_limit": "1920.0"}
    assert june.items() <= listed[1].items()
    assert listed[0]["lower_limit"] is None
    assert one.every("instruments/", product="FCPO") == []
    assert one.get("books/FKLIF9/").status_code == 404
