"""The desk, as a student operator, a risk officer and the instructor use it."""

from playwright.sync_api import expect

from tests.browser.terminal_page import Terminal
from tests.harness.errors import WIDE_BAND, make_error

MERANTI = [{"symbol": "MERANTI", "reference": "5"}]
COLOURS = {"runOnly": ["color-contrast"]}


def check_look(page):
    assert Terminal(page).accessibility_faults() == []
    page.evaluate("document.documentElement.dataset.theme = 'light'")
    assert Terminal(page).accessibility_faults(**COLOURS) == []
    page.evaluate("document.documentElement.dataset.theme = 'dark'")
    assert page.evaluate("document.documentElement.scrollHeight") == 768


def fill(page, button, **fields):
    dialog = page.get_by_role("dialog")
    for label, value in fields.items():
        dialog.get_by_label(label.replace("_", " ")).fill(value)
    dialog.get_by_role("button", name=button).click()
    expect(dialog).to_be_hidden()


def appoint(server, slug, **role):
    """To a student who has no account in the session."""
    server.add_users("clerk")
    server.new_session(dealers=["clerk"], start=False)
    given = server.api("instructor", slug).post("roles/", json={"user": "clerk", **role})
    assert given.status_code == 201, given.text
    return given.json()["id"]


def test_a_student_operator_works_the_desk_until_the_role_is_taken(server, open_page):
    slug = server.new_session(at="10:00", listings=WIDE_BAND, stocks=MERANTI)
    instructor, buyer, seller = (server.api(e, slug) for e in ("instructor", "dealer1", "dealer2"))
    role = appoint(server, slug, role="operator")
    page = open_page(server, "clerk")
    page.get_by_role("link", name=f"Desk of {slug.replace('-', ' ')}", exact=False).first.click()
    expect(page.get_by_text("Nothing is waiting")).to_be_visible()

    trade = make_error(buyer, seller)
    asked = {"terms": {"kind": "review", "trade_id": trade}, "reason": "<b>A slip</b>"}
    assert buyer.post("requests/", json=asked).status_code == 201
    assert instructor.read("room/")["requests"] == 1
    case, rule = page.get_by_role("region", name="Request 1"), page.get_by_label("The rule says")
    expect(case).to_contain_text("<b>A slip</b>")
    adjusted = instructor.read("operator/requests/1/advice/", fair_value="1610")["price"]
    expect(rule).to_contain_text("Traded at1700.0Fair value1600.0")
    case.get_by_label("Overrule the fair value").fill("1610")
    expect(rule).to_contain_text(f"Adjusted price{adjusted}")
    check_look(page)
    case.get_by_label("Reason").fill("The index had risen.")
    case.get_by_role("button", name="Decide").click()
    tape = page.get_by_role("region", name="Tape")
    expect(tape.get_by_role("row").nth(1)).to_contain_text(adjusted)
    expect(case.get_by_role("list", name="Steps")).to_contain_text("clerk")

    page.get_by_role("switch").click()
    expect(page.get_by_role("switch")).to_be_checked()
    tape.get_by_role("button", name="Review trade 1").click()
    fill(page, "Start the review", Reason="A spot check.")
    expect(page.get_by_role("region", name="Request 2")).to_contain_text("Done")
    page.get_by_role("button", name="Announce").click()
    fill(page, "Announce", Subject="Drill", Announcement="Mind your prices.")
    expect(page.get_by_role("region", name="Announcements")).to_contain_text("Mind your prices.")

    page.get_by_role("link", name="Interventions").click()
    expect(page.get_by_role("combobox", name="Scope")).to_be_visible()
    check_look(page)
    page.get_by_role("link", name="Buying-in").click()
    page.get_by_role("button", name="Start a buying-in").click()
    fill(page, "Start it", account="dealer2", Stock="meranti", Shares="500", Reason="Failed.")
    page.get_by_role("button", name="Cap buying-in 1").click()
    fill(page, "Cap", Reason="Too dear.")
    expect(page.get_by_role("button", name="Uncap buying-in 1")).to_be_visible()
    check_look(page)
    page.get_by_role("button", name="Withdraw buying-in 1").click()
    fill(page, "Withdraw", Reason="Delivered.")
    expect(page.get_by_role("row").last).to_contain_text("Withdrawn")

    page.get_by_role("link", name="Audit trail").click()
    expect(page.get_by_role("row").nth(1)).to_contain_text("Delivered.")
    check_look(page)
    page.get_by_label("Words").fill("index risen")
    page.get_by_role("button", name="Search").click()
    expect(page.get_by_role("row")).to_have_count(2)
    with page.expect_download() as saved:
        page.get_by_role("button", name="Export CSV").click()
    assert saved.value.path().read_text().splitlines()[1].count("clerk") == 1

    instructor.delete(f"roles/{role}/")
    expect(page.get_by_text("You have no role at this desk")).to_be_visible()


def test_a_risk_officer_limits_and_stops_an_account(server, open_page):
    slug = server.new_session(at="10:00")
    instructor, dealer = server.api("instructor", slug), server.api("dealer1", slug)
    instructor.patch("clearing/accounts/dealer2/", json={"broker": "Y"})
    appoint(server, slug, role="risk-officer", broker="X")
    dealer.place("buy", 4, "1590")
    page = open_page(server, "clerk", f"/s/{slug}/")
    page.goto(page.get_by_role("link", name="Desk").evaluate("a => a.href"))
    expect(page.get_by_role("navigation").get_by_role("link")).to_have_text(
        ["Risk", "Audit trail", "Terminal"]
    )
    accounts = page.get_by_role("region", name="Accounts")
    expect(accounts.get_by_role("row")).to_have_count(2)
    page.get_by_role("button", name="Set limits").click()
    check_look(page)
    fill(page, "Set the limits", Order_size="5", Reason="A new client.")
    expect(accounts.get_by_role("img", name="Order size: 80%")).to_be_visible()
    check_look(page)
    assert dealer.order("buy", 6, "1590").json()["code"] == "broker_limit"
    page.get_by_role("button", name="Stop the account").click()
    fill(page, "Stop it", Reason="Call me.")
    expect(page.get_by_role("region", name="dealer1")).to_contain_text("Live orders: none")
    assert dealer.order("buy", 1, "1590").json()["detail"].endswith("Call me.")
