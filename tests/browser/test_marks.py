"""The instructor dismisses a flag, and the student reads the report."""

from playwright.sync_api import expect

from tests.browser.terminal_page import Terminal


def test_from_the_leaderboard_to_a_students_report(open_page, server):
    slug = server.new_session()
    instructor, one, two = (server.api(e, slug) for e in ("instructor", "dealer1", "dealer2"))
    admin = open_page(server, "instructor", f"/s/{slug}/marks/")
    for buyer, seller, price in ((one, two, "1600"), (two, one, "1604"), (one, one, "1604")):
        buyer.place("buy", 2, price)
        seller.place("sell", 2, price)
    expect(admin.get_by_role("row").filter(has_text="dealer1")).to_contain_text("360.00")
    admin.get_by_role("link", name="Flags of dealer1: 1").click()
    admin.get_by_label("Reason").fill("A slip of the hand")
    admin.get_by_role("button", name="Dismiss").click()
    expect(admin.get_by_role("button", name="Reinstate")).to_be_visible()
    instructor.control("end")

    page = open_page(server, "dealer1", width=390)
    page.get_by_role("link", name=f"Marks of {slug.replace('-', ' ').title()}", exact=True).click()
    expect(page.get_by_text("Dismissed: A slip of the hand")).to_be_visible()
    expect(page.get_by_role("region", name="Your trades in FKLIM2").locator("path")).to_have_count(
        4
    )
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    assert Terminal(page).accessibility_faults() == []
