"""Bursa Securities in the terminal."""

from playwright.sync_api import expect

from tests.browser.terminal_page import Terminal

MERANTI = {"symbol": "MERANTI", "reference": "5.000", "starting_shares": 10000}
FUTURES = [{"product": "FKLI", "reference": "1600"}, {"product": "FCPO", "reference": "3000"}]


def test_a_stock_trades_through_its_whole_day(open_page, server):
    slug = server.new_session(at="08:40", listings=[], stocks=[MERANTI])
    instructor, other = server.api("instructor", slug), server.api("dealer2", slug)
    terminal = Terminal.open(open_page, server, slug)

    def skip_to(*phases):
        for phase in phases:
            instructor.control("skip", product="STOCKS")
            expect(terminal.phase).to_have_text(phase)

    expect(terminal.phase).to_have_text("Pre-open")
    terminal.expect_choices("Type", "Limit")
    terminal.expect_choices("Validity", "Day", "FAK")
    terminal.field("Shares").press("Shift+ArrowUp")
    terminal.fill_ticket(price="5.020")
    for text in ("11 lots", "RM 5,522.00", "You hold 10,000 shares"):
        expect(terminal.ticket).to_contain_text(text)
    terminal.send_button.click()
    other.place("sell", 1100, "5.020", symbol="MERANTI")
    expect(terminal.depth).to_contain_text("1,100 shares")
    skip_to("Open")
    terminal.expect_message("filled 1100 @ 5.020 in the auction")

    terminal.expect_choices("Type", "Limit", "Market", "Market-limit")
    terminal.place("Sell", shares=500, type="market")
    terminal.expect_rows(terminal.depth, "500 Market 500 1", "Last, 1,100 shares")
    terminal.expect_rows(terminal.orders, "Sell MERANTI 0/500 Market")
    terminal.order_buttons("Amend").click()
    expect(terminal.field("Price")).to_have_count(0)
    terminal.field("Total shares").press("ArrowUp")
    terminal.field("Total shares").press("ArrowDown")
    terminal.send_button.click()
    terminal.expect_rows(terminal.orders, "Sell MERANTI 0/400 Market")
    other.place("buy", 400, "5.020", symbol="MERANTI")
    terminal.expect_message("Sold 400 MERANTI")

    skip_to("Closed", "Pre-open", "Open", "Pre-close")
    expect(terminal.send_button).to_have_text("Pre-close: no market orders")
    terminal.place("Buy", type="limit", shares=200, price="5.100")
    terminal.expect_rows(terminal.orders, "Buy MERANTI 0/200 5.100")
    other.place("sell", 500, "5.100", symbol="MERANTI")
    skip_to("At last")
    terminal.expect_message("filled 200 @ 5.100 in the auction")

    terminal.place("Buy", shares=300, price="5.110")
    terminal.expect_message("at_last_price")
    terminal.place("Buy", price="5.100")
    terminal.expect_message("Bought 300 MERANTI")
    terminal.expect_rows(terminal.positions, "MERANTI 11,200 … 5.100")
    terminal.expect_rows(terminal.tape, "5.100 300 Buy", "200 Auction", "400 Buy", "1,100 Auction")
    terminal.expect_rows(terminal.stocks, "MERANTI … At last … 5.100 +2.00% 2,000")


def test_the_circuit_breaker_halts_stocks_and_fkli_while_fcpo_trades_on(open_page, server):
    slug = server.new_session(at="10:45", listings=FUTURES, stocks=[MERANTI], index_close="1600")
    terminal = Terminal.open(open_page, server, slug)
    banner = terminal.page.get_by_role("banner")
    terminal.expect_rows(terminal.quotes, "FKLIK2 … Open", "FCPOM2 … Open")
    expect(banner).to_contain_text("1600.00")

    server.api("instructor", slug).control("index", value=1440)
    expect(terminal.alerts).to_contain_text("Circuit breaker")
    expect(banner).to_contain_text("1440.00 -10.00%")
    terminal.expect_rows(terminal.quotes, "FKLIK2 … Halted", "FCPOM2 … Open")
    terminal.show("Stocks")
    terminal.expect_rows(terminal.stocks, "MERANTI … Halted")
    terminal.press(terminal.stocks, "MERANTI")
    expect(terminal.notice).to_contain_text("MERANTI is halted until 11:4")
    terminal.show("Overview")
    expect(terminal.overview).to_contain_text("1440 fired")
    expect(terminal.overview.get_by_role("table", name="Halts")).to_contain_text("MERANTI")
    assert terminal.accessibility_faults() == []
    terminal.type_keys("x")
    expect(terminal.alerts).to_have_count(0)

    server.api("dealer2", slug).place("sell", 2, "3000", symbol="FCPOM2")
    terminal.enter("buy 2 FCPOM2 @ 3000")
    terminal.expect_message("Bought 2 FCPOM2")


def test_one_of_many_stocks_is_found_and_traded_in_odd_lots(open_page, server):
    stocks = [{"symbol": f"STOCK{number:03}", "reference": "1.00"} for number in range(150)]
    slug = server.new_session(at="09:30", listings=[], stocks=[*stocks, MERANTI])
    terminal = Terminal.open(open_page, server, slug)
    expect(terminal.stocks).to_contain_text("First 100 of 151 stocks")
    expect(terminal.stocks.get_by_role("rowheader")).to_have_count(100)
    terminal.stocks.get_by_label("Filter the stocks").fill("149")
    terminal.expect_rows(terminal.stocks, "STOCK149")
    terminal.press(terminal.stocks, "STOCK149")
    terminal.expect_choices("Validity", "Day", "FAK", "FOK")
    terminal.fill_ticket(price="1.00")
    terminal.field("Price").press("ArrowDown")
    expect(terminal.field("Price")).to_have_value("0.995")

    terminal.choose("MERANTI")
    terminal.ticket.get_by_role("radio", name="Odd lot").check()
    server.api("dealer2", slug).place("sell", 40, "5.050", symbol="MERANTI.odd")
    terminal.press(terminal.depth, "Buy MERANTI.odd at 5.050")
    terminal.place("Buy", shares=37)
    expect(terminal.ticket).to_contain_text("You hold 10,037 shares")
