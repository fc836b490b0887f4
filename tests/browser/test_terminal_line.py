"""What the dealer is told when the line, the page or the server goes away."""

import json

import pytest
from playwright.sync_api import expect

from tests.browser.terminal_page import Terminal, use_layout


class Line:
    """Stands between the page and the server, and loses or alters frames on demand."""

    def __init__(self, page):
        self.up = True
        self.loses = set()
        self.lost = []
        self.notice = None
        page.route_web_socket("**/ws/**", self._connect)

    def cut(self):
        self.up = False
        self.browser.close(code=3000)
        self.server.close()

    def mend(self):
        self.up, self.loses = True, set()

    def _connect(self, browser):
        if not self.up:
            browser.close(code=3000)
            return
        server = browser.connect_to_server()
        self.browser, self.server = browser, server
        browser.on_message(lambda text: self._pass(text, server))
        server.on_message(lambda text: self._pass(text, browser))

    def _pass(self, text, to):
        frame = json.loads(text)
        if frame["type"] == "clock" and self.notice:
            frame["clock"]["notice"] = self.notice
        if frame["type"] in self.loses:
            self.lost.append(frame)
        else:
            to.send(json.dumps(frame))


@pytest.fixture
def slug(server):
    return server.new_session()


@pytest.fixture
def wired(open_page, server, slug):
    use_layout(server, "dealer1")
    page = open_page(server, "dealer1", path=None)
    line = Line(page)
    page.goto(f"{server.url}/s/{slug}/")
    return Terminal(page).wait_until_live(), line


@pytest.mark.parametrize("reload", [False, True], ids=["same page", "after a reload"])
def test_an_order_whose_reply_was_lost_is_placed_once(wired, server, slug, reload):
    terminal, line = wired
    line.loses = {"reply"}
    terminal.place("Buy", contract="FKLIM2", quantity=2, price=1600)
    terminal.expect_rows(terminal.orders, "0/2 1600.0")
    terminal.field("Price").press("Enter")
    line.cut()
    terminal.expect_message("Not confirmed: Buy 2 FKLIM2 @ 1600")
    if reload:
        terminal.page.reload()
        terminal.expect_message("Not confirmed: Buy 2 FKLIM2 @ 1600")

    line.mend()
    terminal.expect_message("It reached the market before the line dropped.")
    expect(terminal.messages).to_contain_text(["Order 1 placed"])
    expect(terminal.messages).to_have_count(1)
    assert len(server.api("dealer1", slug).every("orders/")) == 1


def test_an_order_lost_on_its_way_is_not_placed_even_if_it_turns_up(wired, server, slug):
    terminal, line = wired
    line.loses = {"place"}
    terminal.place("Buy", contract="FKLIM2", quantity=2, price=1600)
    expect(terminal.send_button).to_have_text("Sending…")
    line.cut()
    terminal.expect_message("Not confirmed")
    line.mend()
    terminal.expect_message("Not placed: Buy 2 FKLIM2 @ 1600")

    [late] = line.lost
    line.server.send(json.dumps(late))
    terminal.place("Buy", quantity=3)
    terminal.expect_message("Order 1 placed")
    assert [order["quantity"] for order in server.api("dealer1", slug).every("orders/")] == [3]


def test_a_dead_line_looks_stale_sends_nothing_and_catches_up(wired, server, slug):
    terminal, line = wired
    terminal.enter("buy 2 FKLIM2 @ 1600")
    terminal.expect_rows(terminal.orders, "0/2")
    line.cut()
    expect(terminal.connection).to_have_text("Reconnecting")
    expect(terminal.notice).to_contain_text("Prices are stale")
    for panel in (terminal.quotes, terminal.depth, terminal.orders, terminal.positions):
        expect(panel).to_contain_text("Stale")
    expect(terminal.send_button).to_be_disabled()
    expect(terminal.orders.get_by_role("button", name="Cancel")).to_be_disabled()
    terminal.send_line("buy 9 FKLIM2 @ 1590")
    terminal.expect_message("Not sent: buy 9 FKLIM2 @ 1590")

    server.api("dealer2", slug).place("sell", 2, "1600")
    line.mend()
    terminal.wait_until_live()
    terminal.expect_message("Bought 2 FKLIM2")
    terminal.expect_rows(terminal.orders)


def test_the_servers_notice_is_shown_while_it_lasts(wired):
    terminal, line = wired
    line.notice = "The disk is full, so no orders are taken."
    expect(terminal.notice).to_have_text(line.notice)
    line.notice = None
    expect(terminal.notice).to_have_text("")


def test_the_terminal_carries_on_after_the_server_is_killed(open_page, own_server):
    terminal = Terminal.open(open_page, own_server, "demo")
    terminal.enter("buy 2 FKLIM2 @ 1500 gtc")
    own_server.kill()
    expect(terminal.connection).to_have_text("Reconnecting")

    own_server.start()
    terminal.wait_until_live()
    terminal.expect_rows(terminal.orders, "Buy FKLIM2 0/2 1500.0")
    terminal.cancel()
    terminal.expect_rows(terminal.orders)


def test_signing_out_in_another_tab_stops_this_one(open_page, server, slug):
    terminal = Terminal.open(open_page, server, slug)
    tab = terminal.page.context.new_page()
    tab.goto(terminal.page.url)
    tab.get_by_role("button", name="Sign out").click()

    expect(terminal.connection).to_have_text("Signed out")
    expect(terminal.send_button).to_be_disabled()
    terminal.notice.get_by_role("link", name="Sign in again").click()
    terminal.page.get_by_label("User name").fill("dealer1")
    terminal.page.get_by_label("Password").fill(server.passwords["dealer1"])
    terminal.page.keyboard.press("Enter")
    terminal.wait_until_live()
