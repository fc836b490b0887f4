"""A dealer switches to Bahasa Melayu, and trades."""

import pytest
from playwright.sync_api import expect

from tests.browser.terminal_page import Terminal


@pytest.fixture
def forget_language(server):
    """Other tests sign in as the same dealer."""
    yield
    server.api("dealer1").delete(f"{server.url}/api/v1/preferences/language/").raise_for_status()


def test_a_dealer_switches_to_malay_and_trades(server, open_page, forget_language):
    slug = server.new_session()
    server.api("dealer2", slug).place("sell", 2, "1600", symbol="FKLIK2")
    terminal = Terminal.open(open_page, server, slug)
    page = terminal.page

    page.get_by_role("button", name="Language: EN").click()
    page.get_by_role("menuitemradio", name="not yet reviewed by a native speaker").click()
    expect(page.get_by_role("status", name="Sambungan")).to_have_text("Langsung")
    expect(page.locator("html")).to_have_attribute("lang", "ms")

    ticket = page.get_by_role("region", name="Tiket", exact=True)
    messages = page.get_by_role("region", name="Mesej", exact=True)
    ticket.get_by_label("Kuantiti", exact=True).fill("2")
    ticket.get_by_label("Harga", exact=True).fill("1600")
    ticket.get_by_role("button", name="Beli 2").click()
    expect(messages).to_contain_text("Dibeli 2 FKLIK2")
    messages.get_by_role("button", name="Kenapa? Dibeli").click()
    expect(page.get_by_role("dialog")).to_contain_text("bertemu tawaran terbaik")
    page.keyboard.press("Escape")

    page.get_by_label("Input pantas").fill("cancel 999")
    page.keyboard.press("Enter")
    expect(messages).to_contain_text("Anda tiada pesanan aktif sedemikian.")

    page.evaluate("document.activeElement.blur()")
    terminal.type_keys("Shift+M")
    form = page.get_by_role("dialog", name="Laporkan kesilapan")
    expect(form).to_contain_text("Minta semakan")
    page.keyboard.press("Escape")

    page.get_by_role("button", name="Arahan", exact=True).click()
    page.get_by_label("Arahan atau kontrak").fill("english")
    page.keyboard.press("Enter")
    terminal.wait_until_live()
