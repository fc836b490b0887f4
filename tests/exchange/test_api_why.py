import pytest

MERANTI = {"symbol": "MERANTI", "reference": "5.00", "starting_shares": 1000}
EF3 = [{"product": "EF3", "reference": "110"}]
AT_THE_RESTING_PRICE = "A trade is at the resting order's price."


def people(server, **settings):
    slug = server.new_session(**settings)
    return [server.api(user, slug) for user in ("instructor", "dealer1", "dealer2")]


@pytest.fixture
def futures(server):
    return people(server)


def said(why):
    return [(each["text"], each["rule"]["url"].removeprefix("/docs/")) for each in why]


def history(api, order):
    """Each step's kind, and its sentences with their rules. None may name the other dealer."""
    response = api.get(f"orders/{order['id']}/history/")
    assert response.status_code == 200 and "dealer2" not in response.text
    return [(step["kind"], *said(step["why"])) for step in response.json()["steps"]]


def last_fill(api):
    fill = api.every("fills/")[-1]
    answer = api.read(f"orders/{fill['order_id']}/fills/{fill['trade_id']}/")
    assert answer["fill"] == fill and "dealer2" not in str(answer)
    return said(answer["why"])


def test_a_resting_order_tells_what_was_ahead_and_nothing_hidden(futures):
    _, one, two = futures
    two.place("buy", 77, "1599", display_quantity=3)
    gone = two.place("buy", 4, "1599")
    order = one.place("buy", 6, "1599")
    two.delete(f"orders/{gone['id']}/")
    two.place("sell", 5, "1598")
    one.patch(f"orders/{order['id']}/", json={"quantity": 5})
    one.patch(f"orders/{order['id']}/", json={"price": "1599.5"})
    one.delete(f"orders/{order['id']}/")

    matching, amendments = "rules#matching", "rules#amendments"
    resting = "Your order was resting at 1599.0 when an incoming order reached it."
    waited = (
        "It joined the queue at 1599.0 behind 7 lots. Before its turn came, 3 lots traded there "
        "and 4 lots left the queue."
    )
    assert history(one, order) == [
        ("placed", ("A limit order to buy 6 lots at 1599.0 or lower.", "rules#orders")),
        ("queued", ("Ahead of it at 1599.0: 7 lots on show, in 2 orders.", matching)),
        ("filled", (f"{resting} {AT_THE_RESTING_PRICE}", matching), (waited, matching)),
        ("amended", ("Its quantity went from 6 to 5. It kept its place in the queue.", amendments)),
        (
            "amended",
            (
                "Its price went from 1599.0 to 1599.5. That cost it its place in the queue.",
                amendments,
            ),
        ),
        ("queued", ("No order was ahead of it at 1599.5.", matching)),
        ("cancelled", ("It was cancelled on request, with 3 lots unfilled.", "rules#the-day")),
    ]
    assert last_fill(one)[1] == (waited, matching)
    for path in (f"orders/{order['id']}/history/", f"orders/{order['id']}/fills/2/"):
        assert (one.get(path).status_code, two.get(path).status_code) == (200, 404)
    for path in (f"orders/{10**30}/history/", f"orders/{order['id']}/fills/{10**30}/"):
        assert one.get(path).status_code == 404


def test_an_incoming_order_tells_of_its_limit_its_protection_and_its_end(futures):
    _, one, two = futures
    two.place("sell", 9, "1601", display_quantity=2)
    [_, (_, (text, _))] = history(one, one.place("buy", 10, "1601", validity="fok"))
    assert text == "Fill or kill: it could not trade all of 10 lots at once, so it traded nothing."
    one.place("buy", 1, "1602.5")
    assert [text for text, _ in last_fill(one)] == [
        f"Your buy met the best offer, which was resting at 1601.0. {AT_THE_RESTING_PRICE}",
        "That is 1.5 better than your limit of 1602.5.",
    ]
    one.place("buy", 1, type="market")
    assert last_fill(one)[1][0] == "Its protection let it trade as far as 1621.0, and no further."
    assert history(one, one.place("buy", 8, "1601", validity="fak"))[-1][1][0] == (
        "Fill and kill: 7 of 8 could trade at 1601.0 or better. "
        "So it was cancelled, with 1 lot unfilled."
    )


def test_a_stop_and_a_brokers_stop_name_the_trade_that_set_them_off(futures):
    _, one, two = futures
    stop = one.place("buy", 1, type="stop", trigger="1602")
    branches = [{"side": "buy", "trigger": "1603"}]
    held = one.post(
        "broker-orders/", json={"symbol": "FKLIM2", "quantity": 2, "branches": branches}
    )
    assert held.is_success, held.text
    for lots, price in ((4, "1602.5"), (9, "1604")):
        two.place("sell", lots, price)
        two.place("buy", 3, price)

    elected = "Trade 1, of 3 lots at 1602.5, reached its trigger of 1602.0."
    assert [step[0] for step in history(one, stop)] == ["placed", "elected", "filled"]
    assert history(one, stop)[1][1] == (elected, "rules#stops")
    assert last_fill(one)[0] == (
        "The broker sent it when trade 3, of 3 lots at 1604.0, reached the stop at 1603.0 that it "
        "held as broker order 1.",
        "rules#orders-that-the-broker-holds-house",
    )


def test_an_implied_trade_gives_its_legs_from_each_corner(futures):
    _, one, two = futures
    calendar = one.place("buy", 2, "-2", symbol="FKLIM2-FKLIU2")
    far = one.place("buy", 2, "1601", symbol="FKLIU2")
    near = one.place("sell", 1, "1599")
    assert history(one, near)[-1][1] == (
        "It met an implied price: a resting FKLIM2-FKLIU2 order at -2.0 and a resting FKLIU2 order "
        "at 1601.0 together made 1599.0. All three traded at once.",
        "options#implied-prices",
    )
    assert "FKLIM2 at 1599.0 and FKLIU2 at 1601.0" in history(one, calendar)[-1][1][0]
    assert "at -2.0. The other leg was FKLIM2 at 1599.0." in history(one, far)[-1][1][0]
    two.place("sell", 1, "-2", symbol="FKLIM2-FKLIU2")
    assert last_fill(one)[-1][0].endswith("+1 FKLIM2 @ 1599.0, -1 FKLIU2 @ 1601.0.")


def test_a_stock_opens_by_auction_meets_a_market_order_and_expires(server):
    instructor, one, two = people(server, at="08:45", listings=[], stocks=[MERANTI])
    order = one.place("buy", 500, "5.05", symbol="MERANTI")
    two.place("sell", 100, "5.02", symbol="MERANTI")
    two.place("sell", 400, "5.02", symbol="MERANTI")
    instructor.control("skip")
    steps = history(one, order)
    assert steps[-1][1][0].endswith("This one matched 500 shares at 5.020.")
    assert steps[-1][2] == ("That is 0.030 better than your limit of 5.050.", "securities#auctions")

    two.place("sell", 100, symbol="MERANTI", type="market")
    order = one.place("buy", 300, "5.04", symbol="MERANTI")
    text, rule = last_fill(one)[0]
    assert text.startswith("The resting order was a market order") and text.endswith("5.020.")
    assert rule == "securities#continuous-matching"
    while one.read(f"orders/{order['id']}/")["status"] == "working":
        instructor.control("skip")
    ended = "It was good for the day, and trading ended with 200 shares unfilled."
    assert history(one, order)[-1] == ("expired", (ended, "securities#the-day"))


def test_an_hkats_auction_order_takes_a_price_and_is_made_inactive(server):
    instructor, one, two = people(server, at="08:10", listings=EF3)
    order = one.place("buy", 5, symbol="EF3M2", type="auction")
    two.place("buy", 1, "110.00", symbol="EF3M2")
    two.place("sell", 2, "110.00", symbol="EF3M2")
    for _ in range(3):
        instructor.control("skip")
    one.post(f"orders/{order['id']}/deactivate/")
    one.post(f"orders/{order['id']}/activate/")
    steps = history(one, order)
    kinds = ["placed", "queued", "filled", "amended", "deactivated", "activated", "queued"]
    assert [step[0] for step in steps] == kinds
    assert steps[2][1][1] == steps[3][1][1] == "hkats#the-calculated-opening-price"
    assert steps[3][1][0].startswith("Its price went from none to 110.00. An unfilled auction")
    assert steps[-1][1] == ("Ahead of it at 110.00: 1 lot on show, in 1 order.", "hkats#matching")


def test_a_rejection_links_to_its_own_venues_rule(server):
    listings = [*EF3, {"product": "FKLI", "reference": "1600"}, {"product": "OKLI"}]
    _, one, two = people(server, at="10:00", listings=listings, stocks=[MERANTI])
    order = one.place("buy", 1, "110", symbol="EF3M2")["id"]

    def rule(code, api=one, **about):
        return api.read(f"rejections/{code}/", **about)["rule"]["url"].removeprefix("/docs/")

    assert rule("phase", symbol="FKLIM2") == rule("phase", two, order=order) == "rules#the-day"
    assert rule("phase", symbol="meranti.odd") == "securities#the-day"
    assert rule("phase", symbol="EF3M2-EF3U2") == rule("phase", order=order) == "hkats#the-day"
    assert rule("price_band", symbol="OKLIM2_C1600") == "options#options"
    assert rule("throttle") == "rules#rejections"
    assert one.get("rejections/tick/?order=x").json()["code"] == "invalid"


def test_an_order_from_before_histories_were_kept_says_what_can_be_said(server, futures):
    _, one, two = futures
    order = one.place("buy", 3, "1599")
    two.place("sell", 1, "1599")
    one.delete(f"orders/{order['id']}/")
    slug = one.read("")["slug"]
    server.python(
        "from exchange.models import OrderEvent\n"
        f"OrderEvent.objects.filter(session__slug={slug!r}).delete()"
    )
    assert one.read(f"orders/{order['id']}/history/")["complete"] is False
    steps = history(one, order)
    assert [step[0] for step in steps] == ["placed", "filled", "cancelled"]
    assert steps[2][1][0] == "It was cancelled on request, with 2 lots unfilled."
    assert last_fill(one)[0][0].startswith("Your order was resting at 1599.0")
