"""The option chain, the strategy builder, quotes and requests for quote."""

import pytest
from playwright.sync_api import expect

from tests.browser.terminal_page import OPTIONS, Terminal


@pytest.fixture
def slug(server):
    return server.new_session(listings=OPTIONS)


@pytest.fixture
def terminal(open_page, server, slug):
    terminal = Terminal.open(open_page, server, slug)
    terminal.show_chain("OKLIM2")
    return terminal


def test_a_vertical_is_built_in_the_chain_listed_and_traded(terminal, open_page, server, slug):
    terminal.press(terminal.chain, "Build a strategy")
    terminal.press(terminal.chain, "Add leg: buy OKLIM2 C1600")
    terminal.press(terminal.chain, "Add leg: sell OKLIM2 C1620")
    expect(terminal.strategy).to_have_text("Vertical not listed yet")
    terminal.builder.get_by_label("Price of the strategy").fill("9")
    outcomes = "Most profitRM 550.00Most lossRM 450.00Break-even1609.0"
    expect(terminal.builder).to_contain_text(outcomes)
    expect(terminal.builder.get_by_role("img", name="Profit of one spread")).to_be_visible()

    terminal.press(terminal.builder, "List")
    expect(terminal.strategy).to_have_text("Vertical OKLI:VT.1")
    terminal.press(terminal.builder, "Trade")
    expect(terminal.field("Quantity")).to_be_focused()
    terminal.page.keyboard.type("3\n")
    terminal.expect_message("Buy 3 OKLI:VT.1 @ 9.0")

    seller = Terminal.open(open_page, server, slug, "dealer2")
    seller.show("Spreads")
    expect(seller.spreads).to_contain_text("Vertical +1 OKLIM2 C1600 −1 C1620")
    seller.press(seller.spreads, "Sell OKLI:VT.1 at 9.0")
    seller.place("Sell", quantity=3)

    seller.expect_rows(seller.positions, "OKLIM2 C1600 Short 3", "OKLIM2 C1620 Long 3")
    terminal.press(terminal.builder, "Close the builder")
    terminal.expect_rows(terminal.positions, "OKLIM2 C1600 Long 3", "OKLIM2 C1620 Short 3")
    terminal.expect_rows(
        terminal.fills, "Buy OKLI:VT.1 3 9.0", "Leg Buy OKLIM2 C1600 3", "Leg Sell OKLIM2 C1620 3"
    )
    expect(terminal.chain.get_by_title("Your position in OKLIM2 C1620")).to_have_text("−3")


def test_a_click_in_the_chain_trades_and_the_position_follows_its_mark(terminal, server, slug):
    server.api("dealer2", slug).place("sell", 5, "32", symbol="OKLIM2 C1600")
    terminal.press(terminal.chain, "Buy OKLIM2 C1600 at 32.0")
    types = terminal.field("Type").locator("> option")
    expect(types).to_have_text(["Limit", "Market", "Market-limit", "Cabinet"])
    terminal.send_button.click()
    terminal.expect_rows(terminal.positions, "OKLIM2 C1600 Long 1 32.00 31.3 0.00 -35.00")

    server.api("instructor", slug).control("change", product="OKLI", setting="volatility", value=20)
    terminal.expect_rows(terminal.positions, "32.00 41.8 0.00 +490.00")
    terminal.chain.get_by_role("radio", name="Greeks").check()
    expect(terminal.chain.get_by_role("columnheader", name="Vega")).to_have_count(2)


def test_a_cabinet_order_takes_no_price(terminal):
    terminal.show_chain("OKLIK2")
    terminal.press(terminal.chain, "Sell OKLIK2 P1540")
    terminal.fill_ticket(type="cabinet")
    expect(terminal.field("Price")).to_be_disabled()
    terminal.send_button.click()
    terminal.expect_rows(terminal.orders, "Sell OKLIK2 P1540 0/1 0.1 Cabinet")


def test_a_named_strategy_is_covered_requested_and_answered(terminal, open_page, server, slug):
    terminal.press(terminal.chain, "Build a strategy")
    terminal.builder.get_by_label("Named strategy").select_option(label="Straddle: +C1 +P1")
    expect(terminal.builder).to_contain_text("Most profitUnlimited")
    terminal.builder.get_by_label("Strike of leg 1").select_option("1620")
    expect(terminal.strategy).to_contain_text("Strangle")
    terminal.press(terminal.builder, "Add a futures cover")
    terminal.builder.get_by_label("Delta of the cover").fill("9")
    expect(terminal.builder).to_contain_text("A cover's delta is from 0.01")
    terminal.builder.get_by_label("Delta of the cover").fill("0.1")
    terminal.fill_ticket(quantity=7)
    terminal.press(terminal.builder, "Request quote")
    terminal.expect_message("+0.1 FKLIM2 @ 1600.0")

    maker = Terminal.open(open_page, server, slug, "dealer2")
    maker.show("Spreads")
    expect(maker.spreads).to_contain_text("Two-way 7")
    maker.press(maker.spreads, "Answer OKLI:SG.1")
    maker.fill_ticket(bid=52, offer=55)
    maker.send_button.click()
    maker.expect_rows(maker.orders, "Buy … 0/7 52.0 Quote", "Sell … 0/7 55.0 Quote")
    terminal.expect_rows(terminal.depth, "55.0 7", "Spread 3.0", "7 52.0")
    maker.press(maker.ticket, "Withdraw my quote")
    terminal.expect_rows(terminal.depth, "No trade yet")


def test_quick_entry_lists_requests_and_quotes(terminal):
    terminal.enter("spread: buy 1 OKLIM2 C1600, sell 2 OKLIM2 C1610")
    expect(terminal.field("Contract")).to_have_value("OKLI:12.1")
    terminal.enter("rfq sell 4 OKLI:12.1", "quote OKLI:12.1 2@-23 / 3@-21")
    terminal.expect_rows(terminal.depth, "3 -21.0 3", "Spread 2.0", "2 2 -23.0")
    terminal.show("Contract")
    for fact in ["OKLIM2 C1610Sell 2", "Fair value-22.", "Tick0.1 = RM 5.00", "29 Jun 2012, 17:15"]:
        expect(terminal.card).to_contain_text(fact)
    terminal.show("Spreads")
    expect(terminal.spreads).to_contain_text("Sell 4")


def test_a_strategy_is_built_and_bid_for_by_keyboard_alone(terminal):
    terminal.type_keys("Escape u")
    expect(terminal.builder.get_by_role("option", name="Vertical: +C1")).to_be_attached()
    terminal.type_keys("ArrowDown")
    expect(terminal.strategy).to_contain_text("Vertical")
    terminal.type_keys("Escape c ArrowDown Enter")
    expect(terminal.strategy).to_contain_text("Generic")
    terminal.type_keys("u")
    trade = terminal.builder.get_by_role("button", name="Trade", exact=True)
    for _ in range(40):
        if not trade.evaluate("button => button === document.activeElement"):
            terminal.type_keys("Tab")
    terminal.type_keys("Enter")
    expect(terminal.field("Quantity")).to_be_focused()
    terminal.type_keys("2 Enter o")
    terminal.expect_rows(terminal.orders, "Buy OKLI:GN.1 0/2")


def test_an_e_stop_is_told_apart_from_lunch(terminal, server, slug):
    terminal.enter("buy 1 OKLIM2 C1600 @ 30")
    instructor, other = server.api("instructor", slug), server.api("dealer2", slug)
    instructor.control("change", product="FKLI", setting="spike", value=1)
    for price in ("1601", "1630"):
        other.place("sell", 1, price, symbol="FKLIK2")
    dealer = server.api("dealer1", slug)
    dealer.place("buy", 1, "1630", symbol="FKLIK2", trigger="1601")
    dealer.place("buy", 1, "1601", symbol="FKLIK2")

    expect(terminal.phase).to_have_text("E-stop")
    expect(terminal.notice).to_contain_text("A stop spike has reserved the future")
    expect(terminal.send_button).to_have_text("E-stop: no orders")
    instructor.control("skip")
    expect(terminal.phase).to_have_text("Lunch")
