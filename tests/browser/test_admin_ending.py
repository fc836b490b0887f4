"""Moving the clock and ending a session from the control panel, in Chromium."""

from playwright.sync_api import expect


def test_a_class_goes_to_the_next_day_and_is_settled_before_it_ends(server, open_page):
    slug = server.new_session(at="16:00", starting_cash="50000")
    server.api("dealer1", slug).place("buy", 2, "1600")
    server.api("dealer2", slug).place("sell", 2, "1600")
    page = open_page(server, "instructor")
    page.get_by_role("link", name=f"Manage {slug.replace('-', ' ').title()}", exact=True).click()
    settlement = page.get_by_role("status", name="Settlement")

    page.get_by_label("Date to go to").fill("2012-05-22")
    page.get_by_role("button", name="Go to this time").click()
    expect(settlement).to_contain_text("Mon 21 May is settled, with no margin", timeout=30_000)
    expect(page.get_by_role("timer")).to_contain_text("09:00")

    page.get_by_role("link", name="End…").click()
    expect(page.get_by_text("Tue 22 May 2012 has not been settled.")).to_be_visible()

    page.get_by_role("button", name="Settle today, then end").click()
    expect(settlement).to_contain_text("Tue 22 May is settled", timeout=30_000)
    expect(page.get_by_text("The session has ended.")).to_be_visible()

    settlement.get_by_role("link", name="Statements").click()
    page.get_by_role("link", name="Print all").first.click()
    expect(page.get_by_role("heading", name="Daily statement")).to_have_count(2)
    head = page.get_by_text("Account dealer2 · 22 May 2012")
    expect(head).to_be_hidden()
    page.emulate_media(media="print")
    expect(head).to_be_visible()
