"""A lesson from nothing to its first trades, through the screens alone."""

from playwright.sync_api import expect

from tests.browser.terminal_page import Terminal


def press(page, name):
    with page.expect_navigation():
        page.get_by_role("button", name=name, exact=True).click()


def create_session(admin):
    admin.get_by_role("link", name="New session").click()
    admin.locator("[name=name]").fill("First lesson")
    admin.get_by_label("Start date").fill("2012-05-21")
    admin.get_by_label("Start time").fill("08:15:00")
    press(admin, "Create session")
    return admin.locator(".join-code").inner_text()


def enrol(admin, name):
    admin.get_by_role("link", name="Dealers", exact=True).click()
    admin.get_by_label("New user names").fill(name)
    press(admin, "Enrol")
    password = admin.get_by_role("row", name=name).locator("code").inner_text()
    admin.get_by_role("link", name="Control panel").click()
    return password


def sign_in(page, name, password):
    page.get_by_label("User name").fill(name)
    page.get_by_label("Password").fill(password)
    press(page, "Sign in")
    page.get_by_role("link", name="First lesson", exact=True).click()
    return Terminal(page).wait_until_live()


def join(page, code, name):
    page.get_by_role("link", name="Join with a code").click()
    page.get_by_label("Join code").fill(f"{code[:3]} {code[3:]}".lower())
    press(page, "Continue")
    page.get_by_label("User name").fill(name)
    page.get_by_label("Password", exact=True).fill("a long phrase")
    page.get_by_label("Password again").fill("a long phrase")
    press(page, "Join")
    return Terminal(page).wait_until_live()


def test_a_class_trades_through_the_opening_auction(server, open_page):
    admin = open_page(server, "instructor", "/admin/")
    code = create_session(admin)
    buyer = sign_in(open_page(server), "lesson-buyer", enrol(admin, "lesson-buyer"))
    seller = join(open_page(server), code, "lesson-seller")
    loads = []
    for dealer in (buyer, seller):
        dealer.page.on("load", lambda page: loads.append(page.url))
    expect(admin.get_by_text("2 dealers in the session")).to_be_visible()

    press(admin, "Start")
    for dealer in (buyer, seller):
        expect(dealer.phase).to_contain_text("pre-open", ignore_case=True)
    buyer.place("buy", contract="FKLIM2", quantity=5, price="1602")
    seller.place("sell", contract="FKLIM2", quantity=3, price="1601")
    buyer.expect_rows(buyer.orders, "FKLIM2…1602.0")
    seller.expect_rows(seller.orders, "FKLIM2…1601.0")
    for dealer in (buyer, seller):
        dealer.show("Fills")
    buyer.expect_rows(buyer.fills)

    # The clock runs up to the open by itself, and Celery runs the auction.
    admin.get_by_role("button", name="Skip to next phase").click()
    expect(admin.get_by_role("status", name="Phase")).to_have_text("No-cancel")
    admin.get_by_label("Speed", exact=True).fill("20")
    admin.get_by_role("button", name="Set speed").click()
    expect(admin.get_by_role("status", name="Phase")).to_have_text("Open")
    buyer.expect_rows(buyer.fills, "Buy…3…1602.0")
    seller.expect_rows(seller.fills, "Sell…3…1602.0")
    seller.expect_rows(seller.orders)

    buyer.amend(price="1599.5")
    buyer.expect_rows(buyer.orders, "FKLIM2…1599.5")
    expect(seller.quotes).to_contain_text("1599.5")
    buyer.cancel()
    buyer.expect_rows(buyer.orders)
    expect(seller.quotes).not_to_contain_text("1599.5")
    assert loads == []

    for tab in ("Records", "Trades"):
        admin.locator(".session-tabs").get_by_role("link", name=tab).click()
    expect(admin.get_by_role("row", name="lesson-buyer")).to_contain_text("Auction")
