"""What every reader shows of a trade that is put right, on a real server."""

from tests.harness.errors import WIDE_BAND, make_error
from tests.harness.socket import Socket


def rule(operator, trade, **decision):
    number = operator.post("operator/reviews/", json={"trade_id": trade}).json()["id"]
    decided = operator.post(f"operator/requests/{number}/decide/", json=decision)
    assert decided.status_code == 200, decided.text


def marks(rows, key):
    return [(each[key], each["status"], each["replaces"], each["replaced_by"]) for each in rows]


def test_an_adjusted_trade_changes_the_streams_the_charts_and_why(server):
    slug = server.new_session(listings=WIDE_BAND)
    operator, buyer, seller = (server.api(e, slug) for e in ("instructor", "dealer1", "dealer2"))
    trade = make_error(buyer, seller)
    buyer.place("buy", 1, "1690")
    seller.place("sell", 1, "1690")
    with Socket(server, "dealer1", slug) as socket:
        socket.subscribe("trades")
        socket.subscribe("account:dealer1")
        rule(operator, trade, ruling="adjust")
        tape = socket.later_update("trades")["data"]
        own = socket.next("update", stream="account:dealer1")["data"]

    struck, again = [(2, "adjusted", None, 4)], [(4, "standing", 2, None)]
    assert (marks(tape["corrected"], "id"), marks(tape["trades"], "id")) == (struck, again)
    assert (marks(own["corrected"], "trade_id"), marks(own["fills"], "trade_id")) == (struck, again)
    assert tape["trades"][0]["time"] == tape["corrected"][0]["time"]
    assert [(e["quantity"], e["cost"]) for e in own["positions"]] == [(7, "577000.00")]
    assert buyer.every("positions/")[0]["cost"] == "577000.00"

    [candle] = buyer.read("candles/FKLIM2/", interval="1h")["results"]
    shape = [candle[each] for each in ("open", "high", "close", "volume")]
    assert shape == ["1600.0", "1690.0", "1690.0", 7]
    order = own["fills"][0]["order_id"]
    first, second = (buyer.read(f"orders/{order}/fills/{each}/")["why"][0] for each in (2, 4))
    assert "entered again at another price as trade 4" in first["text"]
    assert "made in error at 1700.0" in second["text"]
    assert second["rule"]["section"] == "Reviews on BMD"

    rule(operator, 3, ruling="cancel", fair_value="1600")
    [candle] = buyer.read("candles/FKLIM2/", interval="1h")["results"]
    assert (candle["high"], candle["close"], candle["volume"]) == ("1650.0", "1650.0", 6)
