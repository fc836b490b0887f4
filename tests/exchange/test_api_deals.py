"""Deals off the market and buying-in, as the API, the reports and Why? tell of them."""

from tests.exchange.reports.three_days import settle
from tests.harness.socket import Socket

DAY = "2012-05-21"
STOCKS = [{"symbol": "MERANTI", "reference": "5.00", "starting_shares": 1000}]


def people(server):
    slug = server.new_session(at="10:00", stocks=STOCKS)
    return slug, *(server.api(user, slug) for user in ("instructor", "dealer1", "dealer2"))


def deal(buyer, seller, kind, symbol, quantity, price):
    leg = {"symbol": symbol, "side": "buy", "quantity": quantity, "price": price}
    asked = buyer.post(
        "requests/", json={"terms": {"kind": kind, "other": "DEALER2", "legs": [leg]}}
    )
    assert asked.status_code == 201, asked.text
    return seller.post(f"requests/{asked.json()['id']}/confirm/").json()


def why(dealer, fill):
    return dealer.read(f"orders/{fill['order_id']}/fills/{fill['trade_id']}/")["why"][0]


def test_deals_are_offered_and_then_kept_apart_in_charts_and_reports(server):
    _, operator, buyer, seller = people(server)
    large, related = buyer.read("deals/FKLIM2/")["deals"]
    assert (large["least"], large["least_leg"], large["others"]) == (100, 50, ["dealer2"])
    assert large["cut_off"].startswith(f"{DAY}T16:00")
    assert related["related"] == ["Exchange Traded Funds"]
    married, direct = buyer.read("deals/meranti/")["deals"]
    assert (married["low"], direct["low"], direct["basis"]) == ("3.500", "0.050", "5.000")
    assert buyer.read("deals/MERANTI.odd/")["deals"] == []
    assert buyer.get("deals/NOTHING/").status_code == 404

    number = deal(buyer, seller, "large-trade", "FKLIM2", 100, "1590")["id"]
    operator.post(f"operator/requests/{number}/decide/", json={"ruling": "approve"})
    deal(buyer, seller, "married-trade", "MERANTI", 200, "5.10")
    assert buyer.read("candles/MERANTI/")["results"][0]["vwap"] == "5.100"  # nothing is in it yet
    seller.place("sell", 100, "5.00", symbol="MERANTI")
    buyer.place("buy", 100, "5.00", symbol="MERANTI")
    deal(buyer, seller, "direct-business", "MERANTI", 50, "4.50")

    fills = sorted(buyer.every("fills/"), key=lambda each: each["trade_id"])
    kinds = ["large-trade", "married-trade", "book", "direct-business"]
    assert [each["kind"] for each in fills] == kinds
    assert {each["kind"] for each in seller.every("trades/")} == set(kinds)
    assert (fills[0]["order_id"], fills[0]["role"]) == (0, "booked")
    assert why(buyer, fills[0])["rule"]["url"] == "/docs/operations/off-market#large-trades"
    assert buyer.read("candles/FKLIM2/")["results"] == []
    [candle] = buyer.read("candles/MERANTI/", interval="1h")["results"]
    figures = [candle[each] for each in ("high", "low", "close", "volume", "vwap")]
    assert figures == ["5.100", "5.000", "5.000", 300, "5.000"]
    assert [e["price"] for e in buyer.read("volumes/MERANTI/")["prices"]] == ["5.000", "5.100"]

    settle(operator, DAY)
    report = {each["symbol"]: each for each in operator.read(f"reports/{DAY}/")["contracts"]}
    assert [report["FKLIM2"][e] for e in ("volume", "off_market", "last")] == [0, 100, None]
    assert (report["MERANTI"]["volume"], report["MERANTI"]["off_market"]) == (300, 50)
    statement = buyer.read(f"statements/dealer1/{DAY}/")
    assert [e["entered_by"] for e in statement["trades"]] == [*kinds[:2], "dealer1", kinds[3]]
    assert [e["clearing_fee"] for e in statement["share_fees"]] == ["-10.00", "-0.31", "-0.15"]


def test_a_buying_in_is_sold_into_capped_and_withdrawn_and_its_defaulter_is_private(server):
    slug, operator, defaulter, holder = people(server)
    asked = {"account": "dealer1", "symbol": "MERANTI", "shares": 500, "client_id": "once"}
    assert holder.post("operator/buying-in/", json=asked).status_code == 403
    odd = operator.post("operator/buying-in/", json=asked | {"shares": 50, "client_id": "odd"})
    assert odd.json()["code"] == "quantity"
    with Socket(server, "dealer2", slug) as socket:
        assert socket.subscribe("buying-in")["data"] == {"buying_in": []}
        for _ in range(2):
            [case] = operator.post("operator/buying-in/", json=asked).json()["buying_in"]
        while not (told := socket.next("snapshot", stream="buying-in")["data"]["buying_in"]):
            pass  # a subscriber may be sent the same snapshot again
        [heard] = told
    assert (case["account"], case["price"], case["cap"]) == ("dealer1", "5.500", "6.250")
    assert heard == case | {"account": None} == holder.read("buying-in/")["buying_in"][0]
    assert defaulter.read("buying-in/")["buying_in"] == [case]
    assert [e["symbol"] for e in holder.every("instruments/", kind="buying-in")] == [case["board"]]
    assert holder.read("books/meranti.buyin/")["bids"][0]["quantity"] == 500

    order = holder.place("sell", 200, "5.50", symbol=case["board"])
    [sold], [bought] = holder.every("fills/"), defaulter.every("fills/")
    assert (order["status"], sold["order_id"], bought["order_id"]) == ("filled", order["id"], 0)
    assert "at your cost" in why(defaulter, bought)["text"]
    assert "buying-in board" in holder.get(f"orders/{order['id']}/history/").text
    assert [each["quantity"] for each in defaulter.every("positions/")] == [1200]

    operator.post("roles/", json={"user": "dealer1", "role": "operator"})
    assert defaulter.post("operator/buying-in/1/withdraw/").status_code == 403
    assert operator.post("operator/buying-in/2/cap/").status_code == 404
    assert operator.post("operator/buying-in/1/cap/").json()["buying_in"][0]["capped"]
    [ended] = operator.post("operator/buying-in/1/withdraw/").json()["buying_in"]
    assert (ended["state"], ended["bought"], ended["average_price"]) == ("withdrawn", 200, "5.500")
    assert holder.read("books/MERANTI.buyin/")["bids"] == []
