import re

from playwright.sync_api import expect

from tests.browser.terminal_page import Terminal
from tests.harness.errors import WIDE_BAND, make_error


def unreloaded(terminal):
    """Returns a check that the page is still the same one."""
    terminal.page.evaluate("window.same = true")
    return lambda: terminal.page.evaluate("window.same")


def test_an_error_trade_is_reviewed_and_adjusted_on_every_screen(open_page, server):
    slug = server.new_session(listings=WIDE_BAND)
    buyer, seller = (
        Terminal.open(open_page, server, slug, user) for user in ("dealer1", "dealer2")
    )
    checks = [unreloaded(buyer), unreloaded(seller)]
    server.api("dealer2", slug).place("sell", 1, "1600")
    server.api("dealer2", slug).place("sell", 5, "1700")
    buyer.choose("FKLIM2")
    buyer.place("Buy", quantity=6, price="1700")
    buyer.send_anyway()
    buyer.expect_rows(buyer.positions, "FKLIM2…6…1683.33")

    buyer.show("Fills")
    buyer.press(buyer.fills, "Report an error: Trade 2")
    form = buyer.page.get_by_role("dialog", name="Report an error")
    expect(form).to_contain_text(re.compile(r"Ask for a review by09:08:\d\d · 0?7:\d\d left"))
    expect(form).to_contain_text("USD500.00, paid by the party at fault")
    expect(form.get_by_role("status")).to_contain_text("adjusted to the edge of the range, 1650.0")
    form.get_by_label("Reason").fill("<b>Meant 1600</b>")
    assert buyer.accessibility_faults() == []
    buyer.press(form, "Send to the operator")
    expect(buyer.requests.get_by_role("article")).to_contain_text("With the operator")
    expect(buyer.requests).to_contain_text("<b>Meant 1600</b>")
    seller.expect_message("Request 1: With the operator")

    desk = open_page(server, "instructor", f"/s/{slug}/desk/")
    expect(desk.get_by_label("The rule says")).to_contain_text("Adjusted price1650.0")
    case = desk.get_by_role("region", name="Request 1")
    case.get_by_label("Reason").fill("Outside the range.")
    case.get_by_role("button", name="Decide").click()

    expect(buyer.requests).to_contain_text("The party that asked pays USD500.00")
    buyer.show("Positions")
    for terminal, lots in ((buyer, "Long 6"), (seller, "Short 6")):
        terminal.expect_rows(terminal.positions, f"FKLIM2…{lots}…1641.67")
        terminal.show("Time and sales")
        rows = ("1650.0 5 New", "1700.0 5 Adj.", "1600.0 1 Buy")
        terminal.expect_rows(terminal.tape, *rows)
        struck = terminal.tape.get_by_role("cell", name="1700.0")
        expect(struck).to_have_css("text-decoration-line", "line-through")
        terminal.expect_message("Trade 2: Adjusted")
    assert "dealer1" not in seller.page.inner_text("body")
    assert all(same() for same in checks)


def test_a_price_is_agreed_and_a_loss_claimed_by_an_operator_who_deals(open_page, server):
    stocks = [{"symbol": "MERANTI", "reference": "5"}]
    slug = server.new_session(listings=WIDE_BAND, stocks=stocks)
    instructor, buyer = server.api("instructor", slug), server.api("dealer1", slug)
    trade = make_error(buyer, server.api("dealer2", slug))
    instructor.post("roles/", json={"user": "dealer2", "role": "operator"})
    seller = Terminal.open(open_page, server, slug, "dealer2")
    terms = {"kind": "agreement", "trade_id": trade, "price": "1620"}
    assert buyer.post("requests/", json={"terms": terms, "reason": "A slip"}).status_code == 201
    seller.press(seller.alerts, "Answer")
    expect(seller.requests).to_contain_text(re.compile(r"Sold \d+ FKLIM2 @ 1700.0"))
    expect(seller.requests).to_contain_text("The other side's reason: A slip")
    seller.press(seller.requests, "Confirm")

    desk = open_page(server, "dealer2", f"/s/{slug}/desk/")
    case = desk.get_by_role("region", name="Request 1")
    expect(case).to_contain_text("Your account dealer2 is a party")
    expect(case).to_contain_text("Asked byThe other side")
    assert not re.search("dealer1|To decide", desk.inner_text("body"))
    desk.close()

    bar = seller.page.locator(".desk-bar").bounding_box()
    instructor.post("operator/announcements/", json={"subject": "Drill", "text": "Mind it. " * 33})
    expect(seller.alerts).to_contain_text("Mind it.")
    assert seller.page.locator(".desk-bar").bounding_box() == bar

    instructor.post("operator/requests/1/decide/", json={"ruling": "approve", "reason": "Fair"})
    expect(seller.requests).to_contain_text("USD500.00.The operator's reason: Fair")
    seller.show("Fills")
    seller.press(seller.fills, f"Report an error: Trade {trade}")
    form = seller.page.get_by_role("dialog", name="Report an error")
    form.get_by_label("Loss, RM").fill("1,500")
    expect(form.get_by_role("status")).to_contain_text("Claim RM1,500.00")
    seller.press(form, "Send the claim")
    expect(seller.requests).to_contain_text("With the other side")

    bought_in = {"account": "dealer2", "symbol": "MERANTI", "shares": 500, "reason": "Failed"}
    assert instructor.post("operator/buying-in/", json=bought_in).is_success
    expect(seller.requests).to_contain_text("at the cost of your account dealer2")

    replay = Terminal(open_page(server, "dealer2", f"/s/{slug}/replay/"))
    replay.show("Requests")
    replay.press(replay.requests, "Off-market trade")
    expect(replay.page.get_by_role("dialog")).to_contain_text("Nothing can be sent")


def test_a_large_trade_is_entered_at_a_desk_and_confirmed_on_a_phone(open_page, server):
    slug = server.new_session(decide_automatically=True)
    asker = Terminal.open(open_page, server, slug)
    other = Terminal.open(open_page, server, slug, "dealer2", width=390, height=780)
    asker.choose("FKLIM2")
    asker.page.evaluate("document.activeElement.blur()")
    asker.type_keys("Shift+V")
    form = asker.page.get_by_role("dialog", name="Off-market trade")
    expect(form.get_by_role("radio")).to_have_count(2)
    asker.expect_facts(form, {"Smallest": "100, or 50 a leg", "Cut-off": "21 May 16:00"})
    for label, text in (("Quantity", "99"), ("Price", "1601"), ("Other side's account", "dealer2")):
        form.get_by_label(label, exact=True).fill(text)
    expect(form.get_by_role("status")).to_contain_text("at least 100 lots, not 99")
    form.get_by_label("Quantity", exact=True).fill("120")
    expect(form.get_by_role("status")).to_contain_text("dealer1 buys 120 FKLIM2 at 1601.0")
    asker.press(form, "Send to the other side")
    expect(asker.requests).to_contain_text("With the other side")

    expect(other.alerts).to_contain_text("Waiting for you: Large trade")
    other.press(other.alerts, "Answer")
    expect(other.requests).to_contain_text("You sell 120 FKLIM2 @ 1601.0")
    assert other.accessibility_faults() == []
    other.press(other.requests, "Confirm")
    expect(other.page.get_by_text("Waiting for you:")).to_have_count(0)

    expect(asker.requests).to_contain_text("Registered as trade 1")
    asker.expect_rows(asker.positions, "FKLIM2…120…1601.0")
    asker.show("Time and sales")
    asker.expect_rows(asker.tape, "1601.0 120 Large")
