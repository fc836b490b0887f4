"""Running Bursa Securities and HKATS: the panel, accounts and market makers."""

import pytest

from admin_ops.panel.commands import contract
from engine.commands import AskedLeg, DefineSpread, PlaceOrder
from engine.products.catalogue import EF3
from engine.products.product import Combination, Widest
from engine.terms import OrderType, Side
from exchange import control, gateway, queries
from exchange.host.messages import NOW, Submit
from exchange.setup import product_of
from exchange.wire.venue_views import DutyMonth, DutyShare, Standing


@pytest.fixture
def venues(mine):
    mine.session.listings.create(product="EF3", reference="100")
    mine.session.stocks.create(symbol="ABC", reference="5.00")
    mine.post("stocks/", index_close="1600")
    mine.session.refresh_from_db()
    return mine


def send(classroom, command):
    gateway.wait(gateway.post(classroom.session.id, Submit(command.account, command)))


def account_page(classroom):
    return f"accounts/{classroom.session.accounts.get(name='mine-buyer').id}/"


def test_a_stock_is_halted_priced_and_announced(venues):
    venues.start()
    assert venues.press("halt", symbol="abc") == "Halted ABC."
    assert contract(venues.session, "ABC").phase == "halted"
    assert venues.press("reopen", symbol="ABC") == "Reopened ABC."
    assert "next reference price of ABC to 4.5" in venues.press("settle", symbol="ABC", price="4.5")
    assert "2 days running" in venues.press("freeze", symbol="ABC")
    assert "at most 200" in venues.press("announce", symbol="ABC", headline="x" * 201)
    venues.press("announce", symbol="ABC", headline="<b>Profit</b>")
    page = venues.get("panel/?show=ABC").text
    assert "&lt;b&gt;Profit&lt;/b&gt;. It is halted" in page
    assert ">Until 10:00<" in page
    for stop in ("09:55", "10:00", "12:30"):
        venues.press("skip", product="STOCKS")
        assert control.clock(venues.session.id).time[11:16] == stop


def test_a_supplied_index_trips_the_breaker(venues):
    venues.start().press("index", value="1430")
    page = venues.get("panel/")
    assert page.context["levels"] == [("1440", True), ("1360", False), ("1280", False)]
    assert "Stocks are stopped until 10:00" in page.text


def test_the_stocks_come_a_page_at_a_time(mine):
    for number in range(60):
        mine.session.stocks.create(symbol=f"S{number:02}", reference="1.00")
    stocks = mine.start().get("panel/?show=S55").context["stocks"]
    assert (stocks.pages, len(stocks.rows)) == (["S00", "S50"], 10)


def test_hkats_is_operated_from_the_panel(venues):
    venues.start()
    assert "while EF3 is closed" in venues.press("special", product="EF3", minutes="5")
    venues.press("unusual", product="EF3")
    assert "Declare them normal" in venues.get("panel/?show=EF3").text
    venues.press("normal", product="EF3")
    assert not venues.products()["EF3"].unusual

    legs = zip((Side.BUY, Side.SELL, Side.BUY), (1, 2, 1), ("EF3M2", "EF3U2", "EF3Z2"), strict=True)
    order = PlaceOrder(NOW, "mine-buyer", "", Side.BUY, 1, 100)
    send(venues, DefineSpread(NOW, "mine-buyer", tuple(AskedLeg(*e) for e in legs), order=order))
    (spread,) = venues.get("panel/?show=EF3").context["board"].spreads
    venues.press("delete-spread", symbol=spread.top.symbol)
    assert venues.get("panel/?show=EF3").context["board"].spreads == []

    assert venues.press("halt", symbol="EF3M2") == "Suspended EF3M2."
    assert "10 minutes’ notice" in venues.press("reopen", symbol="EF3M2")
    assert "Until 09:10" in venues.get("panel/?show=EF3").text
    assert "Fixed today’s" in venues.press("settle", symbol="EF3U2", price="101")
    venues.press("skip", product="EF3")
    assert control.clock(venues.session.id).time[11:16] == "09:10"
    venues.press("skip", product="EF3")
    assert "5-minute special session" in venues.press("special", product="EF3", minutes="5")


def test_bad_details_are_refused_in_words(venues):
    venues.start()
    for action in ("announce", "freeze", "index", "special", "unusual", "delete-spread"):
        for bad in ("", "\0", "9" * 23, "NaN", "-1", "é"):
            details = dict.fromkeys(("symbol", "product", "value", "minutes", "headline"), bad)
            answer = venues.client.post(
                venues.url + "control/",
                details | {"action": action},
                headers={"Accept": "application/json"},
            ).json()
            assert not answer["done"], (action, bad)
            assert "A fault in Lantai" not in answer["words"], (action, bad)


def test_an_unpriced_order_is_listed_by_its_type(venues):
    send(venues.start(), PlaceOrder(NOW, "mine-buyer", "ABC", Side.BUY, 100, type=OrderType.MARKET))
    page = venues.client.get("/admin/exchange/order/").text
    assert ">Market</td>" in page


def test_an_accounts_terms_shares_and_site(venues):
    path = account_page(venues)
    assert "Only a market maker" in venues.fill(path, action="terms", duty_EF3="requests").text
    venues.fill(path, action="terms", account_class="market-maker", duty_EF3="continuous")
    venues.start().fill(path, action="terms", short="pdt")
    assert "A gift is of 1 to" in venues.post(path, action="give", symbol="ABC", shares="0").text
    venues.post(path, action="give", symbol="ABC", shares="2,500")
    venues.post(path, action="site-failure")

    standing = queries.stream(venues.session.id, "standing:mine-buyer", Standing)
    assert (standing.account_class, standing.short) == ("market-maker", "pdt")
    assert standing.inactive_at[11:16] == "09:10"
    assert [(row.symbol, row.quantity) for row in venues.rows("position")] == [("ABC", 2500)]
    venues.press("skip", product="EF3")
    assert "Short so far" in venues.get("market-makers/").text


def test_the_report_flags_a_permit_at_risk(mine, monkeypatch):
    shares = DutyShare(10, 6, 60.0), DutyShare(0, 0, None)
    month = DutyMonth("mine-buyer", "EF3", "2012-06", "requests", 70, *shares, False, True, True)
    monkeypatch.setattr(queries, "duties", lambda session_id: [month])
    page = mine.start().get("market-makers/").text
    for words in ("60.0%", "6 of 10 requests", "Nothing owed", ">Missed<", ">Permit at risk<"):
        assert words in page


def test_hkats_terms_and_duties_are_edited_in_human_units(venues):
    def terms(code):
        return product_of(venues.session.listings.get(product=code))

    venues.fill("products/EF3/")
    assert terms("EF3") == EF3
    changes = {
        "hkats.combinations": ["strip"],
        "last_day.days_before": "3",
        "duty.stand": "20",
        "duty.widest": "0.1 up to 99, 0.2",
        "duty.free": "9am to 9:05",
    }
    venues.fill("products/EF3/", changes)
    changed = terms("EF3")
    assert (changed.hkats.combinations, changed.last_day.days_before) == ((Combination.STRIP,), 3)
    assert (changed.duty.stand, changed.duty.free) == (20_000, ((32_400_000, 32_700_000),))
    assert changed.duty.widest == (Widest(1000, 990_000), Widest(2000))
    for field, bad in (("duty.free", "9:00"), ("duty.widest", "1 up to 2"), ("duty.percent", "0")):
        assert field in venues.fill("products/EF3/", {field: bad}).context["form"].errors

    venues.fill("products/EF3/", venue="bmd", duty="none")
    assert (terms("EF3").hkats, terms("EF3").duty) == (None, None)
    venues.fill("products/FKLI/", venue="hkats", limits="none")
    assert terms("FKLI").hkats == EF3.hkats
