"""Times the blotters with 50,000 rows while trades arrive: python -m tests.browser.blotter_speed"""

import shutil
import tempfile
import threading
from pathlib import Path
from statistics import median

from playwright.sync_api import expect, sync_playwright

from tests.browser.terminal_page import Terminal
from tests.harness.server import Server

ROWS, LOTS = 50_000, 500

_SCROLL = "(table, step) => { table.scrollTop = (step * 7919 * 22) % table.scrollHeight; }"
_TYPE = "(box, text) => { box.value = text; box.dispatchEvent(new Event('input')); }"
_PAINTED = "new Promise((done) => requestAnimationFrame(() => setTimeout(done)))"
FILTERS = ("b", "bu", "buy", "buy 1", "buy 16", "buy 1601", "zz", "fkli", "")


def timings(panel):
    """The page's own processor time from each action to the next paint, in milliseconds.

    That leaves out a busy machine's other work, and takes in whatever trades arrive meanwhile.
    """
    tools = panel.page.context.new_cdp_session(panel.page)
    tools.send("Performance.enable", {"timeDomain": "threadTicks"})

    def spent():
        metrics = tools.send("Performance.getMetrics")["metrics"]
        return next(each["value"] for each in metrics if each["name"] == "TaskDuration") * 1000

    def timed(element, script, argument=None):
        before = spent()
        element.evaluate(f"(e, a) => {{ ({script})(e, a); return {_PAINTED}; }}", argument)
        return spent() - before

    table, box = (panel.get_by_role(role).element_handle() for role in ("group", "searchbox"))
    headings = panel.locator("thead button:visible").element_handles()
    return {
        "trades alone": [timed(table, "() => {}") for _ in range(40)],
        "scroll": [timed(table, _SCROLL, step) for step in range(1, 41)],
        "sort": [timed(each, "(e) => e.click()") for each in headings for _ in range(3)],
        "filter": [timed(box, _TYPE, text) for text in FILTERS],
    }


def trade(one, two, turn, lots):
    """An order that shows one lot at a time makes a trade of each."""
    price, sides = str(1595 + turn * 7 % 11), ("buy", "sell")
    two.place(sides[turn % 2], lots, price, display_quantity=1)
    one.place(sides[1 - turn % 2], lots, price)


def busy_session(server):
    slug = server.new_session()
    one, two = server.api("dealer1", slug), server.api("dealer2", slug)
    for turn in range(ROWS // LOTS):
        trade(one, two, turn, LOTS)
    return slug


def measure(server, slug):
    one, two = server.api("dealer1", slug), server.api("dealer2", slug)
    done = threading.Event()

    def keep_trading():
        turn = 0
        while not done.wait(0.1):
            trade(one, two, turn := turn + 1, 2)

    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))

        def open_page(server, user, path):
            page = browser.new_context(viewport={"width": 1920, "height": 1080}).new_page()
            page.context.request.get(server.links[user], max_redirects=0)
            page.goto(server.url + path)
            return page

        terminal = Terminal.open(open_page, server, slug)
        panels = {"fills": terminal.fills, "trades": terminal.tape}
        for panel in panels.values():
            terminal.press(panel, "Filter and export")
            terminal.press(panel, "Load all")
            expect(panel).to_contain_text("Latest only", timeout=180_000)
            expect(panel).not_to_contain_text("Loading", timeout=180_000)
            assert int(panel.get_by_role("table").get_attribute("aria-rowcount")) > ROWS
        trading = threading.Thread(target=keep_trading)
        trading.start()
        try:
            for name, panel in panels.items():
                for action, times in timings(panel).items():
                    print(f"{name} {action}: median {median(times):.0f} ms, most {max(times):.0f}")
        finally:
            done.set()
            trading.join()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        started = Server(Path(folder) / "data").start()
        try:
            measure(started, busy_session(started))
        finally:
            started.close()
