"""The terminal, as a dealer sees and works it."""

import re
from pathlib import Path

from playwright.sync_api import Locator, Page, expect

AXE = Path(__file__).parents[2] / "node_modules/axe-core/axe.min.js"
CHOICES = {"contract", "account", "type", "validity"}
OPTIONS = [{"product": "FKLI", "reference": "1600"}, {"product": "OKLI"}]

# What is on the screen: the columns that a narrow panel drops are left out.
_SHOWS_ROWS = """(table, expected) => {
    const words = (row) => row.innerText.trim().split(/\\s+/).join(" ");
    const read = () => [...table.tBodies[0].rows].map(words).filter(Boolean);
    const matches = (rows) => rows.length === expected.length
        && rows.every((row, at) => new RegExp(expected[at]).test(row));
    const deadline = performance.now() + 15000;
    return new Promise(function look(done) {
        const rows = read();
        if (matches(rows)) done(null);
        else if (performance.now() > deadline) done(rows);
        else setTimeout(look, 20, done);
    });
}"""


def prefer(server, user: str, name: str, version: int = 1, **data: object) -> None:
    body = {"version": version, "data": data}
    server.api(user).put(f"{server.url}/api/v1/preferences/{name}/", json=body).raise_for_status()


def use_layout(server, user: str, layout: str = "classic") -> None:
    """The user's next page has this ready layout, unchanged, and no guided first trade."""
    prefer(server, user, "layouts", current=layout)
    prefer(server, user, "first-trade", finished=True)


class Terminal:
    """Wraps a page that is at a session's terminal, or on its way there."""

    def __init__(self, page: Page) -> None:
        self.page = page
        self.connection = page.get_by_role("status", name="Connection")
        self.phase = page.get_by_role("status", name="Phase")
        self.notice = page.get_by_role("status", name="Notice")
        self.clock = page.get_by_role("timer", name="Market clock")
        self.quotes = self._panel("Quotes")
        self.stocks = self._panel("Stocks")
        self.overview = self._panel("Overview")
        self.auction = self._panel("Auction")
        self.duty = self._panel("Market maker's duty")
        self.alerts = page.get_by_role("complementary", name="Alerts")
        self.chain = self._panel("Option chain")
        self.builder = self._panel("Strategy builder")
        self.strategy = self.builder.get_by_role("status", name="Strategy")
        self.matrix = self._panel("Spread matrix")
        self.card = self._panel("Contract card")
        self.spreads = self._panel("Spreads and requests")
        self.account = self._panel("Account")
        self.funds = self._panel("Funds")
        self.watchlist = self._panel("Watchlist")
        self.guide = self._panel("Your first trade")
        self.depth = self._panel("Depth")
        self.ticket = self._panel("Ticket")
        self.orders = self._panel("Orders")
        self.positions = self._panel("Positions")
        self.fills = self._panel("Fills")
        self.requests = self._panel("Requests")
        self.tape = self._panel("Time and sales")
        self.messages = self._panel("Messages").get_by_role("article")
        self.send_button = self.ticket.locator("[type=submit]")
        self.order_check = self.ticket.get_by_role("status", name="Order check")
        self.quick_entry = page.get_by_label("Quick entry")

    @classmethod
    def open(
        cls, open_page, server, slug: str, user: str = "dealer1", layout: str = "classic", **options
    ) -> "Terminal":
        """Signs in and opens the session, given the `open_page` and `server` fixtures."""
        use_layout(server, user, layout)
        return cls(open_page(server, user, f"/s/{slug}/", **options)).wait_until_live()

    def wait_until_live(self) -> "Terminal":
        expect(self.connection).to_have_text("Live", timeout=30_000)
        expect(self.page.get_by_text("Stale", exact=True)).to_have_count(0)
        return self

    def show(self, tab: str) -> None:
        """A tab of the dock, or on a phone one of the board's."""
        board = self.page.get_by_role("radiogroup", name="Board").get_by_role("radio", name=tab)
        self.tab(tab).or_(board).click()

    def tab(self, name: str) -> Locator:
        return self.page.get_by_role("tab", name=re.compile(f"^{re.escape(name)}($| ·)"))

    def pick(self, menu: str, choice: str) -> None:
        """From the menu of the button whose name starts so."""
        self.page.get_by_role("button", name=re.compile(f"^{re.escape(menu)}")).click()
        self.page.get_by_role("menu").get_by_text(
            re.compile(f"^{choice}(In layout|Another)?$")
        ).click()

    def add_panel(self, name: str) -> None:
        self.pick("Add panel", name)

    def show_chain(self, month: str) -> None:
        self.show("Options")
        self.chain.get_by_label("Option month").select_option(month)

    def show_account(self, part: str) -> None:
        self.show("Account")
        self.account.get_by_role("radio", name=part).check()

    def expect_facts(self, panel: Locator, facts: dict[str, str]) -> None:
        """Waits until each name in the panel's lists has that value."""
        for name, value in facts.items():
            term = panel.locator("dt").filter(has_text=re.compile(f"^{re.escape(name)}$"))
            expect(term.locator("+ dd")).to_have_text(value)

    def choose(self, symbol: str) -> None:
        """Any contract, through search."""
        self.page.get_by_role("button", name="Find a contract").click()
        self.page.get_by_label("Symbol or words").fill(symbol)
        self.page.get_by_role("listbox").get_by_role("option").filter(
            has=self.page.get_by_text(symbol, exact=True)
        ).first.click()
        expect(self.field("Contract")).to_have_value(symbol)

    def expect_choices(self, label: str, *names: str) -> None:
        """Waits until one of the ticket's lists offers just these, besides the broker's group."""
        expect(self.field(label).locator("> option:not([disabled])")).to_have_text(list(names))

    def press(self, panel: Locator, button: str) -> None:
        panel.get_by_role("button", name=button, exact=True).click()

    def type_keys(self, keys: str) -> None:
        for key in keys.split():
            self.page.keyboard.press(key)

    def field(self, label: str) -> Locator:
        return self.ticket.get_by_label(label, exact=True)

    def fill_ticket(self, side: str | None = None, **fields: object) -> None:
        """Fields go by their labels, in the order given: `type="stop", good_until=…`."""
        if side is not None:
            self.ticket.get_by_role("radio", name=side).check()
        for name, value in fields.items():
            field = self.field(name.replace("_", " ").capitalize())
            if name in CHOICES:
                field.select_option(str(value))
            else:
                field.fill(str(value))

    def place(self, side: str, **fields: object) -> None:
        self.fill_ticket(side, **fields)
        self.send_button.click()

    def send_anyway(self) -> None:
        """Past the warning of an unusual size or price."""
        self.press(self.page.get_by_role("alertdialog"), "Send anyway")

    def send_line(self, line: str) -> None:
        self.quick_entry.fill(line)
        self.quick_entry.press("Enter")

    def enter(self, *lines: str) -> None:
        """Sends each line through quick entry, and waits until it is accepted."""
        for line in lines:
            self.send_line(line)
            expect(self.quick_entry).to_have_value("")

    def order_buttons(self, name: str) -> Locator:
        """Not those of a finished order, whose row stays a moment so that nothing jumps."""
        live = self.orders.locator(':not([title$="has finished"])')
        return self.orders.get_by_role("button", name=name).and_(live)

    def amend(self, row: int = 0, **fields: object) -> None:
        self.order_buttons("Amend").nth(row).click()
        self.fill_ticket(**fields)
        self.send_button.click()

    def cancel(self, row: int = 0) -> None:
        self.order_buttons("Cancel").nth(row).click()

    def show_orders(self, which: str) -> None:
        """`which` is "Working" or "Finished"."""
        self.orders.get_by_role("radio", name=which).check()

    def expect_rows(self, panel: Locator, *rows: str) -> None:
        """Waits until the panel has just these rows. Each is part of a row's text; … is a gap."""
        patterns = [".*".join(re.escape(part) for part in row.split("…")) for row in rows]
        shown = panel.get_by_role("table").evaluate(_SHOWS_ROWS, patterns)
        assert shown is None, f"Expected {list(rows)}, and the panel shows {shown}"

    def expect_message(self, text: str) -> None:
        expect(self.messages.filter(has_text=text).first).to_be_visible()

    def accessibility_faults(self, only_serious: bool = False, **options) -> list[str]:
        """Everything that axe-core finds, however minor, or what is serious or critical."""
        self.page.emulate_media(reduced_motion="reduce")
        expect(self.page.locator(".flashed")).to_have_count(0)  # any that was lit before
        if not self.page.evaluate("'axe' in window"):
            self.page.evaluate(AXE.read_text())
        found = self.page.evaluate(
            "(how) => axe.run(how).then((all) => all.violations)",
            {"resultTypes": ["violations"], **options},
        )
        return [
            f"{fault['id']}: {node['html']} {node['failureSummary']}"
            for fault in found
            if not only_serious or fault["impact"] in ("serious", "critical")
            for node in fault["nodes"]
        ]

    def _panel(self, name: str) -> Locator:
        return self.page.get_by_role("region", name=name, exact=True)
