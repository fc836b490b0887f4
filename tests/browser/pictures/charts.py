"""The price chart with the dealer's own trading, and the depth chart."""

from playwright.sync_api import expect

from tests.browser.terminal_page import Terminal

# Candles take market time to gather.
GATHER_MS = 12_000


def take(page, save):
    terminal = Terminal(page)
    terminal.choose("FKLIM2")
    terminal.show("Chart")
    chart = page.get_by_role("region", name="Chart", exact=True)
    page.get_by_role("radio", name="5s", exact=True).check()
    for line in ("buy 5 FKLIM2 market", "sell 2 FKLIM2 market"):
        terminal.enter(line)
        page.wait_for_timeout(GATHER_MS)
    last = float(chart.get_by_role("status", name="Candle").locator("b").nth(3).inner_text())
    terminal.enter(f"sell 3 FKLIM2 @ {last + 1.5}", f"sell 3 FKLIM2 stop {last - 2}")
    save("chart", chart)

    terminal.show("Depth chart")
    depth = page.get_by_role("region", name="Depth chart")
    expect(depth.locator(".depth-curves")).to_be_visible()
    save("depth-chart", depth)
    terminal.enter("cancel-all FKLIM2")
    terminal.show("Chart")
