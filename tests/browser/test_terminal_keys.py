"""Dealing by keyboard, and what stands between a key and the market."""

import re

import pytest
from playwright.sync_api import expect

from tests.browser.terminal_page import Terminal, prefer, use_layout
from tests.browser.test_terminal_line import Line
from tests.harness.server import eventually


@pytest.fixture
def slug(server):
    slug = server.new_session()
    for side, price in [("buy", "1599"), ("sell", "1601"), ("sell", "1602")]:
        server.api("dealer2", slug).place(side, 10, price)
    yield slug
    for name in ("keys", "safety", "price-alerts"):
        prefer(server, "dealer1", name)


def saved(server, name):
    found = server.api("dealer1").get(f"{server.url}/api/v1/preferences/").json()["preferences"]
    return found.get(name, {}).get("data")


def command(page, words):
    page.keyboard.press("Control+k")
    expect(page.get_by_role("combobox", name="Command or contract")).to_be_focused()
    page.keyboard.type(f"{words}\n")


def answer(question, button):
    """A question takes no Enter in its first moment, so this presses until it has gone."""
    question.get_by_role("button", name=button).focus()
    eventually(lambda: question.page.keyboard.press("Enter") or question.is_hidden())


def test_a_round_trip_by_the_trading_keys_with_one_changed(open_page, server, slug):
    terminal = Terminal.open(open_page, server, slug)
    page, press = terminal.page, terminal.type_keys
    settings = page.get_by_role("dialog", name="Settings")

    command(page, "keys warn")
    press("Tab Tab")
    expect(settings.get_by_role("button", name="Join the bid")).to_be_focused()
    press("Enter Alt+d")
    expect(settings.get_by_role("status")).to_contain_text("Alt+D belongs to the browser")
    press("Alt+l")
    expect(settings.get_by_role("status")).to_contain_text("Alt+L is already “Lift the offer")
    press("Alt+k")
    expect(settings.get_by_role("button", name="Join the bid (buy) Alt K")).to_be_focused()
    assert not terminal.accessibility_faults()
    press("Escape")
    eventually(lambda: saved(server, "keys") == {"join-bid": "Alt+K"})

    command(page, "fklim2")
    expect(terminal.field("Contract")).to_have_value("FKLIM2")
    press("/ 7 Alt+l Backspace Escape 2 Alt+j Alt+k")  # no key in words trades, nor the old one
    terminal.expect_rows(terminal.orders, "Buy FKLIM2 0/2 1599.0")
    press("Alt+ArrowUp Alt+ArrowUp")
    terminal.expect_rows(terminal.orders, "Buy FKLIM2 0/2 1600.0")
    press("Alt+l")
    terminal.expect_rows(terminal.positions, "FKLIM2 Long 2 1601.00")
    press("Alt+p")
    terminal.expect_rows(terminal.positions, "FKLIM2 Flat … -200.00")
    terminal.expect_rows(terminal.orders)
    press("Alt+ArrowUp")
    terminal.expect_message("You have no order to move in FKLIM2.")


def test_warnings_and_double_presses(open_page, server, slug):
    use_layout(server, "dealer1")
    page = open_page(server, "dealer1", path=None)
    line = Line(page)
    page.goto(f"{server.url}/s/{slug}/")
    terminal = Terminal(page).wait_until_live()
    terminal.fill_ticket(contract="FKLIM2")
    press, question = terminal.type_keys, page.get_by_role("alertdialog")

    def sizes():
        return sorted(order["quantity"] for order in server.api("dealer1", slug).every("orders/"))

    terminal.quick_entry.fill("bu")
    press("Tab")
    page.keyboard.type("60 fklim")
    expect(page.get_by_role("listbox").get_by_role("option").first).to_contain_text("FKLIM2")
    press("Tab")
    page.keyboard.type("@ 1590")
    reading = page.get_by_role("status", name="Understood as")
    expect(reading).to_contain_text("Buy 60 FKLIM2 at a limit of 1590, for the day.")
    press("Enter Enter")
    expect(question).to_contain_text("60 lots is more than your warning size of 50.")
    assert not terminal.accessibility_faults()
    question.get_by_role("button", name="Send anyway").dblclick()
    expect(terminal.quick_entry).to_have_value("")

    terminal.quick_entry.fill("buy 1 FKLIM2 @ 1590 target 1585 stop-loss 1580")
    expect(reading).to_contain_text("The target, 1585, must be above the entry, 1590.")

    terminal.send_line("sell 1 FKLIM2 @ 1580")
    expect(question).to_contain_text("A sell at 1580 is 38 ticks below the best bid, 1599.0.")
    press("Escape")
    expect(terminal.quick_entry).to_have_value("sell 1 FKLIM2 @ 1580")
    terminal.quick_entry.blur()

    # In one task, so that a slow machine can't make two deliberate presses of them.
    page.evaluate(
        """() => [false, false, true].forEach((repeat) => document.body.dispatchEvent(
            new KeyboardEvent("keydown", {key: "l", altKey: true, bubbles: true, repeat})))"""
    )
    terminal.expect_message("Not sent twice: Buy 1 FKLIM2 @ 1601.0")
    terminal.expect_rows(terminal.positions, "FKLIM2 Long 1")
    assert sizes() == [1, 60]

    line.loses = {"snapshot"}
    line.browser.send('{"type": "resync"}')
    expect(page.get_by_text("Stale", exact=True).first).to_be_visible()
    press("Alt+z")
    terminal.expect_message(re.compile("cancelled", re.IGNORECASE))
    press("3 Alt+j")
    expect(question).to_contain_text("The prices of FKLIM2 are stale")
    expect(question.get_by_role("button", name="Don't send")).to_be_focused()
    answer(question, "Send anyway")
    terminal.expect_message("Buy 5 FKLIM2 @ 1599.0")
    assert sizes() == [1, 5, 60]
