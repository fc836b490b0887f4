"""From the library to a lesson's control room, in Chromium."""

from playwright.sync_api import expect

from tests.browser.terminal_page import Terminal


def test_a_scenario_is_copied_corrected_and_launched(server, open_page):
    page = open_page(server, "instructor", "/admin/exchange/scenario/first-orders/")
    page.get_by_role("button", name="Copy to edit").click()
    page.get_by_label("Length").fill("soon")
    page.get_by_role("button", name="Save").click()
    expect(page.get_by_label("Length")).to_have_attribute("aria-invalid", "true")
    expect(page.get_by_label("Length")).to_be_focused()
    assert Terminal(page).accessibility_faults(only_serious=True) == []

    page.get_by_role("link", name="Source").click()
    page.get_by_role("link", name="Line ").click()
    expect(page.get_by_label("The scenario’s text")).to_be_focused()
    page.keyboard.insert_text('length = "20m"')
    page.get_by_role("button", name="Save").click()

    page.get_by_role("link", name="Start a lesson").click()
    page.get_by_role("radio", name="Heats").check()
    page.get_by_role("spinbutton", name="Heats").fill("2")
    page.get_by_role("button", name="Make the lesson").click()
    expect(page.get_by_role("link", name="First orders (copy), heat 2")).to_be_visible()
    page.get_by_role("link", name="Open the control room").click()
    expect(page.get_by_role("button", name="Start", exact=True)).to_be_visible()
