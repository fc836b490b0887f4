"""A student works a drill on a phone, by keyboard, and the instructor sees it."""

from playwright.sync_api import expect

from tests.browser.terminal_page import Terminal


def test_a_drill_from_the_home_page_to_the_instructors_tab(open_page, server):
    slug = server.new_session(start=False)
    page = open_page(server, "dealer1", width=390)
    page.get_by_role("link", name="Choose a drill").click()
    page.get_by_role("link", name="Level 1 Today’s trades").click()
    point, _, settlement = page.locator(".facts dd").all_inner_texts()
    points = 0
    for row in page.locator(".question tbody tr").all_inner_texts():
        *_, side, lots, price = row.split()
        points += int(lots) * (1 if side == "Buy" else -1) * (float(settlement) - float(price))
    page.get_by_label("Variation (RM)").fill("a lot")
    page.keyboard.press("Enter")
    expect(page.get_by_role("alert")).to_contain_text("is not a number")
    expect(page.get_by_label("Variation (RM)")).to_be_focused()
    assert Terminal(page).accessibility_faults() == []

    page.keyboard.press("Control+A")
    page.keyboard.type(f"RM {points * float(point[2:]):,.2f}\n")
    expect(page.get_by_role("heading", name="Right")).to_be_visible()
    expect(page.get_by_role("link", name="Next exercise")).to_be_focused()
    assert page.evaluate("document.documentElement.scrollWidth") <= 390
    assert Terminal(page).accessibility_faults() == []
    page.keyboard.press("Enter")
    expect(page.get_by_role("button", name="Mark my answer")).to_be_visible()

    admin = open_page(server, "instructor", f"/s/{slug}/marks/")
    admin.get_by_role("link", name="Drills").click()
    expect(admin.get_by_role("row").filter(has_text="dealer1")).to_contain_text("100% of 1")
    assert Terminal(admin).accessibility_faults(only_serious=True) == []
    admin.get_by_role("link", name="dealer1").click()
    expect(admin.get_by_role("link", name="A day’s variation, level 1")).to_be_visible()
    assert Terminal(admin).accessibility_faults(only_serious=True) == []
