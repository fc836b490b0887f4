"""A student operator who also deals gains nothing as a dealer from the role."""

from exchange import accounts

INTERVENE = "operator/interventions/"


def fixing(caller, symbol, price):
    measure = {"action": "fix", "symbol": symbol, "price": price}
    return caller.send("post", INTERVENE, measure=measure, reason="No trades.")


def test_they_fix_a_price_only_where_they_hold_nothing(floor):
    floor.give("mine-buyer")
    assert fixing(floor.buyer, "FKLIM2", "1601").status_code == 200
    floor.room.order("mine-seller", "sell", 1, "1600")
    floor.room.order("mine-buyer", "buy", 1, "1600")
    for symbol in ("FKLIM2", "FKLIU2"):
        refused = fixing(floor.buyer, symbol, "1700")
        assert refused.status_code == 403
        assert f"has a position that {symbol} moves" in refused.json()["detail"]
    assert fixing(floor.buyer, "NOTHING", "1700").json()["code"] == "unknown_instrument"
    assert fixing(floor.ops, "FKLIM2", "1700").status_code == 200


def test_the_trail_gives_them_no_figures_of_a_refused_deal(floor):
    floor.give("mine-seller")
    accounts.change(floor.session, ["mine-buyer"], {"cash": 1000_00})
    leg = {"symbol": "FKLIM2", "side": "buy", "quantity": 5000, "price": "1600"}
    terms = {"kind": "large-trade", "other": "mine-seller", "legs": [leg]}
    assert "RM" in floor.buyer.send("post", "requests/", terms=terms).json()["detail"]
    [line] = floor.seller.listed("audit/", kind="request")
    assert line["refusal"] == "mine-buyer lacks the credit for it."
