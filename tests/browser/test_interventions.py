"""The operator intervenes from the desk, and a dealer's terminal follows without a reload."""

import re

from playwright.sync_api import expect

from tests.browser.terminal_page import Terminal, prefer
from tests.harness.server import eventually


def review(desk, action, reason="A fault in the feed", **fields):
    desk.get_by_role("group", name="Action").get_by_role("button", name=action).click()
    for label, value in fields.items():
        named = re.compile(label.replace("_", " "))  # which, unlike a string, minds the case
        field = desk.locator(".intervention-fields").get_by_label(named)
        field.select_option(value) if label == "Account" else field.fill(value)
    desk.get_by_label("Reason, as it is announced").fill(reason)
    desk.get_by_role("button", name="Review").click()


def confirm(desk, *says):
    dialog = desk.locator("dialog[open]")
    for words in says:
        expect(dialog).to_contain_text(words)
    dialog.get_by_role("button", name="Confirm").click()
    expect(dialog).to_have_count(0)


def test_the_operator_intervenes_and_a_dropped_terminal_loses_its_day_orders(server, open_page):
    slug = server.new_session()
    dealer = server.api("dealer1", slug)
    terminal = Terminal.open(open_page, server, slug)
    desk = open_page(server, "instructor", f"/s/{slug}/desk/#interventions")
    in_force = desk.get_by_role("region", name="In force")
    for price in ("1590", "1591"):
        dealer.place("buy", 1, price)

    desk.get_by_role("combobox", name="Scope").select_option("FKLI")
    review(desk, "Halt", "A <b>fire</b> drill")
    confirm(desk, "FKLI is halted until further notice", "It cancels no orders")
    expect(terminal.alerts).to_contain_text("The operator: FKLI")
    expect(terminal.alerts).to_contain_text("Reason: A <b>fire</b> drill.")
    expect(terminal.phase).to_contain_text("Halted")
    expect(in_force).to_contain_text("halted since 09:0")

    review(desk, "Reopen", minutes="0")
    expect(desk.get_by_role("alert")).to_contain_text("from 1 to 60 minutes, not 0")
    review(desk, "Cancel orders", Account="dealer1")
    confirm(desk, "it cancels 2 orders")
    assert [each["status"] for each in dealer.every("orders/")] == ["cancelled"] * 2
    review(desk, "Holiday", Day="2012-05-31", Value_of_FKLIK2="1620")
    confirm(desk, "settles on FKLIK2 at 1620.0")
    expect(in_force).to_contain_text("2012-05-31")
    review(desk, "Reopen")
    confirm(desk, "after a pre-open of 5 minutes")
    expect(terminal.phase).to_contain_text("Pre-open")

    try:
        terminal.type_keys("Control+,")
        terminal.page.get_by_role("radio", name="Warnings and sounds").check()
        terminal.page.get_by_label("Cancel the day orders entered through it").check()
        terminal.page.keyboard.press("Escape")
        terminal.enter("buy 1 FKLIM2 @ 1595", "buy 1 FKLIM2 @ 1594 gtc")
        terminal.page.goto("about:blank")
        eventually(lambda: dealer.read("orders/3/")["status"] == "cancelled", "the drop")
        assert dealer.read("orders/4/")["status"] == "working"
    finally:
        terminal.page.close()
        prefer(server, "dealer1", "safety")
