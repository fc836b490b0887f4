"""The dock, saved layouts, watchlists, the phone and the guided first trade."""

import json

import pytest
from playwright.sync_api import expect

from tests.browser.terminal_page import OPTIONS, Terminal, prefer, use_layout
from tests.harness.server import eventually

PHONE = {"width": 390, "height": 844, "has_touch": True, "is_mobile": True}


@pytest.fixture
def slug(server):
    slug = server.new_session(listings=[*OPTIONS, {"product": "FGLD", "reference": "160"}])
    other = server.api("dealer2", slug)
    other.place("sell", 5, "1601", symbol="FKLIK2")
    other.place("buy", 5, "1599", symbol="FKLIK2")
    return slug


def saved(server, name):
    everything = server.api("dealer1").read(f"{server.url}/api/v1/preferences/")
    return json.dumps(everything["preferences"].get(name))


def group_of(terminal, tab):
    return terminal.page.locator(".dv-groupview").filter(has=terminal.tab(tab))


def test_a_changed_layout_and_its_pin_come_back_in_a_new_profile(open_page, server, slug):
    terminal = Terminal.open(open_page, server, slug)
    page = terminal.page
    terminal.press(page, "Pin Depth to its contract")
    terminal.choose("FKLIM2")
    expect(terminal.depth).to_contain_text("1601.0")
    terminal.add_panel("Depth")
    expect(terminal.depth.get_by_role("table", name="Book of FKLIM2")).to_be_visible()

    terminal.tab("Fills").drag_to(terminal.orders)
    expect(group_of(terminal, "Orders").get_by_role("tab")).to_have_text(["Orders", "Fills"])
    expect(terminal.orders).to_have_count(0)
    terminal.pick("Arrange Time and sales", "Close")
    terminal.tab("Messages").click()
    terminal.type_keys("\\ m m m Enter")
    expect(group_of(terminal, "Ticket").get_by_role("tab")).to_have_text(["Ticket", "Messages"])
    terminal.type_keys("p z")
    expect(terminal.quotes).to_have_count(0)
    terminal.type_keys("z")
    terminal.pick("Layout", "Save as…")
    page.keyboard.type("Classic\n")
    expect(page.get_by_role("dialog")).to_contain_text("The name Classic is taken.")
    page.get_by_label("Name", exact=True).fill("<b>Mine")
    terminal.type_keys("Enter")
    eventually(lambda: "<b>Mine" in saved(server, "layouts"))

    again = Terminal(open_page(server, "dealer1", f"/s/{slug}/")).wait_until_live()
    expect(again.page.get_by_role("button", name="Layout: <b>Mine")).to_be_visible()
    tabs = page.get_by_role("tab")
    expect(again.page.get_by_role("tab")).to_have_text(tabs.all_text_contents())
    assert again.fills.bounding_box() == pytest.approx(terminal.fills.bounding_box(), abs=4)
    again.choose("FGLDK2")
    for symbol in ("FKLIK2", "FGLDK2"):
        expect(again.depth.get_by_role("table", name=f"Book of {symbol}")).to_be_visible()
    again.press(again.page.locator("[data-symbol=FKLIK2]"), "Pin Depth to its contract")
    expect(again.depth.get_by_role("table", name="Book of FGLDK2")).to_have_count(2)


def test_a_reload_keeps_the_contract_and_every_panels_size(open_page, server, slug):
    terminal = Terminal.open(open_page, server, slug, layout="futures")
    terminal.choose("FKLIM2")
    ladder, boxes = terminal.page.get_by_role("region", name="Ladder", exact=True), []
    for tab in ("Fills", "Held orders", "Depth chart"):
        before = saved(server, "layouts")
        terminal.tab(tab).click()
        eventually(lambda before=before: saved(server, "layouts") != before)
        boxes.append(ladder.bounding_box())
        terminal.page.reload()
        expect(ladder).to_contain_text("FKLIM2")
    assert ladder.bounding_box() == pytest.approx(boxes[0], abs=1)


def test_a_watchlist_is_live_and_lets_go_behind_another_tab(open_page, server, slug):
    use_layout(server, "dealer1")
    prefer(server, "dealer1", "layouts", changed={"futures": [{"tabs": "?"}]})
    prefer(server, "dealer1", "watchlists")
    page, sent = open_page(server, "dealer1", None), []
    page.on("websocket", lambda socket: socket.on("framesent", lambda frame: sent.append(frame)))
    page.goto(f"{server.url}/s/{slug}/")
    terminal = Terminal(page).wait_until_live()
    terminal.expect_message("A saved layout could not be read")

    terminal.show("Watchlist")
    for words in ("fklik2", "okli may 1600 put", "fklik2-fklim2", "gold"):
        terminal.watchlist.get_by_label("Add a contract").fill(words)
        terminal.type_keys("Enter")
    server.api("dealer2", slug).place("sell", 2, "17", symbol="OKLIK2 P1600")
    terminal.press(terminal.watchlist, "Remove FGLDK2")
    terminal.press(terminal.watchlist, "Move OKLIK2 P1600 up")
    rows = ["OKLIK2 P1600…17.0", "FKLIK2…1599.0 1601.0", "FKLIK2-FKLIM2"]
    terminal.expect_rows(terminal.watchlist, *rows)
    terminal.press(terminal.watchlist, "FKLIK2-FKLIM2")
    expect(terminal.field("Contract")).to_have_value("FKLIK2-FKLIM2")
    assert terminal.accessibility_faults() == []

    terminal.show("Quotes")
    expect(terminal.watchlist).to_have_count(0)
    assert {"type": "unsubscribe", "stream": "instrument:OKLIK2 P1600"} in map(json.loads, sent)


def test_the_guide_follows_a_first_trade_on_a_phone(open_page, server, slug):
    prefer(server, "dealer1", "first-trade")
    terminal = Terminal(open_page(server, "dealer1", f"/s/{slug}/", **PHONE)).wait_until_live()
    page, guide = terminal.page, terminal.guide
    views = page.get_by_role("navigation", name="Views")
    expect(guide).to_contain_text("choose a contract")
    terminal.quotes.get_by_role("button", name="FGLDK2", exact=True).tap()
    expect(guide).to_contain_text("Nobody is selling FGLDK2 yet")
    terminal.quotes.get_by_role("button", name="Buy FKLIK2 at 1601.0").tap()
    expect(terminal.send_button).to_be_in_viewport(ratio=1)
    terminal.send_button.tap()
    expect(guide).to_contain_text("You bought 1 FKLIK2")
    guide.get_by_role("button", name="Show me").tap()
    terminal.expect_rows(terminal.positions, "FKLIK2 Long 1")
    guide.get_by_role("button", name="Next").tap()
    guide.get_by_role("button", name="Fill the ticket").tap()
    expect(terminal.send_button).to_have_text("Sell 1 FKLIK2 @ 1599.0")
    terminal.send_button.tap()
    expect(guide).to_contain_text("That is a round trip")
    terminal.press(guide, "Finish")
    eventually(lambda: '"finished": true' in saved(server, "first-trade"))
    for view in ("Ladder", "Chart"):
        views.get_by_role("button", name=view).tap()
        expect(page.get_by_role("region", name=view, exact=True)).to_be_in_viewport(ratio=1)

    page.reload()
    terminal.wait_until_live()
    expect(guide).to_have_count(0)
    server.api("instructor", slug).control("pause")
    terminal.press(page, "Commands")
    page.keyboard.type("guided\n")
    expect(guide).to_contain_text("Nothing can be traded just now")
    terminal.press(guide, "Skip")
    expect(guide).to_have_count(0)
