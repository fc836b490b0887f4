"""The terminal through a session's states and a day's phases."""

from playwright.sync_api import expect

from tests.browser.terminal_page import Terminal


def test_a_session_from_draft_to_its_end(open_page, server):
    slug = server.new_session(start=False, name="<b>Class</b> & co")
    instructor = server.api("instructor", slug)
    terminal = Terminal.open(open_page, server, slug)
    expect(terminal.page.get_by_role("heading", level=1)).to_have_text("<b>Class</b> & co")
    expect(terminal.notice).to_contain_text("has not started")
    expect(terminal.quotes).to_contain_text("listed when the instructor starts")
    assert terminal.accessibility_faults() == []

    instructor.control("start")
    expect(terminal.phase).to_have_text("Open")
    expect(terminal.clock).not_to_have_text("09:00:00")
    expect(terminal.page.get_by_role("banner")).to_contain_text("Lunch at 12:45")
    terminal.enter("buy 1 FKLIM2 @ 1590", "buy 1 FKLIM2 @ 1591")

    paused = instructor.control("pause")
    expect(terminal.notice).to_contain_text("paused")
    expect(terminal.clock).to_have_text(paused["time"][11:19])
    expect(terminal.send_button).to_be_disabled()
    terminal.cancel()
    terminal.expect_rows(terminal.orders, "1591.0")

    instructor.control("end")
    expect(terminal.notice).to_contain_text("has ended")
    terminal.show_orders("Finished")
    terminal.expect_rows(terminal.orders, "1591.0 … The session ended.", "1590.0")


def test_pre_open_shows_the_auction_to_come_and_then_its_fill(open_page, server):
    slug = server.new_session(at="08:20")
    instructor = server.api("instructor", slug)
    terminal = Terminal.open(open_page, server, slug)
    terminal.quotes.get_by_role("button", name="FKLIM2", exact=True).click()
    expect(terminal.phase).to_have_text("Pre-open")
    terminal.expect_rows(terminal.depth, "No match yet")

    terminal.enter("buy 5 FKLIM2 @ 1602")
    server.api("dealer2", slug).place("sell", 3, "1601")
    terminal.expect_rows(terminal.depth, "1601.0 3", "Indicative 1602.0 3 lots", "5 5 1602.0")

    instructor.control("skip")
    expect(terminal.phase).to_have_text("No-cancel")
    for action in ("Amend", "Cancel"):
        expect(terminal.orders.get_by_role("button", name=action)).to_be_disabled()
    expect(terminal.send_button).to_be_enabled()
    instructor.control("skip")
    expect(terminal.phase).to_have_text("Open")
    terminal.expect_message("filled 3 @ 1602.0 in the auction")
    terminal.expect_rows(terminal.tape, "08:45:00 FKLIM2 1602.0 3 Auction")


def test_an_instructor_with_no_account_watches(open_page, server):
    slug = server.new_session()
    terminal = Terminal.open(open_page, server, slug, "instructor")
    server.api("dealer1", slug).place("buy", 4, "1599", symbol="FKLIK2")
    terminal.expect_rows(terminal.depth, "No trade yet", "4 1599.0 1")
    expect(terminal.ticket).to_contain_text("Watching only")
    expect(terminal.send_button).to_have_count(0)
    expect(terminal.quick_entry).to_be_disabled()
    expect(terminal.page.get_by_role("link", name="Manage")).to_be_visible()
