import pytest

READINGS = {
    "buy 5 fklim2 @ 1600.5 gtc min 2 show 3 as dip": "Buy 5 FKLIM2 at a limit of 1600.5, "
    "good till cancelled, at least 2, showing 3, named dip",
    "sell 2000 FKLIM2 stop 1590 @ 1588 gtd 2012-06-01": "Sell 2,000 FKLIM2 on a stop at 1590 "
    "with a limit of 1588, good till 2012-06-01",
    "buy 2 FKLIM2 market target 1610 trail 5": "Bracket: Buy 2 FKLIM2 at the market, then Sell 2 "
    "FKLIM2 at a limit of 1610 or Sell 2 FKLIM2 on a stop that trails by 5, for the day",
    "sell 1 FKLIM2 stop 1590 held": "Held by the broker: Sell 1 FKLIM2 on a stop at 1590, "
    "for the day",
    "amend dip quantity 3 @ 1596": "Amend order dip: price 1596, total quantity 3",
    "amend held 2 stop 1580": "Amend held order 2: trigger 1580",
    "deactivate 17": "Deactivate order 17",
    "cancel held 2": "Cancel held order 2",
    "cancel-all buy": "Cancel all your bids in every contract",
    "reverse FKLIM2": "Cancel your orders in FKLIM2, and reverse the position",
    "spread: buy 1 OKLIM2 C1600, sell 0.5 FKLIM2 @ 1600": "List the spread +1 OKLIM2 C1600, "
    "-0.5 FKLIM2 @ 1600",
    "quote OKLIM2 C1600 5@30 / none": "Quote OKLIM2 C1600: bid 5 @ 30, offer none",
    "rfq 10 OKLIM2 C1600": "Ask for a quote in 10 OKLIM2 C1600",
    "abandon 2 OKLIM2 C1600": "Do not exercise 2 OKLIM2 C1600",
    "tender 1 lots 2 tonnes 25.2": "Tender against delivery 1, lots: 2, tonnes in each: 25.2",
    "keep-orders": "Keep your orders after a site failure",
}


@pytest.fixture(scope="module")
def api(server):
    return server.api("dealer1", server.new_session())


def read(api, line):
    response = api.post("lines/reading/", json={"line": line})
    assert response.status_code == 200, response.text
    return response.json()


def test_every_kind_of_line_is_said_back_and_none_is_sent(api):
    assert {line: read(api, line)["summary"] for line in READINGS} == READINGS
    assert api.every("orders/") == []


def test_a_reading_has_the_figures_that_a_warning_needs(api):
    reading = read(api, "DEALER1 sell 37 meranti.odd @ 5.05")
    terms = {"symbol": "MERANTI.odd", "side": "sell", "quantity": 37, "price": "5.05"}
    assert (reading["account"], reading["terms"]) == ("dealer1", [{**terms, "trigger": None}])
    assert read(api, "buy 1.5 FKLIM2 market")["terms"][0]["quantity"] is None


def test_a_brackets_exits_are_read_apart_from_its_entry(api):
    reading = read(api, "buy 2 FKLIM2 @ 1600 stop-loss 1590 target 1610")
    exits = [(each["side"], each["price"], each["trigger"]) for each in reading["exits"]]
    assert [each["price"] for each in reading["terms"]] == ["1600"]
    assert exits == [("sell", "1610", None), ("sell", None, "1590")]


@pytest.mark.parametrize(
    ("line", "problem", "unfinished"),
    [
        ("buy 5", "Found the end of the line, expected a symbol", True),
        ("buy 5 FKLIM2 1600", 'Found "1600", expected "@" before it', False),
        ("dealer2 buy 5 FKLIM2 market", "dealer2 is not an account of yours", False),
    ],
)
def test_a_line_that_would_be_refused_says_why(api, line, problem, unfinished):
    reading = read(api, line)
    assert reading["problem"].startswith(problem)
    assert (reading["summary"], reading["unfinished"]) == (None, unfinished)
