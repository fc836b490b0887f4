"""Entering, amending and cancelling orders, and what the panels then show."""

import pytest
from playwright.sync_api import expect

from tests.browser.terminal_page import Terminal


@pytest.fixture
def slug(server):
    return server.new_session()


@pytest.fixture
def other(server, slug):
    """The second dealer, who bids 1599 and offers 1601 and 1602, ten lots each."""
    api = server.api("dealer2", slug)
    for side, price in [("buy", "1599"), ("sell", "1601"), ("sell", "1602")]:
        api.place(side, 10, price)
    return api


@pytest.fixture
def terminal(open_page, server, slug, other):
    terminal = Terminal.open(open_page, server, slug)
    terminal.fill_ticket(contract="FKLIM2")
    return terminal


def test_a_click_on_an_offer_leads_to_a_fill_a_position_and_its_profit(terminal, other):
    terminal.fill_ticket("Sell", contract="FKLIK2", type="market")
    terminal.quotes.get_by_role("button", name="Buy FKLIM2 at 1601.0").click()
    expect(terminal.field("Quantity")).to_be_focused()
    terminal.page.keyboard.type("3")
    expect(terminal.send_button).to_have_text("Buy 3 FKLIM2 @ 1601.0")
    expect(terminal.ticket).to_contain_text("RM 240,150.00")
    terminal.page.keyboard.press("Enter")

    terminal.expect_message("Bought 3 FKLIM2")
    terminal.expect_rows(terminal.fills, "Buy FKLIM2 3 1601.0")
    terminal.expect_rows(terminal.tape, "FKLIM2 1601.0 3 Buy")
    quote = "FKLIM2 Jun 2012 Open 10 1599.0 1601.0 7 1601.0 +1.0 3"
    terminal.expect_rows(terminal.quotes, "FKLIK2", quote, "FKLIU2", "FKLIZ2")

    terminal.depth.get_by_role("button", name="Sell FKLIM2 at 1599.0").click()
    terminal.place("Sell", quantity=1)
    terminal.expect_rows(terminal.positions, "FKLIM2 Long 2 1601.00 1599.0 -100.00 -200.00")

    other.place("buy", 8, "1602")
    terminal.expect_rows(terminal.positions, "FKLIM2 Long 2 1601.00 1602.0 -100.00 +100.00")
    expect(terminal.positions.get_by_role("row", name="Total")).to_contain_text("-100.00+100.00")
    expect(terminal.positions).to_contain_text("Profit RM 0.00")


def test_the_ticket_places_every_type_and_qualifier(terminal):
    def place(number, side, **fields):
        terminal.place(side, **fields)
        terminal.expect_message(f"Order {number} placed")

    place(4, "Buy", quantity=9, price=1598, validity="gtc", display=2)
    place(5, "Buy", price=1597, validity="gtd", good_until="2012-05-25", display="")
    place(6, "Sell", quantity=1, type="stop", trigger=1590, validity="day")
    place(7, "Buy", type="stop-limit", trigger=1610, price=1611)
    place(8, "Buy", type="market", quantity=2)
    place(9, "Buy", type="market-limit", quantity=9)
    place(10, "Buy", type="limit", price=1602, quantity=11, validity="fok")
    place(11, "Buy", validity="day", minimum=11)
    place(12, "Buy", validity="fak", minimum="")

    terminal.expect_rows(
        terminal.orders,
        "Buy FKLIM2 0/9 1598.0 Limit · GTC · show 2 Working",
        "Buy FKLIM2 0/9 1597.0 Limit · GTD 2012-05-25 Working",
        "Sell FKLIM2 0/1 1570.0 Stop 1590.0 · Day Waiting",
        "Buy FKLIM2 0/1 1611.0 Stop-limit 1610.0 · Day Waiting",
        "Buy FKLIM2 8/9 1601.0 Market-limit · Day Working",
    )
    terminal.show_orders("Finished")
    terminal.expect_rows(
        terminal.orders,
        "10/11 1602.0 Limit · FAK Cancelled. Fill and kill",
        "0/11 1602.0 Limit · Day · min 11 Cancelled. Minimum quantity",
        "0/11 1602.0 Limit · FOK Cancelled. Fill or kill",
        "2/2 1621.0 Market · Day Filled at 1601.0",
    )


def test_a_rejection_gives_its_sentence_and_leaves_the_order_to_be_corrected(terminal):
    terminal.place("Buy", quantity="1.5", price=1641)
    expect(terminal.ticket.get_by_role("alert")).to_contain_text("whole number of lots")
    expect(terminal.field("Quantity")).to_be_focused()

    terminal.place("Buy", quantity=1)
    terminal.send_anyway()
    terminal.expect_message("A buy at 1641.0 is above the price band, which ends at 1640.0")
    expect(terminal.messages.first).to_contain_text("price_band")
    expect(terminal.field("Price")).to_have_value("1641")
    expect(terminal.depth).to_contain_text("Band1560.0 – 1640.0")


def test_an_order_is_marked_in_the_book_then_amended_and_cancelled(terminal):
    terminal.enter("buy 4 FKLIM2 @ 1599")
    terminal.expect_rows(
        terminal.depth, "1602.0 10 1", "1601.0 10 1", "Spread 2.0", "4 14 1599.0 2"
    )

    terminal.amend(price="1599.3")
    terminal.expect_message("off the tick of 0.5")
    terminal.ticket.get_by_role("button", name="Raise price").click()
    terminal.fill_ticket(total_quantity=6)
    terminal.send_button.click()
    terminal.expect_rows(terminal.orders, "Buy FKLIM2 0/6 1599.5")

    terminal.cancel()
    expect(terminal.orders).to_contain_text("No working orders")
    terminal.show_orders("Finished")
    terminal.expect_rows(terminal.orders, "0/6 1599.5 … Cancelled on request")


def test_an_amendment_of_an_order_that_fills_meanwhile_cannot_be_sent(terminal, other):
    terminal.enter("buy 4 FKLIM2 @ 1600")
    terminal.order_buttons("Amend").click()
    other.place("sell", 4, "1600")
    expect(terminal.send_button).to_have_text("Order 4 has finished")
    expect(terminal.send_button).to_be_disabled()


def test_a_stop_is_amended_and_its_election_announced(terminal, other):
    terminal.enter("buy 1 FKLIM2 stop 1602 @ 1603")
    terminal.amend(trigger=1601)
    terminal.expect_rows(terminal.orders, "Stop-limit 1601.0 · Day Waiting")
    other.place("buy", 1, "1601")
    terminal.expect_message("Stop order 4 elected")
    terminal.expect_message("Bought 1 FKLIM2")


def test_quick_entry_takes_script_lines_and_recalls_them(terminal):
    terminal.enter("buy 2 fklim2 @ 1598 gtc as dip", "amend dip quantity 3")
    terminal.expect_rows(terminal.orders, "4 dip … Buy FKLIM2 0/3 1598.0")

    markup = "<img src=x> buy"
    terminal.send_line(markup)
    terminal.expect_message(f"Rejected: {markup}")
    expect(terminal.quick_entry).to_have_value(markup)

    terminal.page.reload()
    terminal.wait_until_live()
    for line in [markup, "amend dip quantity 3"]:
        terminal.quick_entry.press("ArrowUp")
        expect(terminal.quick_entry).to_have_value(line)
    terminal.enter("cancel dip")
    terminal.expect_rows(terminal.orders)


def test_a_round_trip_by_keyboard_alone(open_page, server, slug, other):
    terminal = Terminal.open(open_page, server, slug)
    press = terminal.type_keys

    press("] s 2 Tab ArrowUp Shift+ArrowUp ArrowDown Enter")
    terminal.expect_rows(terminal.orders, "Sell FKLIM2 0/2 1604.5")
    press("o ArrowDown Enter 3 Enter")
    terminal.expect_rows(terminal.orders, "Sell FKLIM2 0/3 1604.5")
    expect(terminal.orders.get_by_role("group")).to_be_focused()
    press("ArrowDown ArrowRight Enter")
    terminal.expect_rows(terminal.depth, "1602.0", "1601.0", "Spread", "1599.0")

    press("d ArrowDown ArrowDown Enter Enter")
    terminal.expect_rows(terminal.positions, "FKLIM2 Long 2 1601.00")
    press("/")
    terminal.page.keyboard.type("sell 2 FKLIM2 market\n")
    terminal.expect_rows(terminal.positions, "FKLIM2 Flat … -200.00 0.00")

    press("Escape Shift+?")
    expect(terminal.page.get_by_role("dialog", name="Help")).to_be_visible()
    press("Escape")
    expect(terminal.page.get_by_role("dialog", name="Help")).to_be_hidden()


def test_a_double_click_or_a_held_key_sends_one_request(terminal):
    mouse, keyboard = terminal.page.mouse, terminal.page.keyboard

    def second_click():
        """Only after the first is answered, when nothing else would stop it."""
        mouse.down(click_count=2)
        mouse.up(click_count=2)

    terminal.place("Buy", price=1590)
    terminal.expect_message("Order 4 placed")
    second_click()

    terminal.fill_ticket(price=1591)
    keyboard.down("Enter")
    terminal.expect_message("Order 5 placed")
    keyboard.down("Enter")
    keyboard.up("Enter")
    terminal.expect_rows(terminal.orders, "1590.0", "1591.0")

    terminal.cancel()
    terminal.expect_rows(terminal.orders, "1591.0")
    second_click()
    terminal.enter("buy 1 FKLIM2 @ 1592")
    terminal.expect_rows(terminal.orders, "5 … 1591.0", "6 … 1592.0")


def test_a_dealer_with_two_accounts_chooses_between_them(open_page, server, slug, other):
    server.python(
        "from exchange.models import Account\n"
        f"first = Account.objects.get(session__slug={slug!r}, name='dealer1')\n"
        "Account.objects.create(session=first.session, dealer=first.dealer, name='house')"
    )
    terminal = Terminal.open(open_page, server, slug)
    terminal.place("Buy", contract="FKLIM2", account="house", price=1601)
    terminal.expect_rows(terminal.positions, "FKLIM2 house Long 1")
    terminal.enter("buy 1 FKLIM2 @ 1595")
    terminal.expect_rows(terminal.orders, "house Buy")
    terminal.amend(account="dealer1")
    terminal.expect_rows(terminal.orders, "dealer1 Buy")


def test_an_order_that_fills_keeps_its_row_while_the_pointer_is_over_the_orders(terminal, other):
    terminal.enter("buy 1 FKLIM2 @ 1600", "buy 1 FKLIM2 @ 1595")
    first, second = (terminal.orders.get_by_label(f"Cancel order {number}") for number in (4, 5))
    first.hover()
    place = second.bounding_box()
    other.place("sell", 1, "1600")
    terminal.expect_rows(terminal.orders, "1600.0 … Filled", "1595.0 … Working")
    expect(first).to_be_disabled()
    assert second.bounding_box() == place

    terminal.clock.hover()
    terminal.expect_rows(terminal.orders, "1595.0")
