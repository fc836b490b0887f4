"""The pages around the terminal, in Chromium."""

from playwright.sync_api import expect

from tests.browser.terminal_page import Terminal


def sign_in(page, name, password):
    page.get_by_label("User name").fill(name)
    page.get_by_label("Password").fill(password)
    page.get_by_role("button", name="Sign in").click()


def test_a_dealer_signs_in_opens_a_session_and_signs_out(server, open_page):
    page = open_page(server)
    sign_in(page, "dealer1", "wrong")
    expect(page.get_by_role("alert")).to_contain_text("don’t match")
    sign_in(page, "dealer1", server.passwords["dealer1"])

    page.get_by_role("link", name="Demo", exact=True).click()
    Terminal(page).wait_until_live()
    page.go_back()
    page.get_by_role("button", name="Sign out").click()
    expect(page.get_by_role("heading", name="Sign in")).to_be_visible()


def test_the_lock_out_page_states_the_limit(server, open_page):
    page = open_page(server)
    for _ in range(5):
        with page.expect_navigation() as answer:
            sign_in(page, "nobody", "wrong")
    assert answer.value.status == 429
    expect(page.get_by_text("After 5 wrong passwords")).to_contain_text("5 minutes")


def test_every_page_fits_a_phone_and_is_accessible_in_both_themes(server, open_page):
    page = open_page(server, "instructor", None, width=360, height=740)
    for path in ("/", "/sign-in/", "/join/", "/join/WRONG/", "/password/", "/nowhere/", "/s/none/"):
        page.goto(server.url + path)
        expect(page.get_by_role("contentinfo")).to_contain_text("not affiliated with any exchange")
        assert page.evaluate("document.documentElement.scrollWidth") == 360, path
        for theme in ("dark", "light"):
            page.evaluate("theme => document.documentElement.dataset.theme = theme", theme)
            assert Terminal(page).accessibility_faults() == [], (path, theme)
