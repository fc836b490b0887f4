"""The ladder with a position, a queued order and a bracket."""

from playwright.sync_api import expect

from tests.browser.terminal_page import Terminal
from tests.browser.test_ladder import Ladder


def take(page, save):
    page.keyboard.press("l")
    ladder = Ladder(Terminal(page))

    def click(column, ticks_up):
        middle = ladder.prices.count() // 2
        ladder.cell(column, ladder.prices.nth(middle - ticks_up).inner_text()).click()

    ladder.button("Centre").click()
    ladder.button("5").click()
    ladder.button("Buy market").click()
    expect(ladder.button("Flatten")).to_be_enabled()
    click("offers", 4)
    ladder.button("2").click()
    ladder.button("Bracket").click()
    ladder.panel.get_by_label("Target, in ticks").fill("9")
    ladder.panel.get_by_label("Stop, in ticks").fill("4")
    click("bids", -3)
    expect(ladder.grid).to_contain_text("B·stop")
    save("ladder", ladder.panel)
    ladder.button("Cancel all").click()
    ladder.button("Limit").click()
