"""A bracket in the ticket, and the panel of held orders."""

from playwright.sync_api import expect

from tests.browser.terminal_page import Terminal
from tests.browser.test_held_orders import enter_bracket, show_held


def take(page, save):
    terminal = Terminal(page)
    held = show_held(terminal)
    terminal.fill_ticket("Buy", type="limit", price="")
    terminal.field("Price").press("ArrowUp")  # to the mark
    mark = round(float(terminal.field("Price").input_value()))
    enter_bracket(terminal, 2, mark - 3, mark + 8, mark - 9)
    expect(held).to_contain_text("Bracket")
    save("held-ticket", terminal.ticket)
    terminal.place("Sell", type="oco", quantity=3, price=mark + 7, trigger=mark - 8)
    expect(held).to_contain_text("OCO")
    terminal.place("Sell", type="trailing-stop", quantity=1, trail_by=6)
    expect(held).to_contain_text("Trailing stop")
    save("held-orders", held)
    terminal.enter("cancel-all")
    terminal.fill_ticket("Buy", trail_by="", type="limit")
