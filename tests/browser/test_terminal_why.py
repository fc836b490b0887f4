import csv

from playwright.sync_api import expect

from tests.browser.terminal_page import Terminal


def test_a_dealer_asks_why_and_sorts_filters_and_exports_a_long_blotter(open_page, server):
    slug = server.new_session()
    own, other = server.api("dealer1", slug), server.api("dealer2", slug)
    other.place("sell", 1, "1599.5")
    other.place("sell", 229, "1600", display_quantity=1)
    own.place("buy", 230, "1600")
    terminal = Terminal.open(open_page, server, slug)
    page, fills = terminal.page, terminal.fills
    why, rows = page.get_by_role("dialog", name="Why?"), fills.locator("tbody").get_by_role("row")

    expect(fills.get_by_role("table")).to_have_attribute("aria-rowcount", "201")
    assert rows.count() < 40
    terminal.press(fills, "Price")
    terminal.press(fills, "Load all")
    expect(rows.first).to_contain_text("1599.5")
    terminal.press(fills, "Why? Trade 1")
    expect(why).to_contain_text("That is 0.5 better than your limit of 1600.0.")
    with page.context.expect_page() as opened:
        why.get_by_role("link", name="Rule: Matching").click()
    expect(opened.value.get_by_role("heading", name="Matching")).to_be_in_viewport()
    assert Terminal(opened.value).accessibility_faults() == []
    opened.value.close()
    page.keyboard.press("Escape")

    fills.get_by_role("group").evaluate("(table) => table.scrollTo(0, table.scrollHeight)")
    expect(fills.get_by_role("button", name="Why? Trade 2", exact=True)).to_be_in_viewport()
    terminal.press(fills, "Filter and export")
    page.keyboard.type("buy 1600.0")
    expect(fills).to_contain_text("229 of 230")
    with page.expect_download() as saved:
        terminal.press(fills, "Export CSV")
    with saved.value.path().open(encoding="utf-8-sig") as file:
        lines = [(line["trade"], line["price"]) for line in csv.DictReader(file)]
    assert lines == [(str(trade), "1600.0") for trade in range(230, 1, -1)]

    under_pointer = fills.get_by_role("button", name="Why? Trade 229")
    under_pointer.hover()
    place = under_pointer.bounding_box()
    other.place("buy", 2, "1600")
    own.place("buy", 3, "1600")
    other.place("sell", 3, "1600")
    expect(fills).to_contain_text("230 of 231")
    assert under_pointer.bounding_box() == place

    terminal.orders.get_by_role("cell", name="FKLIM2").click()
    expect(why).to_contain_text("behind 2 lots. Before its turn came, 2 lots traded there.")
    other.place("sell", 2, "1600")
    expect(why).to_contain_text("Filled · 3 of 3 filled")
    assert terminal.accessibility_faults() == []
    page.keyboard.press("Escape")

    terminal.place("Buy", quantity=1, price="1600.2")
    terminal.messages.filter(has_text="Rejected").get_by_role("button", name="Why?").click()
    expect(why).to_contain_text("1600.2")
    expect(why.get_by_role("link")).to_have_attribute("href", "/docs/products#the-contracts")
    page.keyboard.press("Escape")
    expect(why).to_be_hidden()
    page.keyboard.press("Alt+y")
    expect(why).to_contain_text("Prices move in fixed steps")
