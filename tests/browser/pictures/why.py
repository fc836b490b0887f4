from playwright.sync_api import expect

from tests.browser.terminal_page import Terminal


def take(page, save):
    terminal = Terminal(page)
    symbol = terminal.field("Contract").input_value()
    terminal.enter(*(f"{order} {symbol} market" for order in ("buy 2", "sell 3", "buy 4", "buy 9")))
    terminal.show_orders("Finished")
    terminal.orders.get_by_role("button", name="Why?").first.click()
    why = page.get_by_role("dialog", name="Why?")
    expect(why.get_by_role("list")).to_be_visible()
    save("why-history", why)
    page.keyboard.press("Escape")

    terminal.show("Fills")
    terminal.press(terminal.fills, "Price")
    terminal.press(terminal.fills, "Filter and export")
    page.keyboard.type("buy")
    save("why-blotter", terminal.fills)
