"""The terminal in Chromium, with a watchlist, a ladder and a chart, and its measurements."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

from playwright.sync_api import Page, sync_playwright

from bench.busy_market import SLUG
from bench.site import PATIENCE, Site

PROBE = Path(__file__).with_name("browser_probe.js")
WORK = {"in all": "Task", "script": "Script", "style": "RecalcStyle", "layout": "Layout"}
COLLECTIONS = 5
BROWSERS = ("chromium", "chromium-browser", "google-chrome")


@dataclass(frozen=True)
class Memory:
    heap: int  # bytes
    nodes: int
    listeners: int


def arrange(site: Site, dealer: str, symbols: list[str]) -> None:
    def group(size: int, panel: str) -> dict[str, object]:
        return {"size": size, "tabs": [{"panel": panel}], "active": 0}

    columns = [
        [group(7, "watchlist"), group(3, "orders")],
        [group(6, "chart"), group(4, "tape")],
        [group(1, "ladder")],
        [group(6, "ticket"), group(4, "messages")],
    ]
    sizes = (600, 640, 360, 320)
    arrangement = [{"size": s, "parts": parts} for s, parts in zip(sizes, columns, strict=True)]
    layout = {"id": "own-1", "name": "Busy", "arrangement": arrangement}
    preferences = {
        "layouts": {"current": "own-1", "own": [layout]},
        "watchlists": {"lists": [{"name": "Busy", "symbols": symbols}]},
        "chart": {"interval": "1s"},
        "first-trade": {"finished": True},
    }
    for name, data in preferences.items():
        site.call(dealer, "PUT", f"preferences/{name}/", {"version": 1, "data": data})


class Screen:
    def __init__(self, page: Page) -> None:
        self.page = page
        self._tools = page.context.new_cdp_session(page)
        self._collections: list[tuple[float, float]] = []
        self._snapshots_took = dict.fromkeys(WORK, 0.0)
        self._tools.send("Performance.enable", {"timeDomain": "threadTicks"})
        page.set_default_timeout(PATIENCE * 1000)
        page.add_init_script(path=PROBE)

    def load(self, url: str) -> dict[str, int]:
        """The bytes that came over HTTP for each address, headers included, until it was drawn."""
        addresses: dict[str, str] = {}
        received: dict[str, int] = {}
        self._tools.on(
            "Network.responseReceived",
            lambda event: addresses.update({event["requestId"]: event["response"]["url"]}),
        )
        self._tools.on(
            "Network.loadingFinished",
            lambda event: received.update({event["requestId"]: event["encodedDataLength"]}),
        )
        self._tools.send("Network.enable")
        self.page.goto(url)
        for drawn in (".ladder-row", ".panel-chart canvas", ".panel-watchlist tbody tr"):
            self.page.locator(drawn).first.wait_for()
        self.page.wait_for_load_state("networkidle")
        self._tools.send("Network.disable")
        loaded = dict.fromkeys(addresses.values(), 0)
        for request, address in addresses.items():
            loaded[address] += received.get(request, 0)
        return loaded

    def instruments_in_view(self) -> int:
        return int(self.page.evaluate("probe.inView('.panel-watchlist tbody th')"))

    def buy_and_cancel(self, price: str, pause: float) -> float:
        """Milliseconds from the click on the ladder to the painting of the acknowledged order."""
        row = f'.ladder-row[data-price="{price}"]'
        order = f'{row} [data-column="buys"] .ladder-chip'
        took = self._click(f'{row} [data-column="bids"]', f"{order}:not([data-state])", True)
        self.page.wait_for_timeout(pause * 1000)
        self._click(order, order, False)
        self.page.wait_for_timeout(pause * 1000)
        return took

    def memory(self) -> Memory:
        began = self.now()
        # The least, since a painting between a collection and its reading adds its garbage.
        heap = min(self._collected_heap() for _ in range(COLLECTIONS))
        counted = self._tools.send("Memory.getDOMCounters")
        self._collections.append((began, self.now()))
        return Memory(heap, counted["nodes"], counted["jsEventListeners"])

    def heap_snapshot(self) -> str:
        began, before, chunks = self.now(), self.work(), list[str]()
        tools = self.page.context.new_cdp_session(self.page)
        tools.on("HeapProfiler.addHeapSnapshotChunk", lambda event: chunks.append(event["chunk"]))
        tools.send("HeapProfiler.takeHeapSnapshot")
        tools.detach()
        for part, seconds in self.work().items():
            self._snapshots_took[part] += seconds - before[part]
        self._collections.append((began, self.now()))
        return "".join(chunks)

    def work(self) -> dict[str, float]:
        """The seconds of CPU time that the page's thread has taken so far, but for snapshots."""
        metrics = self._tools.send("Performance.getMetrics")["metrics"]
        seconds = {each["name"]: each["value"] for each in metrics}
        return {
            part: seconds[f"{name}Duration"] - self._snapshots_took[part]
            for part, name in WORK.items()
        }

    def now(self) -> float:
        return float(self.page.evaluate("performance.now()"))

    def long_tasks(self, since: float, until: float) -> list[float]:
        """The milliseconds of each task over 50, but for those of a forced collection."""
        return [
            duration
            for start, duration in self.page.evaluate("probe.longTasks")
            if since <= start < until
            and not any(start < end and start + duration > at for at, end in self._collections)
        ]

    def _collected_heap(self) -> int:
        self._tools.send("HeapProfiler.collectGarbage")
        return int(self._tools.send("Runtime.getHeapUsage")["usedSize"])

    def _click(self, target: str, changing: str, present: bool) -> float:
        x, y = self.page.evaluate("(target) => probe.centreOf(target)", target)
        self.page.evaluate("(how) => probe.expect(...how)", [changing, present, PATIENCE * 1000])
        self.page.mouse.click(x, y)
        return float(self.page.evaluate("probe.outcome"))


@contextmanager
def signed_in(site: Site, dealer: str) -> Iterator[tuple[Screen, str]]:
    """A browser with an empty cache, and the address of the session's terminal."""
    found = next(filter(None, map(shutil.which, BROWSERS)), None)
    with sync_playwright() as playwright, playwright.chromium.launch(executable_path=found) as app:
        context = app.new_context(viewport={"width": 1920, "height": 1080})
        context.request.get(site.links[dealer], max_redirects=0)
        page, errors = context.new_page(), list[Exception]()
        page.on("pageerror", lambda error: errors.append(error))
        yield Screen(page), f"{site.url}/s/{SLUG}/"
        if errors:
            raise RuntimeError(f"The page threw an error: {errors[0]}")
