"""The Futures layout, with a watchlist and a pinned chart."""

from playwright.sync_api import expect

from tests.browser.terminal_page import Terminal

WATCHED = ["FKLIK2", "FCPON2", "OKLIM2 C1600", "FKLIK2-FKLIM2", "MERANTI"]


def take(page, save):
    terminal = Terminal(page)
    terminal.pick("Layout", "Futures")
    terminal.pick("Layout", "Reset")
    terminal.choose("FKLIK2")
    terminal.press(page, "Pin Chart to its contract")
    terminal.show("Watchlist")
    for symbol in WATCHED:
        terminal.watchlist.get_by_label("Add a contract").fill(symbol)
        terminal.type_keys("Enter")
    terminal.press(terminal.watchlist, "FCPON2")
    expect(terminal.watchlist.get_by_role("button", name="Buy OKLIM2 C1600 at")).to_be_visible()
    save("workspace")
    terminal.pick("Layout", "Reset")
