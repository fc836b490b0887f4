"""The auction view, HKATS, and the fit and accessibility of the venues' views."""

import pytest
from playwright.sync_api import expect

from tests.browser.terminal_page import Terminal
from tests.browser.test_terminal_look import OVERFLOWING
from tests.browser.test_terminal_stocks import MERANTI

EF3 = [{"product": "EF3", "reference": "110"}]


@pytest.fixture
def slug(server):
    """Before the stocks open, with a crossed book in MERANTI, and dealer1 making a market."""
    slug = server.new_session(at="08:40", listings=EF3, stocks=[MERANTI], index_close="1600")
    duties = {"EF3": "continuous"}
    server.api("instructor", slug).control(
        "account", account="dealer1", account_class="market-maker", duties=duties
    )
    other = server.api("dealer2", slug)
    for side, shares, price in [
        ("buy", 300, "5.040"),
        ("sell", 300, "4.980"),
        ("sell", 200, "5.060"),
    ]:
        other.place(side, shares, price, symbol="MERANTI")
    return slug


def test_the_auction_view_shows_how_each_venue_would_open_the_book(open_page, server, slug):
    terminal = Terminal.open(open_page, server, slug)
    auction = terminal.auction
    terminal.choose("MERANTI")
    terminal.type_keys("a")
    expect(auction).to_contain_text("Coming auction")
    rules = auction.get_by_role("radiogroup").locator("label")
    expect(rules.filter(has_text="Bursa Securities")).to_contain_text("5.000 volume 300")
    expect(rules.filter(has_text="Bursa Derivatives")).to_contain_text("5.000 volume 300")
    expect(rules.filter(has_text="HKATS")).to_contain_text("4.980 volume 300")
    decided = auction.locator("[aria-current=step]")
    expect(decided).to_have_text("The nearest to the reference price: chose 5.000")
    expect(auction.get_by_role("img", name="300 trade at 5.000")).to_be_visible()
    terminal.expect_rows(
        auction,
        "5.060 0 500 0 500 sell Out at 1",
        "5.040 300 300 300 0 Out at 4",
        "5.000 300 300 300 0 Chosen",
        "4.980 300 300 300 0 Out at 4",
    )
    auction.get_by_role("radio", name="HKATS").check()
    expect(decided).to_have_text("The nearest to the previous close: chose 4.980")

    server.api("instructor", slug).control("skip", product="STOCKS")
    expect(auction).to_contain_text("Last auction, at 09:00:00")


def test_hkats_auction_orders_inactive_orders_and_a_site_failure(open_page, server):
    slug = server.new_session(at="08:10", listings=EF3)
    instructor, other = server.api("instructor", slug), server.api("dealer2", slug)
    terminal = Terminal.open(open_page, server, slug)
    other.place("buy", 1, "110.00", symbol="EF3M2")
    other.place("sell", 3, "110.00", symbol="EF3M2")
    terminal.expect_choices("Type", "Limit", "Auction")
    instructor.control("skip")
    expect(terminal.send_button).to_have_text("Pre-allocation: no limit orders")
    terminal.place("Buy", type="auction", quantity=5)
    terminal.expect_rows(terminal.depth, "110.00 3", "Indicative", "5 5 Auction 1", "1 110.00")
    instructor.control("skip")
    terminal.expect_message("filled 3 @ 110.00 in the auction")
    instructor.control("skip")
    expect(terminal.phase).to_have_text("Open")

    terminal.amend(validity="gtc")
    terminal.expect_rows(terminal.orders, "3/5 110.00 … GTC Working")
    terminal.orders.get_by_role("button", name="Deactivate").click()
    terminal.expect_rows(terminal.orders, "Inactive Activate")
    terminal.orders.get_by_role("button", name="Activate").click()
    terminal.expect_rows(terminal.orders, "Working 1 ahead Deactivate")

    instructor.control("site-failure", account="dealer1")
    expect(terminal.alerts).to_contain_text("become inactive at 08:40")
    assert terminal.accessibility_faults() == []
    terminal.press(terminal.alerts, "Keep my orders")
    expect(terminal.alerts).to_have_count(0)
    terminal.expect_message("Orders kept")


def test_hkats_bait_and_a_tailor_made_combination(open_page, server):
    slug = server.new_session(listings=EF3)
    other = server.api("dealer2", slug)
    other.place("buy", 4, "110.00", symbol="EF3U2")
    other.place("buy", 4, "0.05", symbol="EF3M2-EF3U2")
    terminal = Terminal.open(open_page, server, slug)
    expect(terminal.depth.get_by_title("Bait")).to_have_text("4b")

    terminal.show("Matrix")
    form = terminal.matrix
    form.get_by_role("radio", name="Tailor-made").check()
    form.get_by_label("Price", exact=True).fill("-0.02")
    form.get_by_label("Leg 3").select_option("EF3M2")
    form.get_by_role("button", name="Make it").click()
    expect(form.get_by_role("alert")).to_contain_text("a later month")
    form.get_by_label("Leg 3").select_option("EF3H3")
    form.get_by_role("button", name="Make it").click()
    terminal.expect_message("+1 EF3M2 −2 EF3U2 +1 EF3H3")
    terminal.expect_rows(terminal.orders, "Buy EF3:… 0/1 -0.02")
    terminal.expect_rows(terminal.depth, "No trade yet", "1 1 -0.02")


@pytest.mark.parametrize(
    ("theme", "width", "height"), [("dark", 1366, 768), ("light", 1024, 768), ("dark", 375, 740)]
)
def test_the_venues_views_fit_and_are_accessible(open_page, server, slug, theme, width, height):
    server.api("dealer1", slug).place("buy", 1, "109", symbol="EF3M2")
    terminal = Terminal.open(open_page, server, slug, width=width, height=height)
    if theme == "light":
        terminal.type_keys("t")

    def check(view):
        assert terminal.accessibility_faults() == [], view
        assert terminal.page.evaluate(OVERFLOWING) == [], view

    terminal.show("Stocks")
    terminal.press(terminal.stocks, "MERANTI")
    for tab, panel, text in [
        ("Stocks", terminal.stocks, "5.040"),
        ("Overview", terminal.overview, "Circuit breaker"),
        ("Auction", terminal.auction, "Chosen"),
        ("Contract", terminal.card, "in lots of 100"),
        ("Duty", terminal.duty, "Short so far"),
    ]:
        terminal.show(tab)
        expect(panel).to_contain_text(text)
        check(tab)
    terminal.show("Matrix")
    terminal.matrix.get_by_role("radio", name="Tailor-made").check()
    check("Tailor-made")
    for key in "bo":
        terminal.type_keys(key)
        check(key)
