"""Times a blotter of 50,000 rows: `python -m tests.browser.blotter_speed [fills | tape]`."""

import shutil
import sys
import tempfile
from itertools import count
from pathlib import Path
from statistics import median

from playwright.sync_api import expect, sync_playwright

from tests.browser.terminal_page import Terminal
from tests.harness.server import Server

ROWS, LOTS = 50_000, 500

_SCROLL = "(table, step) => { table.scrollTop = (step * 7919 * 22) % table.scrollHeight; }"
_TYPE = "(box, text) => { box.value = text; box.dispatchEvent(new Event('input')); }"
_PAINTED = "new Promise((done) => requestAnimationFrame(() => setTimeout(done)))"
_SHOWN = "(table) => table.ariaRowCount + table.tBodies[0].innerHTML"
_CHANGED = f"""(table, known) => new Promise(function look(done) {{
    if (({_SHOWN})(table) === known) setTimeout(look, 50, done);
    else requestAnimationFrame(() => setTimeout(done));
}})"""
FILTERS = ("b", "bu", "buy", "buy 1", "buy 16", "buy 1601", "zz", "fkli", "")


def timings(panel, make_trade):
    """The page's own processor time from each action to the next paint, in milliseconds.

    That leaves out a busy machine's other work. A trade is timed for the whole screen.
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
    rows = panel.get_by_role("table").element_handle()

    def arrival():
        known, before = rows.evaluate(_SHOWN), spent()
        make_trade()
        rows.evaluate(_CHANGED, known)
        return spent() - before

    found = {"scroll": [], "sort": [], "trade": []}
    for step, heading in enumerate(each for each in headings for _ in range(3)):
        found["sort"].append(timed(heading, "(e) => e.click()"))
        found["scroll"].append(timed(table, _SCROLL, step + 1))
        found["trade"].append(arrival())
    found["filter"] = [timed(box, _TYPE, text) for text in FILTERS]
    panel.get_by_role("button", name="Latest only").dispatch_event("click")
    return found | {"trade, with 200 rows": [arrival() for _ in range(15)]}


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


def measure(server, slug, name):
    one, two = server.api("dealer1", slug), server.api("dealer2", slug)
    turns = count()
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=shutil.which("chromium"))

        def open_page(server, user, path):
            page = browser.new_context(viewport={"width": 1920, "height": 1080}).new_page()
            page.context.request.get(server.links[user], max_redirects=0)
            page.goto(server.url + path)
            return page

        terminal = Terminal.open(open_page, server, slug)
        panel = getattr(terminal, name)
        terminal.press(panel, "Filter and export")
        terminal.press(panel, "Load all")
        expect(panel).to_contain_text("Latest only")
        expect(panel).not_to_contain_text("Loading", timeout=180_000)
        assert int(panel.get_by_role("table").get_attribute("aria-rowcount")) > ROWS
        for action, times in timings(panel, lambda: trade(one, two, next(turns), 1)).items():
            print(f"{action}: median {median(times):.0f} ms, most {max(times):.0f} ms")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        started = Server(Path(folder) / "data").start()
        try:
            measure(started, busy_session(started), sys.argv[1] if sys.argv[1:] else "fills")
        finally:
            started.close()
