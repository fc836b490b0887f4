"""Replaying a session, watching a dealer and branching, as an instructor does them."""

import re

from playwright.sync_api import expect

from tests.browser.terminal_page import Terminal, use_layout
from tests.harness.server import eventually


def test_an_instructor_watches_replays_and_branches(server, open_page):
    slug = server.new_session(speed=20)
    teacher, buyer, seller = (server.api(e, slug) for e in ("instructor", "dealer1", "dealer2"))
    for user in ("instructor", "dealer1"):
        use_layout(server, user)
    page = open_page(server, "instructor", f"/s/{slug}/watch/dealer1/")
    terminal = Terminal(page)
    expect(terminal.connection).to_have_text("Watching")
    expect(terminal.notice).to_contain_text("the screen of dealer1, live")
    buyer.place("buy", 5, "1600")
    expect(terminal.orders).to_contain_text("1600.0")

    for lots in (2, 3):
        last = seller.place("sell", lots, "1600")["placed_at"]
        eventually(lambda last=last: teacher.read("")["clock"]["time"][:19] > last[:19])
    teacher.control("end")

    page.get_by_role("link", name="Replay this seat").click()
    bar, trades = page.get_by_role("region", name="Replay"), terminal.tape.locator("tbody tr")
    expect(terminal.connection).to_have_text("Replay")
    expect(terminal.clock).to_have_text("09:00:00")
    expect(terminal.ticket.get_by_role("button", name="Nothing can be sent")).to_be_disabled()
    traded = trades.filter(has_text="1600.0")
    for button, shown in (("Next fill", 1), ("Next fill", 2), ("Previous fill", 1)):
        bar.get_by_role("button", name=button).click()
        expect(traded).to_have_count(shown)
    moment = terminal.clock.inner_text()
    expect(page).to_have_url(re.compile(f"seat=dealer1&at=2012-05-21T{moment}"))
    page.reload()
    expect(terminal.clock).to_have_text(moment)
    expect(terminal.orders).to_contain_text("1600.0")
    assert terminal.accessibility_faults() == []

    bar.get_by_label("Go to a time").fill("9:00")
    page.keyboard.press("Enter")
    expect(traded).to_have_count(0)
    page.keyboard.press("<")
    expect(terminal.notice).to_contain_text("no earlier fill")
    bar.get_by_label("Speed").select_option("600")
    bar.get_by_role("button", name="Play").click()
    expect(traded).to_have_count(2)
    expect(bar.get_by_role("button", name="Play")).to_be_visible()

    for shown in (2, 1):
        bar.get_by_role("button", name="Previous fill").click()
        expect(traded).to_have_count(shown)
    bar.get_by_role("button", name="Branch").click()
    page.get_by_role("button", name="Make the branch").click()
    expect(page.get_by_role("link", name="Open its control panel")).to_be_visible()
    [order] = server.api("dealer1", f"{slug}-branch").every("orders/")
    assert (order["status"], order["filled"]) == ("working", 2)
