"""Retakes the pictures in docs/images: `python -m tests.browser.screenshots [FOLDER]`."""

import shutil
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from playwright.sync_api import Browser, sync_playwright

from tests.browser.terminal_page import Terminal
from tests.harness.server import ROOT, Server, eventually

SPOT = "FKLIK2"


def busy_session(server: Server) -> str:
    """The bots trade, and a dealer builds a position as they do."""
    slug = server.new_session(name="Futures dealing, group A", bots=True, seed=7, speed=30)
    dealer = server.api("dealer1", slug)
    deals = [("buy", 8, SPOT), ("sell", 4, "FKLIM2"), ("sell", 3, SPOT), ("buy", 2, SPOT)]
    for count, (side, lots, symbol) in enumerate(deals, 1):
        eventually(lambda wanted=20 * count: len(dealer.every("trades/")) >= wanted, "the bots")
        dealer.place(side, lots, symbol=symbol, type="market")
    server.api("instructor", slug).control("speed", speed=1)
    return slug


def work_orders(terminal: Terminal, server: Server, slug: str) -> None:
    book = server.api("dealer1", slug).read(f"books/{SPOT}/")
    bids, asks = ([level["price"] for level in book[side]] for side in ("bids", "asks"))
    stop = int(bids[0].partition(".")[0]) - 12
    terminal.enter(
        f"buy 10 {SPOT} @ {bids[2]}",
        f"buy 40 {SPOT} @ {bids[-1]} gtc show 5",
        f"sell 5 {SPOT} @ {asks[2]} as target",
        f"sell 7 {SPOT} stop {stop} gtc",
    )
    terminal.send_line(f"buy 2 {SPOT} @ {stop + 70}")
    terminal.expect_message("price band")
    terminal.enter(f"buy 1 {SPOT} market")
    terminal.expect_message("Bought 1")


def open_terminal(browser: Browser, server: Server, slug: str, size: str, **options) -> Terminal:
    width, height = map(int, size.split("×"))
    context = browser.new_context(
        viewport={"width": width, "height": height}, reduced_motion="reduce", **options
    )
    context.request.get(server.links["dealer1"], max_redirects=0)
    page = context.new_page()
    page.goto(f"{server.url}/s/{slug}/")
    return Terminal(page).wait_until_live()


def take(terminal: Terminal, path: Path) -> None:
    terminal.quotes.get_by_role("button", name=f"Buy {SPOT}").click()
    terminal.fill_ticket(quantity=5)
    terminal.field("Quantity").blur()
    terminal.page.mouse.move(0, 0)
    terminal.page.screenshot(path=path)


def retake(browser: Browser, server: Server, folder: Path) -> None:
    slug = busy_session(server)
    dark = open_terminal(browser, server, slug, "1366×768", device_scale_factor=1.5)
    light = open_terminal(browser, server, slug, "1920×1080")
    phone = open_terminal(
        browser, server, slug, "390×780", device_scale_factor=2, has_touch=True, is_mobile=True
    )
    light.page.keyboard.press("t")
    work_orders(dark, server, slug)
    take(dark, folder / "terminal.png")
    take(light, folder / "terminal-light.png")
    take(phone, folder / "terminal-phone.png")


def main() -> None:
    folder = Path(sys.argv[1]) if len(sys.argv) > 1 else ROOT / "docs/images"
    with TemporaryDirectory() as scratch, sync_playwright() as playwright:
        server = Server(Path(scratch) / "data").start()
        try:
            browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
            retake(browser, server, folder)
        finally:
            server.close()


if __name__ == "__main__":
    main()
