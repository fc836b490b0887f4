"""The instructor's side of clearing, in Chromium."""

import re

from playwright.sync_api import expect

from tests.harness.server import eventually


def test_a_scheme_is_edited_an_account_stopped_and_the_days_runs_watched(server, open_page):
    listings = [{"product": "FKLI", "reference": "1600"}, {"product": "OKLI"}]
    slug = server.new_session(at="16:00", listings=listings, starting_cash="50000")
    buyer, seller = server.api("dealer1", slug), server.api("dealer2", slug)
    buyer.place("buy", 3, "1600")
    seller.place("sell", 2, "1600")
    page = open_page(server, "instructor")
    page.get_by_role("link", name=f"Manage {slug.replace('-', ' ').title()}", exact=True).click()

    page.get_by_role("link", name="Clearing", exact=True).click()
    page.get_by_role("link", name="Edit OKLI fee incentive").click()
    page.get_by_label("Product", exact=True).select_option("FKLI")
    page.get_by_label("Client").check()
    page.get_by_label("Outright").fill("-1")
    page.get_by_role("button", name="Save scheme").click()
    expect(page.get_by_label("Outright")).to_have_accessible_description(
        re.compile("is from 0 to 10,000 a lot, not -1")
    )
    page.get_by_label("Outright").fill("2.50")
    page.get_by_role("button", name="Save scheme").click()
    expect(page.get_by_role("row", name="OKLI fee incentive")).to_contain_text("RM2.50")

    page.get_by_role("link", name="Edit FKLI").click()
    expect(page.get_by_label("Notional bond’s years")).to_be_hidden()
    page.get_by_label("Final value").select_option("bond")
    expect(page.get_by_label("Notional bond’s years")).to_be_visible()
    page.get_by_label("Final value").select_option("index")
    page.get_by_role("button", name="Save terms").click()

    page.get_by_role("link", name="Accounts", exact=True).click()
    page.get_by_role("link", name="Manage dealer1").click()
    page.get_by_role("button", name="Stop, and cancel its orders").click()
    row = page.get_by_role("row", name="dealer1")
    expect(row).to_contain_text("Stopped")
    assert buyer.read("orders/1/")["status"] == "cancelled"
    instructor = server.api("instructor", slug)
    row.get_by_role("checkbox").check()
    page.get_by_role("button", name="Change the ticked accounts").click()
    expect(page.get_by_text("Choose a class, a broker or starting cash.")).to_be_visible()
    instructor.control("deposit", account="dealer1", amount="1000")
    expect(row).to_contain_text("50,990.00")
    expect(row.get_by_role("checkbox")).to_be_checked()

    page.get_by_role("link", name="Clearing", exact=True).click()
    page.get_by_role("link", name="Runs").click()
    expect(page.get_by_text("There are none yet.")).to_be_visible()
    eventually(lambda: instructor.control("skip") and instructor.every("clearing/runs/"))
    expect(page.get_by_role("row", name="Incentive")).to_contain_text("Rebates: RM6.00.")
    settlement = page.get_by_role("row", name="Settlement")
    expect(settlement).to_contain_text("Done")
    settlement.get_by_role("button", name="Retry").click()
    expect(page.get_by_text("is done already, so nothing was changed.")).to_be_visible()
