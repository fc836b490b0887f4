"""Importing stocks, in Chromium."""

from playwright.sync_api import expect


def choose(page, text):
    file = {"name": "class.csv", "mimeType": "text/csv", "buffer": text.encode("utf-16")}
    page.get_by_label("CSV or Excel file").set_input_files(file)
    page.get_by_role("button", name="Preview").click()


def test_a_file_is_corrected_previewed_imported_and_listed(server, open_page):
    slug = server.new_session(start=False)
    page = open_page(server, "instructor")
    page.get_by_role("link", name=f"Manage {slug.replace('-', ' ').title()}", exact=True).click()
    page.get_by_role("link", name="Stocks", exact=True).click()
    page.get_by_role("link", name="Import a file…").click()

    choose(page, "Ticker;Company;Close\nABC;Abc Bank;RM 5,24\nXYZ;Xyz Foods;soon\n")
    expect(page.get_by_text("Row 3: Under Price, “soon” is not a number.")).to_be_visible()
    expect(page.get_by_role("button", name="Import")).to_have_count(0)
    choose(page, "Ticker;Company;Close\nABC;Abc Bank;RM 5,24\nXYZ;Xyz Foods;0,345\n")
    expect(page.get_by_text("2 new. Nothing is saved yet.")).to_be_visible()
    expect(page.get_by_role("row", name="Xyz Foods")).to_contain_text("0.345")
    page.get_by_role("button", name="Import 2 stocks").click()
    expect(page.get_by_role("heading", name="2 stocks")).to_be_visible()

    page.get_by_role("link", name="Control panel", exact=True).click()
    page.get_by_role("button", name="Start", exact=True).click()
    page.get_by_role("navigation", name="Products").get_by_role("link", name="Stocks").click()
    row = page.get_by_role("row", name="ABC")
    expect(row).to_contain_text("5.24")
    row.get_by_role("button", name="Halt").click()
    expect(row).to_contain_text("Halted")
