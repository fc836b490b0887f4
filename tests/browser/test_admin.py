"""The instructor's admin, in Chromium."""

from playwright.sync_api import expect


def manage(server, open_page, slug):
    page = open_page(server, "instructor")
    page.get_by_role("link", name=f"Manage {slug.replace('-', ' ').title()}", exact=True).click()
    return page


def press(page, name, within=None):
    with page.expect_navigation():
        (within or page).get_by_role("button", name=name, exact=True).click()


def command(page, name, said, within=None):
    (within or page).get_by_role("button", name=name, exact=True).click()
    expect(page.locator(".toasts")).to_contain_text(said)


def test_the_panel_keeps_current_and_leaves_typing_alone(server, open_page):
    slug = server.new_session()
    page = manage(server, open_page, slug)
    price = page.get_by_label("Settlement price of FKLIM2")
    price.fill("1612")

    instructor = server.api("instructor", slug)
    instructor.control("pause")
    instructor.control("skip")
    expect(page.get_by_role("status", name="Status")).to_have_text("Paused")
    expect(page.get_by_role("status", name="Phase")).to_have_text("Lunch break")
    expect(page.get_by_role("timer")).to_have_text("12:45:00")
    expect(page.get_by_text("Next: pre-open at 14:00:00")).to_be_visible()
    expect(price).to_be_focused()
    expect(price).to_have_value("1612")
    command(page, "Resume", "Resumed")
    expect(page.get_by_role("status", name="Status")).to_have_text("Running")

    page.context.set_offline(True)
    expect(page.get_by_text("This panel is out of date")).to_be_visible()
    command(page, "Pause", "The server is not answering")
    page.context.set_offline(False)
    expect(page.get_by_text("This panel is out of date")).to_be_hidden()


def test_the_panels_buttons_steer_the_market(server, open_page):
    slug = server.new_session()
    page = manage(server, open_page, slug)
    june = page.get_by_role("row", name="FKLIM2")
    command(page, "Halt", "Halted FKLIM2", june)
    expect(june).to_contain_text("Halted")
    command(page, "Reopen", "Reopened", june)
    june.get_by_role("textbox").fill("1600.2")
    command(page, "Fix", "multiple of the tick", june)
    june.get_by_role("textbox").fill("16100")
    press(page, "Fix", june)
    press(page, "Fix it at 16100")
    expect(june).to_contain_text("Fixed at 16100.0")
    page.get_by_label("Speed", exact=True).fill("3")
    command(page, "Set speed", "3×")
    assert server.api("instructor", slug).read("")["clock"]["speed"] == 3

    page.get_by_role("link", name="End…").click()
    press(page, "End the session")
    expect(page.get_by_role("status", name="Status")).to_have_text("Ended")
    page.get_by_role("link", name="Delete session").click()
    press(page, "Delete the session")
    assert server.api("instructor", slug).get("").status_code == 404


def test_a_sessions_pages_show_its_records_and_load_nothing_from_elsewhere(server, open_page):
    slug = server.new_session()
    dealer = server.api("dealer1", slug)
    dealer.place("buy", 1, "1600")
    dealer.place("sell", 1, "1600")
    page = manage(server, open_page, slug)
    loaded = []
    page.on("response", lambda response: loaded.append((response.url, response.status)))

    for tab, shown in {
        "Dealers": "dealer2",
        "Products": "FBM KLCI futures",
        "Holidays": "fixed when the session started",
        "Records": "Filled",
        "Ledger": "Trading fee",
        "Trades": "Self trade",
        "Positions": "MYR",
        "Settlement prices": "No settlement",
        "History": "Nothing has been done",
        "Orders": "Filled",
    }.items():
        page.locator(".session-tabs").get_by_role("link", name=tab).click()
        expect(page.locator("#content")).to_contain_text(shown)
    page.get_by_role("button", name="Filters").click()
    page.locator("#changelist-filter").get_by_role("link", name="Sell").click()
    expect(page.locator("#result_list .field-buy_or_sell")).to_have_text(["Sell"])
    page.locator("#result_list .field-order a").click()
    expect(page.locator("#content")).to_contain_text("Average price")
    assert [each for each in loaded if not each[0].startswith(server.url) or each[1] >= 400] == []


def test_an_instructor_adds_a_product_and_a_holiday_and_starts(server, open_page):
    slug = server.new_session(start=False, at="10:30")
    page = manage(server, open_page, slug)
    tabs = page.locator(".session-tabs")
    tabs.get_by_role("link", name="Products").click()
    page.get_by_role("checkbox", name="OCPO").check()
    expect(page.get_by_role("checkbox", name="FCPO")).to_be_checked()
    press(page, "Add a product…")
    page.get_by_label("Product to copy").select_option("FCPO")
    press(page, "Copy it")
    page.get_by_label("Code").fill("frub")
    page.get_by_label("Name", exact=True).fill("Rubber futures")
    page.get_by_label("Trading ends on").select_option("DayOfMonth")
    page.get_by_label("Day of the month", exact=True).fill("20")
    page.get_by_label("Limit scheme").select_option("none")
    expect(page.get_by_label("Wider limit")).to_be_hidden()
    expect(page.locator("#preview").get_by_role("row", name="FRUBM2")).to_contain_text("20 Jun")
    page.get_by_label("Morning open").fill("09:00")
    press(page, "Save product")
    expect(page.get_by_label("Morning open")).to_be_focused()
    page.get_by_label("Morning pre-open").fill("08:30")
    press(page, "Save product")

    tabs.get_by_role("link", name="Holidays").click()
    page.get_by_label("Your own holidays").fill("20 June")
    press(page, "Save holidays and rate")
    tabs.get_by_role("link", name="Control panel").click()
    page.get_by_label("Start time").fill("10:45:00")
    command(page, "Start", "not saved")
    press(page, "Save settings")
    press(page, "Start")
    page.get_by_role("link", name="FRUB", exact=True).click()
    expect(page.get_by_role("row", name="FRUBM2")).to_contain_text("Open")
    page.get_by_label("Price band, ticks").fill("60")
    command(page, "Set", "price band to 60 ticks", page.get_by_role("form", name="Price band"))
    page.get_by_role("link", name="All its terms").click()
    expect(page.get_by_role("row", name="FRUBM2")).to_contain_text("Tue 19 Jun 2012")
    expect(page.get_by_role("region", name="Terms")).to_contain_text("60 ticks")


def test_admin_and_the_site_share_a_theme(server, open_page):
    page = open_page(server, "instructor", "/admin/")
    expect(page.locator("html")).to_have_class("dark")
    page.get_by_role("button", name="Switch theme").click()
    page.get_by_role("link", name="Open a terminal").click()
    expect(page.get_by_role("heading", name="Your sessions")).to_be_visible()
    expect(page.locator("html")).to_have_attribute("data-theme", "light")
