"""A seller tenders oil before its last day, over the API and on the screen."""

from playwright.sync_api import expect

from tests.browser.terminal_page import Terminal
from tests.exchange.test_api_funds import new_session, skip_to, trade


def test_an_early_tender_is_given_withdrawn_and_delivered(open_page, server):
    slug, instructor, seller, buyer = new_session(server, start_date="2012-06-04", at="17:55")
    trade(buyer, seller, 3, "3000", "FCPOM2")
    for path, body, said in [
        ("deliveries/tender/", {}, "needs a `symbol`"),
        ("deliveries/1/tender/", {"symbol": "FCPOM2"}, "not for both"),
        ("deliveries/tender/", {"symbol": "FCPOM2", "quantity": 4}, "is short 3 lots"),
    ]:
        refused = seller.post(path, json=body)
        assert (refused.status_code, said in refused.json()["detail"]) == (400, True)
    funds = seller.post("deliveries/tender/", json={"symbol": "FCPOM2"}).json()["funds"]
    assert funds["tenderable"] == [{"symbol": "FCPOM2", "short": 3, "tendered": 3, "tonnes": "25"}]

    terminal = Terminal.open(open_page, server, slug)
    account = terminal.account
    terminal.show_account("Deliveries")
    terminal.press(account, "Withdraw the tender")
    expect(account).not_to_contain_text("Tendered today")
    account.get_by_label("Lots").fill("2")
    account.get_by_label("Tonnes each").fill("25.2")
    terminal.press(account, "Tender")
    terminal.expect_facts(account, {"Tendered today": "2 lots of 25.2 t"})

    skip_to(instructor, "2012-06-05")
    terminal.expect_facts(account, {"You are short": "1 lot"})
    paid = [each["amount"] for each in buyer.every("ledger/?kind=delivery")]
    assert paid == ["-151200.00"]  # 2 × 25.2 t at 3,000
