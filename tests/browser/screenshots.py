"""Retakes the pictures in docs/images: `python -m tests.browser.screenshots [FOLDER]`."""

import shutil
import sys
from decimal import Decimal
from importlib import import_module
from pathlib import Path
from tempfile import TemporaryDirectory

from playwright.sync_api import Browser, Locator, expect, sync_playwright

from tests.browser.class_pictures import retake_class
from tests.browser.desk_pictures import retake_desk
from tests.browser.request_pictures import retake_requests
from tests.browser.terminal_page import Terminal, use_layout
from tests.harness.server import ROOT, Server, eventually

TOPICS = Path(__file__).parent / "pictures"
SPOT = "FKLIK2"
STOCK = "MERANTI"
LOCAL = "dealer1.local"
SEN = Decimal("0.01")


def build_positions(server: Server) -> None:
    """The demo's bots trade for a while, and a dealer builds positions as they do."""
    dealer, instructor = server.api("dealer1"), server.api("instructor")
    instructor.control("speed", speed=20)
    deals = [("buy", 8, SPOT), ("sell", 4, "FCPON2"), ("buy", 2, "FKLIK2-FKLIM2")]
    for count, (side, lots, symbol) in enumerate(deals, 1):
        eventually(lambda wanted=150 * count: len(dealer.every("trades/")) >= wanted, "the bots")
        dealer.place(side, lots, symbol=symbol, type="market")
    instructor.control("speed", speed=60)  # for a chart with some candles
    eventually(lambda: dealer.read("")["clock"]["time"] >= "2012-05-21T10:58", "half an hour")
    instructor.control("speed", speed=1)


def work_orders(terminal: Terminal, server: Server) -> None:
    book = server.api("dealer1").read(f"books/{SPOT}/")
    bids, asks = ([level["price"] for level in book[side]] for side in ("bids", "asks"))
    stop = int(bids[0].partition(".")[0]) - 12
    terminal.enter(
        f"buy 10 {SPOT} @ {bids[2]}",
        f"buy 40 {SPOT} @ {bids[-1]} gtc show 5",
        f"sell 5 {SPOT} @ {asks[2]} as target",
        f"sell 7 {SPOT} stop {stop} gtc",
    )
    terminal.send_line(f"buy 2 {SPOT} @ {stop + 70}")
    terminal.send_anyway()
    terminal.expect_message("price band")
    terminal.enter(f"buy 1 {SPOT} market")
    terminal.expect_message("Bought 1")


def trade_a_butterfly(terminal: Terminal) -> None:
    terminal.show_chain("OKLIM2")
    terminal.press(terminal.chain, "Build a strategy")
    for side, strike in [("buy", 1560), ("sell", 1600), ("sell", 1600), ("buy", 1640)]:
        terminal.chain.get_by_role("button", name=f"Add leg: {side} OKLIM2 C{strike}").click()
    terminal.press(terminal.builder, "Request quote")
    terminal.builder.get_by_role("button", name="Buy OKLI:").click()
    terminal.send_button.click()
    terminal.expect_message("Bought 5 OKLI:")


def show_an_auction(terminal: Terminal, server: Server) -> None:
    """A stock is halted for an announcement, and orders collect for its reopening."""
    instructor, other = server.api("instructor"), server.api("dealer2")
    instructor.control("announce", symbol=STOCK)
    terminal.choose(STOCK)
    terminal.press(terminal.alerts, "Dismiss")
    mark = Decimal(other.read(f"instruments/{STOCK}/")["mark"])
    for ticks, shares in [(6, 8000), (4, 6000), (2, 9000), (1, 4000), (-1, 7000)]:
        other.place("buy", shares, str(mark + ticks * SEN), symbol=STOCK)
    for ticks, shares in [(-3, 1500), (-1, 2000), (3, 1000)]:
        terminal.enter(f"sell {shares} {STOCK} @ {mark + ticks * SEN}")
    terminal.fill_ticket("Buy", shares=500, price=mark)
    terminal.show("Auction")
    expect(terminal.auction).to_contain_text("Chosen")


def call_for_margin(terminal: Terminal, server: Server) -> None:
    """An account with cash sells calls against futures, and then has most of it taken out."""
    dealer, instructor = server.api("dealer1"), server.api("instructor")
    for side, lots, symbol in [("buy", 4, "FKLIM2"), ("sell", 10, "OKLIM2 C1600")]:
        dealer.place(side, lots, symbol=symbol, type="market", account=LOCAL)
    instructor.control("deposit", account=LOCAL, amount="-90000")
    instructor.control("call-margins")
    terminal.press(terminal.funds, "See risk")
    terminal.fill_ticket("Sell", contract=SPOT, quantity=2)
    expect(terminal.order_check).to_contain_text("margin call")


def open_terminal(
    browser: Browser, server: Server, size: str, layout: str = "classic", **options
) -> Terminal:
    width, height = map(int, size.split("×"))
    context = browser.new_context(
        viewport={"width": width, "height": height}, reduced_motion="reduce", **options
    )
    use_layout(server, "dealer1", layout)
    context.request.get(server.links["dealer1"], max_redirects=0)
    page = context.new_page()
    page.goto(f"{server.url}/s/demo/")
    return Terminal(page).wait_until_live()


def pick(terminal: Terminal, panel: Locator, symbol: str) -> None:
    panel.get_by_role("button", name=f"Buy {symbol} at").first.click()
    terminal.fill_ticket(quantity=5)
    expect(terminal.depth.get_by_role("button", name=f"Buy {symbol} at").first).to_be_attached()
    expect(terminal.ticket).to_contain_text("→")


def take(terminal: Terminal, path: Path) -> None:
    terminal.page.evaluate("document.activeElement.blur()")
    terminal.page.mouse.move(0, 0)
    terminal.page.screenshot(path=path)


def retake(browser: Browser, server: Server, folder: Path) -> None:
    dark = open_terminal(browser, server, "1366×768", device_scale_factor=1.5)
    light = open_terminal(browser, server, "1920×1080")
    work_orders(dark, server)
    pick(dark, dark.quotes, SPOT)
    take(dark, folder / "terminal.png")
    trade_a_butterfly(dark)
    take(dark, folder / "terminal-options.png")

    light.type_keys("t m")
    light.matrix.get_by_label("Matrix product").select_option("FCPO")
    pick(light, light.matrix, "FCPON2-FCPOQ2")
    take(light, folder / "terminal-light.png")

    phone = open_terminal(
        browser, server, "390×780", device_scale_factor=2, has_touch=True, is_mobile=True
    )
    pick(phone, phone.quotes, SPOT)
    take(phone, folder / "terminal-phone.png")

    dark.press(dark.builder, "Close the builder")
    show_an_auction(dark, server)
    take(dark, folder / "terminal-auction.png")
    call_for_margin(dark, server)
    take(dark, folder / "terminal-risk.png")


def retake_topic(browser: Browser, server: Server, folder: Path, topic: str) -> None:
    """Each page of the guide stages its own pictures, in `pictures/`."""
    terminal = open_terminal(browser, server, "1366×768", "futures", device_scale_factor=1.5)

    def save(name: str, part: Locator | None = None) -> None:
        (part or terminal.page).screenshot(path=folder / f"{name}.png")

    import_module(f"tests.browser.pictures.{topic}").take(terminal.page, save)
    terminal.page.context.close()


def main() -> None:
    folder = Path(sys.argv[1]) if len(sys.argv) > 1 else ROOT / "docs/images"
    with TemporaryDirectory() as scratch, sync_playwright() as playwright:
        server = Server(Path(scratch) / "data").start()
        try:
            expect.set_options(timeout=20_000)
            browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))
            build_positions(server)
            for topic in sorted(each.stem for each in TOPICS.glob("*.py")):
                retake_topic(browser, server, folder, topic)
            retake(browser, server, folder)
            for context in browser.contexts:
                context.close()
            retake_class(browser, server, folder)
            retake_desk(browser, server, folder)
            retake_requests(browser, server, folder)
        finally:
            server.close()


if __name__ == "__main__":
    main()
