"""The palette, the keys' settings, quick entry, a warning and price alerts."""

from playwright.sync_api import expect

from tests.browser.terminal_page import Terminal


def take(page, save):
    terminal = Terminal(page)
    press = terminal.type_keys
    terminal.choose("FKLIM2")

    press("Control+k")
    page.keyboard.type("the")
    save("palette", page.get_by_role("dialog", name="Command palette"))
    press("Escape Control+,")
    save("key-settings", page.get_by_role("dialog", name="Settings"))
    press("Escape")

    terminal.quick_entry.fill("sell 5 FKLIM2 stop 1590 @ 1588 gtc")
    expect(page.get_by_role("status", name="Understood as")).to_contain_text("Sell 5 FKLIM2")
    save("quick-entry", page.locator(".quick-entry"))
    terminal.send_line("buy 200 FKLIM2 @ 1700")
    save("warning", page.get_by_role("alertdialog"))
    press("Escape")
    terminal.quick_entry.fill("")

    press("Escape j")
    alerts = page.get_by_role("region", name="Price alerts")
    for when, price in [("above", "1650"), ("below", "1550")]:
        alerts.get_by_role("combobox").select_option(when)
        alerts.get_by_label("Alert price", exact=True).fill(price)
        terminal.press(alerts, "Set alert")
    save("price-alerts", alerts)
    for _ in range(2):
        alerts.get_by_role("button", name="Remove the alert").first.click()
