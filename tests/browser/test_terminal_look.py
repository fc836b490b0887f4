"""The terminal's fit, themes and accessibility."""

import pytest
from playwright.sync_api import expect

from tests.browser.terminal_page import OPTIONS, Terminal

OVERFLOWING = """() => [document.documentElement, ...document.querySelectorAll(".scroll, .ticket")]
    .filter((box) => box.scrollWidth > box.clientWidth
        || (!box.matches(".scroll") && box.scrollHeight > box.clientHeight))
    .map((box) => box.ariaLabel ?? box.tagName)"""
BACKGROUND = "getComputedStyle(document.body).backgroundColor"


@pytest.fixture
def slug(server):
    """A session in which dealer1 has something in every panel."""
    slug = server.new_session()
    dealer, other = server.api("dealer1", slug), server.api("dealer2", slug)
    terms = {"symbol": "FKLIK2"}
    other.place("sell", 500, "1601", **terms)
    other.place("buy", 10, "1599", **terms)
    dealer.place("buy", 400, "1601", **terms)
    dealer.place("sell", 3, "1599", **terms)
    dealer.place("buy", 20, "1598", display_quantity=5, label="a-rather-long-name", **terms)
    dealer.place(
        "sell", 1, "1589", trigger="1590", validity="gtd", expires_on="2012-05-25", **terms
    )
    return slug


def test_every_panel_fits_the_window(open_page, server, slug):
    terminal = Terminal.open(open_page, server, slug)
    # 1366×650 is what a browser's own bars leave of a 1366×768 screen.
    for width, height in [(1366, 768), (1366, 650), (1920, 1080), (1024, 768)]:
        terminal.page.set_viewport_size({"width": width, "height": height})
        for part in (terminal.send_button, terminal.quick_entry, terminal.tape, terminal.fills):
            expect(part).to_be_in_viewport(ratio=1)
        assert terminal.page.evaluate(OVERFLOWING) == [], (width, height)
    expect(terminal.page.get_by_text("not affiliated with any exchange")).to_be_in_viewport()


def test_every_ready_layout_fits_the_window(open_page, server, slug):
    terminal = Terminal.open(open_page, server, slug)
    for width, height in [(1366, 768), (1920, 1080)]:
        terminal.page.set_viewport_size({"width": width, "height": height})
        for layout in ("Futures", "Options", "Shares", "Beginner"):
            terminal.pick("Layout", layout)
            for part in (terminal.send_button, terminal.orders, terminal.positions):
                expect(part).to_be_in_viewport(ratio=1)
            assert terminal.page.evaluate(OVERFLOWING) == [], (layout, width)


def test_both_themes_are_accessible_and_the_choice_is_kept(open_page, server, slug):
    terminal = Terminal.open(open_page, server, slug)
    page = terminal.page
    terminal.place("Buy", price=1700)
    terminal.send_anyway()
    terminal.expect_message("price band")
    dark = page.evaluate(BACKGROUND)
    assert terminal.accessibility_faults() == []

    page.get_by_role("button", name="Switch theme").click()
    page.reload()
    terminal.wait_until_live()
    assert page.evaluate(BACKGROUND) != dark
    terminal.place("Sell", price=1599)
    terminal.expect_message("Sold 1")
    assert terminal.accessibility_faults() == []

    page.get_by_role("button", name="Help").click()
    assert terminal.accessibility_faults() == []


def test_a_phone_watches_and_trades(open_page, server, slug):
    phone = {"width": 375, "height": 740, "has_touch": True, "is_mobile": True}
    terminal = Terminal.open(open_page, server, slug, **phone)
    views = terminal.page.get_by_role("navigation", name="Views")

    terminal.quotes.get_by_role("button", name="Buy FKLIK2 at 1601.0").tap()
    terminal.ticket.get_by_role("button", name="Raise quantity").tap()
    expect(terminal.send_button).to_be_in_viewport(ratio=1)
    terminal.send_button.tap()
    expect(terminal.messages.first).to_contain_text("2 FKLIK2")
    expect(terminal.messages.first).to_be_in_viewport()
    assert terminal.accessibility_faults() == []

    for view in ["Market", "Ladder", "Chart", "Ticket", "Trades", "Positions", "Orders"]:
        views.get_by_role("button", name=view).tap()
        assert terminal.page.evaluate(OVERFLOWING) == [], view
        for part in (terminal.phase, terminal.clock, terminal.connection):
            expect(part).to_be_in_viewport()
    terminal.orders.get_by_role("button", name="Cancel").first.tap()
    terminal.expect_rows(terminal.orders, "Sell FKLIK2 GTD 0/1 1589.0 stop 1590.0")
    views.get_by_role("button", name="Positions").tap()
    terminal.expect_rows(terminal.positions, "FKLIK2 Long 399")


@pytest.fixture
def board(server):
    """A session in which every view of the board has something to show."""
    slug = server.new_session(listings=[*OPTIONS, {"product": "FGLD", "reference": "160"}])
    dealer, other = server.api("dealer1", slug), server.api("dealer2", slug)
    legs = [{"symbol": "OKLIK2 C1600", "side": "buy"}, {"symbol": "OKLIK2 C1610", "side": "sell"}]
    spread = other.post("spreads/", json={"legs": legs}).json()["symbol"]
    other.post("quote-requests/", json={"symbol": spread, "quantity": 5}).raise_for_status()
    for symbol, price in [(spread, "4.5"), ("FKLIK2-FKLIM2", "-1"), ("OKLIK2 P1600", "17")]:
        other.place("sell", 200, price, symbol=symbol)
        dealer.place("buy", 100, price, symbol=symbol)
    other.place("sell", 3, "1602")
    dealer.place("sell", 1, "2", symbol="FKLIK2-FKLIM2", validity="gtc")
    return slug


def views_of_the_board(terminal):
    """Shows each in turn, once it has its figures."""
    for tab, panel, text in [
        ("Quotes", terminal.quotes, "3i"),
        ("Options", terminal.chain, "+100"),
        ("Matrix", terminal.matrix, "3i"),
        ("Contract", terminal.card, "Specification"),
        ("Spreads", terminal.spreads, "Two-way 5"),
    ]:
        terminal.show(tab)
        expect(panel).to_contain_text(text)
        yield tab
    terminal.press(terminal.spreads, "Payoff of OKLI:VT.1")
    expect(terminal.builder).to_contain_text("Break-even")
    yield "Builder"
    terminal.press(terminal.builder, "Close the builder")


@pytest.mark.parametrize("theme", ["dark", "light"])
def test_every_view_of_the_board_is_accessible(open_page, server, board, theme):
    terminal = Terminal.open(open_page, server, board)
    if theme == "light":
        terminal.type_keys("t")
    for view in views_of_the_board(terminal):
        assert terminal.accessibility_faults() == [], view
    terminal.ticket.get_by_role("radio", name="Quote").check()
    assert terminal.accessibility_faults() == []
    terminal.page.get_by_role("button", name="Find a contract").click()
    assert terminal.accessibility_faults() == []


@pytest.mark.parametrize("size", [(1366, 768), (1366, 650), (1920, 1080), (1024, 768), (375, 740)])
def test_every_view_of_the_board_fits_the_window(open_page, server, board, size):
    terminal = Terminal.open(open_page, server, board, width=size[0], height=size[1])
    for view in views_of_the_board(terminal):
        # A matrix is as wide as its months.
        assert set(terminal.page.evaluate(OVERFLOWING)) <= {"Calendars of FKLI"}, view


def test_a_phone_trades_from_the_chain(open_page, server, board):
    phone = {"width": 375, "height": 740, "has_touch": True, "is_mobile": True}
    terminal = Terminal.open(open_page, server, board, **phone)
    terminal.show("Options")
    terminal.chain.get_by_role("button", name="Buy OKLIK2 P1600 at 17.0").tap()
    expect(terminal.send_button).to_be_in_viewport(ratio=1)
    terminal.send_button.tap()
    terminal.expect_message("1 OKLIK2 P1600")
