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

# Each figure is from the action until its rows are laid out.
_MEASURE = """async (panel) => {
    const [table, input] = [panel.querySelector(".scroll"), panel.querySelector("[type=search]")];
    const timed = async (act) => {
        await new Promise((idle) => setTimeout(idle, 60));
        const start = performance.now();
        act();
        await new Promise((drawn) => queueMicrotask(() => queueMicrotask(drawn)));
        table.scrollHeight;
        return performance.now() - start;
    };
    const found = { scroll: [], sort: [], filter: [] };
    for (let step = 1; step <= 60; step++) {
        found.scroll.push(await timed(() => {
            table.scrollTop = (step * 7919 * 22) % table.scrollHeight;
            table.dispatchEvent(new Event("scroll"));
        }));
    }
    for (const heading of panel.querySelectorAll("thead button")) {
        for (let press = 0; press < 3; press++) found.sort.push(await timed(() => heading.click()));
    }
    for (const text of ["b", "bu", "buy", "buy 1", "buy 16", "buy 1601", "zz", "fkli", ""]) {
        found.filter.push(await timed(() => {
            input.value = text;
            input.dispatchEvent(new Event("input"));
        }));
    }
    return found;
}"""


def trade(one, two, turn, lots):
    """An order that shows one lot at a time makes a trade of each."""
    price, sides = str(1595 + turn * 7 % 11), ("buy", "sell")
    two.place(sides[turn % 2], lots, price, display_quantity=1)
    one.place(sides[1 - turn % 2], lots, price)


def measure(server):
    slug = server.new_session()
    one, two = server.api("dealer1", slug), server.api("dealer2", slug)
    for turn in range(ROWS // LOTS):
        trade(one, two, turn, LOTS)
    done = threading.Event()

    def keep_trading():
        turn = 0
        while not done.wait(0.1):
            trade(one, two, turn := turn + 1, 2)

    with sync_playwright() as playwright:
        page = playwright.chromium.launch(executable_path=shutil.which("chromium")).new_page()
        page.set_viewport_size({"width": 1920, "height": 1080})
        page.goto(server.links["dealer1"])
        page.goto(f"{server.url}/s/{slug}/")
        terminal = Terminal(page).wait_until_live()
        panels = {"fills": terminal.fills, "trades": terminal.tape}
        for panel in panels.values():
            terminal.press(panel, "Filter and export")
            terminal.press(panel, "Load all")
            expect(panel).to_contain_text(f"{ROWS:,} of {ROWS:,}", timeout=180_000)
        trading = threading.Thread(target=keep_trading)
        trading.start()
        try:
            for name, panel in panels.items():
                for action, times in panel.evaluate(_MEASURE).items():
                    print(f"{name} {action}: median {median(times):.0f} ms, most {max(times):.0f}")
        finally:
            done.set()
            trading.join()


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        started = Server(Path(folder) / "data").start()
        try:
            measure(started)
        finally:
            started.close()
