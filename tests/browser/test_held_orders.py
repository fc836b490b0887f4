"""The orders that the broker holds, from the ticket to their own panel."""

from playwright.sync_api import expect

from tests.browser.terminal_page import Terminal


def show_held(terminal):
    terminal.add_panel("Held orders")
    return terminal.page.get_by_role("region", name="Held orders", exact=True)


def enter_bracket(terminal, quantity, price, target, stop):
    terminal.fill_ticket("Buy", type="bracket", quantity=quantity, price=price, target=target)
    terminal.field("Stop-loss").fill(str(stop))
    terminal.send_button.click()


def test_a_bracket_survives_a_crash_and_its_stop_then_fires(open_page, quiet_server):
    slug = quiet_server.new_session()
    other = quiet_server.api("dealer2", slug)
    terminal = Terminal.open(open_page, quiet_server, slug)
    held = show_held(terminal)
    terminal.fill_ticket(contract="FKLIM2")
    enter_bracket(terminal, 2, 1600, 1610, 1590)
    terminal.expect_rows(held, "Bracket 1…Sell 2 @ 1610.0 waiting Sell 2 stop 1590.0 waiting")
    other.place("sell", 2, "1600")
    terminal.expect_rows(held, "Sell 2 @ 1610.0 resting Sell 2 stop 1590.0 held")

    terminal.press(held, "Amend held order 1")
    held.get_by_label("Sell stop", exact=True).fill("1595")
    assert terminal.accessibility_faults() == []
    terminal.page.keyboard.press("Enter")
    terminal.expect_message("Bracket 1 amended")
    terminal.place("Sell", type="trailing-stop", quantity=1, trail_by=20)
    terminal.expect_rows(held, "stop 1595.0 held", "Trailing stop 2…trail 20.0 → 1580.0 held")

    quiet_server.kill()
    expect(terminal.connection).not_to_have_text("Live")
    quiet_server.start()
    terminal.wait_until_live()
    terminal.press(held, "Cancel held order 2")
    terminal.expect_message("Trailing stop 2 cancelled")
    other.place("buy", 3, "1595")
    other.place("sell", 1, "1595")

    terminal.expect_message("A trade at 1595.0 reached its stop at 1595.0.")
    terminal.expect_message("Sold 2 FKLIM2")
    held.get_by_role("radio", name="Ended").check()
    terminal.expect_rows(held, "Bracket 1…fired…Filled", "Trailing stop 2…Cancelled")
    assert other.read("books/FKLIM2/")["asks"] == []
    assert quiet_server.api("dealer1", slug).every("positions/")[0]["quantity"] == 0
