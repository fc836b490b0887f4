"""Many products: the quote board, search, the matrix, limits and expiry."""

from playwright.sync_api import expect

from tests.browser.terminal_page import Terminal
from tests.harness.server import ROOT

BOARD = [
    {"product": "FKLI", "reference": "1600"},
    {"product": "FGLD", "reference": "160"},
    {"product": "FUPO", "reference": "950"},
    {"product": "FKB3", "reference": "96.80"},
]


def test_a_calendar_trades_against_two_outright_orders(open_page, server):
    slug = server.new_session()
    other = server.api("dealer2", slug)
    other.place("sell", 5, "1601", symbol="FKLIM2")
    other.place("buy", 3, "1603", symbol="FKLIU2")
    terminal = Terminal.open(open_page, server, slug)
    terminal.show("Matrix")

    terminal.press(terminal.matrix, "Buy FKLIM2-FKLIU2 at -2.0, implied")
    terminal.expect_rows(terminal.depth, "-2.0 3i", "No trade yet")
    terminal.place("Buy", quantity=2)
    terminal.expect_rows(terminal.positions, "FKLIM2 Long 2 1601.00", "FKLIU2 Short 2 1603.00")
    terminal.expect_rows(
        terminal.fills, "FKLIM2-FKLIU2 2 -2.0", "Buy FKLIM2 2 1601.0", "Sell FKLIU2 2 1603.0"
    )
    assert {order["filled"] for order in other.every("orders/")} == {2}

    other.place("sell", 4, "-2", symbol="FKLIM2-FKLIU2")
    terminal.place("Buy", price=-3)
    terminal.expect_rows(terminal.depth, "-2.0 4 1i 1", "Spread 1.0", "2 2 -3.0 1")
    terminal.amend(price=0)
    terminal.expect_rows(terminal.positions, "FKLIM2 Long 4", "FKLIU2 Short 4")


def test_products_keep_their_own_hours_months_and_currencies(open_page, server):
    slug = server.new_session(at="12:35", listings=BOARD)
    terminal = Terminal.open(open_page, server, slug)
    banner = terminal.page.get_by_role("banner")
    fronts = ["FKLIK2 FBM KLCI Open", "FGLDK2 Gold Lunch", "FUPOM2 … Lunch", "FKB3M2 … Lunch"]
    terminal.expect_rows(terminal.quotes, *fronts)
    expect(banner).to_contain_text("Lunch at 12:45")

    terminal.press(terminal.quotes, "USD crude palm oil")
    expect(terminal.quotes.get_by_role("rowheader")).to_have_count(15)
    terminal.press(terminal.quotes, "FUPON2")
    expect(terminal.phase).to_have_text("Lunch")
    expect(banner).to_contain_text("Pre-open at 14:30")
    expect(terminal.send_button).to_have_text("Lunch: no orders")

    slug = server.new_session(at="11:00", listings=BOARD)
    terminal = Terminal.open(open_page, server, slug)
    for symbol, price in [("FKLIM2", "1600"), ("FUPON2", "950")]:
        server.api("dealer2", slug).place("sell", 1, price, symbol=symbol)
        terminal.enter(f"buy 1 {symbol} @ {price}")
    totals = terminal.positions.get_by_role("rowheader", name="Total")
    expect(totals).to_have_text(["Total, RM", "Total, USD"])
    terminal.tape.get_by_role("radio", name="FUPO").check()
    terminal.expect_rows(terminal.tape, "FUPON2 950.00")


def test_search_finds_a_strip_by_words_and_the_matrix_trades_it(open_page, server):
    slug = server.new_session(at="11:00", listings=BOARD)
    server.api("dealer2", slug).place("sell", 2, "96.81", symbol="FKB3:FS03M U2")
    terminal = Terminal.open(open_page, server, slug)
    terminal.type_keys("f")
    terminal.page.keyboard.type("klibor strip 2012")
    found = terminal.page.get_by_role("listbox", name="Contracts").get_by_role("option")
    expect(found).to_contain_text(["FKB3:FS03M M2", "FKB3:FS03M U2", "FKB3:FS03M Z2"])
    terminal.type_keys("ArrowDown Enter")
    expect(terminal.field("Contract")).to_have_value("FKB3:FS03M U2")
    expect(terminal.field("Quantity")).to_be_focused()

    terminal.type_keys("m")
    terminal.matrix.get_by_role("radio", name="Strips").check()
    terminal.press(terminal.matrix, "Buy FKB3:FS03M U2 at 96.81")
    expect(terminal.ticket).to_contain_text("Tick 0.01 = RM 100.00")
    terminal.send_button.click()
    terminal.expect_rows(terminal.positions, *["Long 1 96.810"] * 4)


def test_a_triggered_limit_shows_its_cooling_off(open_page, server):
    slug = server.new_session(at="10:00", listings=BOARD[1:2])
    terminal = Terminal.open(open_page, server, slug)
    server.api("instructor", slug).control("change", product="FGLD", setting="band", value=1000)
    server.api("dealer2", slug).place("sell", 1, "176", symbol="FGLDK2")
    # Until the page has the offer, it warns of a buy so far above the market.
    expect(terminal.quotes.get_by_role("button", name="Buy FGLDK2 at 176.00")).to_be_visible()
    terminal.enter("buy 1 FGLDK2 @ 176")
    expect(terminal.page.get_by_role("banner")).to_contain_text("Cooling-off to 10:1")
    expect(terminal.notice).to_contain_text("Cooling-off in FGLD")


def test_a_last_trading_day_and_its_expiry_are_announced(open_page, server):
    slug = server.new_session(at="17:00", start_date="2012-05-31")
    instructor = server.api("instructor", slug)
    server.api("dealer2", slug).place("sell", 2, "1600", symbol="FKLIK2")
    terminal = Terminal.open(open_page, server, slug)
    expect(terminal.notice).to_have_text("Today is the last trading day of FKLIK2, until 17:15.")
    terminal.enter("buy 2 FKLIK2 @ 1600")
    terminal.expect_message("Last trading day of FKLIK2")
    terminal.expect_rows(terminal.positions, "FKLIK2 Last day Long 2")

    for phase in ("Surveillance", "Closed"):
        instructor.control("skip")
        expect(terminal.phase).to_have_text(phase)
    terminal.expect_message("Your long position of 2 was closed at the final settlement price")
    instructor.control("skip")
    expect(terminal.field("Contract")).to_have_value("FKLIM2")
    terminal.expect_rows(terminal.tape, "31 May FKLIK2 1600.0 2")


def test_the_readmes_first_trade_works_on_the_demo(open_page, new_server):
    steps = (ROOT / "README.md").read_text().partition("## A first trade")[2].partition("\n## ")[0]

    def quoted(text):
        assert f"`{text}`" in steps
        return text

    terminal = Terminal(open_page(new_server, path=None))
    terminal.page.goto(new_server.links[quoted("dealer1")])
    terminal.wait_until_live()
    expect(terminal.quotes.get_by_role("button", name="Buy FKLIK2 at")).to_be_visible()
    terminal.type_keys(quoted("/"))
    terminal.page.keyboard.type(quoted("buy 2 FKLIM2 market") + "\n")
    holdings = ["MERANTI 10,000", "CENGAL 5,000"]
    local = [each.replace(" ", " dealer1.local ") for each in holdings]
    terminal.expect_rows(terminal.positions, *holdings, "FKLIM2 Long 2", *local)

    terminal.show("Depth")
    terminal.depth.get_by_role("button", name="Sell FKLIM2 at").last.click()
    terminal.page.keyboard.type(quoted("2") + "\n")
    terminal.expect_rows(terminal.positions, *holdings, "FKLIM2 Flat", *local)
    terminal.type_keys(quoted("C"))
    expect(terminal.chain.get_by_role("button", name="Buy OKLIK2 C1600 at")).to_be_visible()
