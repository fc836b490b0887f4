"""Funds, margin calls, costs, risk, exercise and delivery, as a dealer meets them."""

from playwright.sync_api import expect

from tests.browser.terminal_page import Terminal
from tests.browser.test_terminal_look import OVERFLOWING
from tests.exchange.test_api_funds import CALL, american_session, skip_to, trade


def test_a_dealer_with_a_margin_call_can_only_reduce(open_page, server):
    slug = server.new_session(at="17:00", starting_cash="21000")
    instructor, one, two = (server.api(e, slug) for e in ("instructor", "dealer1", "dealer2"))
    trade(one, two, 5, "1600", "FKLIM2")
    spare = {"dealer": "dealer1", "name": "dealer1.spare"}
    instructor.post("clearing/accounts/", json=spare).raise_for_status()
    terminal = Terminal.open(open_page, server, slug)
    page, banner = terminal.page, terminal.funds.get_by_role("alert")
    terminal.expect_facts(terminal.funds, {"Equity": "20,975.00", "Free": "975.00"})
    terminal.funds.get_by_label("Trading for").select_option("dealer1.spare")
    expect(terminal.field("Account")).to_have_value("dealer1.spare")
    place = terminal.send_button.bounding_box()

    instructor.control("settle", symbol="FKLIM2", price="1590")
    while instructor.read("")["clock"]["time"] < "2012-05-22T08:45":
        instructor.control("skip")
    expect(banner).to_contain_text("Margin call: dealer1 is RM 1,525.00 short")
    expect(banner).to_contain_text("Due Tue 22 May 09:45")
    assert terminal.send_button.bounding_box() == place
    assert terminal.accessibility_faults() == []
    page.set_viewport_size({"width": 375, "height": 740})
    views = page.get_by_role("navigation", name="Views")
    expect(views).to_be_visible()
    for view in views.get_by_role("button").all():
        view.click()
        expect(banner).to_be_in_viewport(ratio=1)
    terminal.press(views, "Ticket")
    expect(terminal.send_button).to_be_in_viewport(ratio=1)
    page.set_viewport_size({"width": 1366, "height": 768})
    terminal.press(banner, "See risk")
    expect(terminal.field("Account")).to_have_value("dealer1")

    terminal.fill_ticket("Buy", contract="FKLIM2", quantity=1, price=1590)
    expect(terminal.order_check).to_contain_text("Would be refused. dealer1 has a margin call")
    terminal.send_button.click()
    terminal.expect_message("it can only reduce its positions")
    two.place("buy", 1, "1590")
    terminal.fill_ticket("Sell")
    terminal.expect_facts(terminal.ticket, {"Margin": "RM 20,000.00 → 16,000.00"})
    expect(terminal.order_check).to_be_empty()
    terminal.send_button.click()
    terminal.expect_message("Margin call met: dealer1")
    expect(banner).to_have_count(0)
    terminal.expect_rows(terminal.positions, "FKLIM2 Long 4")

    instructor.control("stop", account="dealer1.spare")
    expect(banner).to_contain_text("Account stopped: dealer1.spare")


def test_cost_risk_exercise_tender_and_a_split(open_page, server):
    slug, instructor, one, two = american_session(server)
    trade(two, one, 3, "3000", "FCPOM2")
    trade(one, two, 2, "5.00", "FMERM2")
    two.place("sell", 3, "0.20", symbol=CALL)
    split = {"symbol": "MERANTI", "ex_date": "2012-06-19", "kind": "split", "shares": 2, "held": 1}
    instructor.post("clearing/actions/", json=split).raise_for_status()
    terminal = Terminal.open(open_page, server, slug)
    account = terminal.account

    terminal.choose(CALL)
    terminal.fill_ticket("Buy", quantity=3, price="0.20")
    terminal.expect_facts(terminal.ticket, {"Fees": "RM 12.00", "Premium": "RM 600.00"})
    terminal.send_button.click()
    terminal.expect_message(f"Bought 3 {CALL}")

    terminal.press(terminal.funds, "Risk")
    worst = "Worst: a loss of RM 21,000.00. Price up 1 scan range, volatility up."
    expect(account).to_contain_text(worst)
    expect(account.get_by_role("img", name="16 scenarios").get_by_text("Worst")).to_be_visible()
    terminal.expect_facts(account, {"Plus spot-month charge": "3,000.00", "Margin": "24,000.00"})
    expect(account).to_contain_text("3 short of 800")
    assert terminal.accessibility_faults() == []

    terminal.press(terminal.positions, f"Exercise or abandon {CALL}")
    terminal.enter(f"abandon 1 {CALL}")
    expect(account).to_contain_text("Not exercising 1 lot")
    account.get_by_label(f"Lots of {CALL}").fill("2")
    terminal.press(account, f"Exercise {CALL}")
    expect(account).to_contain_text("Exercising 2 lots today")
    skip_to(instructor, "2012-06-18")
    terminal.expect_message("Exercised 2 lots: takes 2,000 MERANTI at 5.00")

    terminal.show_account("Deliveries")
    account.get_by_label("Lots").fill("2")
    account.get_by_label("Tonnes each").fill("25.2")
    terminal.press(account, "Tender")
    expect(account).to_contain_text("Notice 1: deliver 1 lot of FCPOM2")
    terminal.show_account("Corporate actions")
    terminal.expect_facts(
        account, {"Terms": "A bonus issue or split, in which each 1 held becomes 2"}
    )

    terminal.page.set_viewport_size({"width": 375, "height": 740})
    for part in ("Funds", "Risk", "Exercise", "Deliveries"):
        terminal.show_account(part)
        assert terminal.page.evaluate(OVERFLOWING) == [], part
    terminal.page.set_viewport_size({"width": 1366, "height": 768})

    skip_to(instructor, "2012-06-19")
    terminal.expect_rows(
        terminal.positions,
        "FCPOM2 Flat",
        "FMERM2 Long 2 2.500 2.50 0.00 0.00",
        f"{CALL} Flat",
        "OMERM2 C2.50 Long 1 0.100",
    )
