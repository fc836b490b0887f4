"""The price ladder, by mouse, keyboard and touch."""

import re
import time

import pytest
from playwright.sync_api import Locator, expect

from tests.browser.terminal_page import OPTIONS, Terminal, prefer
from tests.harness.server import eventually

MERANTI = {"symbol": "MERANTI", "reference": "1.000", "starting_shares": 10000}


class Ladder:
    def __init__(self, terminal: Terminal) -> None:
        self.terminal, self.page = terminal, terminal.page
        self.panel = self.page.get_by_role("region", name="Ladder", exact=True)
        self.grid = self.panel.get_by_role("grid")
        self.prices = self.grid.get_by_role("rowheader")
        self.reason = self.panel.get_by_role("alert")

    def row(self, price: str) -> Locator:
        return self.grid.locator(f'[data-price="{price}"]')

    def cell(self, column: str, price: str) -> Locator:
        return self.row(price).locator(f'[data-column="{column}"]')

    def button(self, name: str) -> Locator:
        return self.panel.get_by_role("button", name=name, exact=True)

    def middle(self, column: str, price: str) -> tuple[float, float]:
        box = self.cell(column, price).bounding_box()
        return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2

    def hold(self, column: str, start: str, end: str) -> None:
        """Drags, and does not let go."""
        self.page.mouse.move(*self.middle(column, start))
        self.page.mouse.down()
        self.page.mouse.move(*self.middle(column, end))

    def drag(self, column: str, start: str, end: str) -> None:
        self.hold(column, start, end)
        self.page.mouse.up()

    def expect_own(self, own: dict[str, str]) -> None:
        """Waits until these are the only chips, highest first, each under "column price"."""
        expect(self.grid.locator(".ladder-chip")).to_have_text(list(own.values()))
        for place, text in own.items():
            expect(self.cell(*place.split()).locator("> :not([data-state])")).to_have_text(text)


@pytest.fixture
def slug(server):
    return server.new_session(listings=OPTIONS, stocks=[MERANTI])


@pytest.fixture
def other(server, slug):
    """The second dealer, who bids 1599 and offers 1601 in the front month, ten lots each."""
    api = server.api("dealer2", slug)
    for side, price in [("buy", "1599"), ("sell", "1601")]:
        api.place(side, 10, price, symbol="FKLIK2")
    return api


@pytest.fixture
def own(server, slug):
    return server.api("dealer1", slug)


@pytest.fixture
def ladder(open_page, server, slug, other):
    ladder = Ladder(Terminal.open(open_page, server, slug, layout="futures"))
    expect(ladder.cell("bids", "1599.0")).to_have_text("10")
    yield ladder
    # Settings are the user's, and would follow dealer1 into every later test.
    ladder.page.context.set_offline(True)
    for name in ("ladder", "quantities"):
        prefer(server, "dealer1", name)


def test_orders_are_placed_moved_and_cancelled(ladder, own, other):
    page = ladder.page
    ladder.button("5").click()
    ladder.cell("bids", "1599.0").dblclick()
    ladder.expect_own({"buys 1599.0": "5 Q10"})
    other.place("sell", 4, "1599", symbol="FKLIK2")
    ladder.expect_own({"buys 1599.0": "5 Q6"})
    expect(ladder.cell("volume", "1599.0")).to_have_text("\u20394HL4")
    assert len(own.every("orders/")) == 1

    ladder.drag("buys", "1599.0", "1598.0")
    ladder.expect_own({"buys 1598.0": "5 1st"})
    ladder.hold("buys", "1598.0", "1597.0")
    expect(ladder.panel).to_contain_text("Move to 1597.0")
    page.keyboard.press("Escape")
    page.mouse.move(*ladder.middle("buys", "1598.0"))
    page.mouse.up()
    ladder.hold("buys", "1598.0", "1597.0")
    page.mouse.move(1, 1)
    page.mouse.move(*ladder.middle("buys", "1597.0"))
    page.mouse.up()
    ladder.panel.get_by_label("Validity").select_option("gtc")
    ladder.cell("offers", "1602.0").click()
    ladder.expect_own({"sells 1602.0": "5 1st", "buys 1598.0": "5 1st"})
    assert own.read("orders/5/")["validity"] == "gtc"
    ladder.cell("buys", "1598.0").dblclick()
    ladder.expect_own({"sells 1602.0": "5 1st"})

    ladder.cell("bids", "1597.0").click()
    ladder.button("Cancel offers").click()
    ladder.expect_own({"buys 1597.0": "5 1st"})
    ladder.cell("offers", "1603.0").click()
    ladder.button("Cancel bids").click()
    ladder.expect_own({"sells 1603.0": "5 1st"})
    ladder.cell("bids", "1602.0").click(modifiers=["Shift"])
    ladder.expect_own({"sells 1603.0": "5 1st", "buys 1602.0": "5 Stop"})
    ladder.drag("buys", "1602.0", "1602.5")
    ladder.expect_own({"sells 1603.0": "5 1st", "buys 1602.5": "5 Stop"})
    ladder.button("Cancel all").click()
    ladder.expect_own({})

    ladder.button("Stop").click()
    ladder.cell("bids", "1598.0").click()
    expect(ladder.reason).to_contain_text("above")
    expect(ladder.button("Why?")).to_be_visible()


def test_positions_brackets_and_trailing_stops(ladder, other):
    ladder.button("Buy market").dblclick()
    expect(ladder.grid).to_be_focused()
    expect(ladder.panel).to_contain_text("Long 1 @ 1601.00")
    expect(ladder.cell("volume", "1601.0")).to_contain_text("Avg")
    ladder.button("Reverse").click()
    expect(ladder.panel).to_contain_text("Short 1 @ 1599.00")
    other.place("buy", 1, "1601", symbol="FKLIK2")
    expect(ladder.panel).to_contain_text("Short 1 @ 1599.00 -100.00")
    ladder.button("Sell market").click()
    expect(ladder.panel).to_contain_text("Short 2")
    ladder.button("Flatten").click()
    expect(ladder.panel).to_contain_text("No position")

    ladder.button("Bracket").click()
    ladder.panel.get_by_label("Target, in ticks").fill("5")
    ladder.panel.get_by_label("Stop, in ticks").fill("x")
    ladder.cell("bids", "1599.5").click()
    expect(ladder.reason).to_contain_text("Correct the field")
    ladder.panel.get_by_label("Stop, in ticks").fill("4")
    ladder.cell("bids", "1600.0").click()
    stop = {"sells 1598.0": "1 B·stop"}
    ladder.expect_own({"sells 1602.5": "1 B·tgt", "buys 1600.0": "1 1st"} | stop)
    other.place("sell", 1, "1600", symbol="FKLIK2")
    ladder.expect_own({"sells 1602.5": "1 1st"} | stop)
    ladder.drag("sells", "1598.0", "1597.0")
    ladder.expect_own({"sells 1602.5": "1 1st", "sells 1597.0": "1 B·stop"})
    assert ladder.terminal.accessibility_faults() == []
    ladder.cell("sells", "1597.0").click()
    ladder.expect_own({})

    ladder.button("Trail").click()
    ladder.cell("offers", "1598.5").click()
    ladder.expect_own({"sells 1598.5": "1 B·trail"})
    other.place("buy", 1, "1601", symbol="FKLIK2")
    ladder.expect_own({"sells 1599.5": "1 B·trail"})


def test_prices_stay_still_and_the_keys_deal(ladder, own, other):
    page, keys = ladder.page, ladder.terminal.type_keys
    ladder.grid.focus()
    keys("ArrowDown ArrowLeft Enter")
    ladder.expect_own({"buys 1599.5": "1 1st"})
    keys("ArrowLeft Shift+ArrowDown ArrowDown Enter")
    ladder.expect_own({"buys 1598.5": "1 1st"})
    keys("Delete")
    ladder.expect_own({})

    top, away = ladder.prices.first.inner_text(), ladder.button("Market above: centre")
    for price in ("1599", "1598", "1597.5", "1597"):
        other.place("buy", 1, price, symbol="FKLIK2")
    expect(ladder.cell("bids", "1597.0")).to_have_text("1")
    assert ladder.prices.count() < 30
    keys("PageDown")
    expect(away).to_be_visible()
    keys("Space")
    expect(ladder.prices.first).to_have_text(top)
    for centre in (
        away.click,
        ladder.button("Centre").click,
        ladder.prices.nth(3).dblclick,
        lambda: ladder.grid.click(button="middle"),
    ):
        ladder.grid.hover()
        page.mouse.wheel(0, 2640)
        expect(ladder.cell("volume", "1560.0")).to_have_text("Band")
        centre()
        expect(ladder.prices.first).to_have_text(top)

    other.place("buy", 11, "1620", symbol="FKLIK2")
    expect(away).to_be_visible()
    expect(ladder.prices.first).to_have_text(top)
    assert len(own.every("orders/")) == 1


def test_stocks_spreads_options_and_settings(ladder, server, own, other):
    terminal, page = ladder.terminal, ladder.page
    terminal.choose("MERANTI")
    expect(ladder.grid).to_contain_text(re.compile(r"1\.010.*1\.000.*0\.995.*0\.990"))
    ladder.button("Ladder settings").click()
    page.get_by_label("Preset 2").fill("3")
    page.get_by_role("button", name="Save", exact=True).click()
    ladder.button("300").click()
    ladder.cell("bids", "0.995").click()
    ladder.cell("offers", "0.985").click(modifiers=["Shift"])
    ladder.expect_own({"buys 0.995": "300 1st", "sells 0.985": "300 B·stop"})
    ladder.drag("buys", "0.995", "1.010")
    ladder.expect_own({"buys 1.010": "300 1st", "sells 0.985": "300 B·stop"})

    other.place("sell", 3, "1600", symbol="FKLIM2")
    terminal.choose("FKLIK2-FKLIM2")
    expect(ladder.cell("bids", "-1.0")).to_have_text("3i")
    ladder.cell("offers", "0.0").click()
    ladder.expect_own({"sells 0.0": "1 1st"})

    terminal.choose("OKLIM2 C1600")
    ladder.button("Ladder settings").click()
    page.get_by_label("Confirm each order").check()
    page.get_by_role("button", name="Save", exact=True).click()
    price = ladder.prices.nth(9).inner_text()
    ladder.cell("bids", price).click()
    expect(page.get_by_role("alertdialog")).to_contain_text(f"Buy 1 OKLIM2 C1600 @ {price}")
    assert not [order for order in own.every("orders/") if order["symbol"].startswith("OKLI")]
    page.get_by_role("alertdialog").get_by_role("button", name="Send", exact=True).click()
    ladder.expect_own({f"buys {price}": "1 1st"})
    saved = f"{server.url}/api/v1/preferences/"
    eventually(lambda: '"confirm":true' in own.get(saved).text, "the saved settings")


def test_a_quantity_is_typed_on_the_prices_and_a_key_takes_the_ladders_terms(ladder):
    ladder.button("Bracket").click()
    ladder.page.keyboard.type("15\n")
    expect(ladder.grid).to_be_focused()
    ladder.page.keyboard.press("Alt+j")
    expect(ladder.cell("buys", "1599.0")).to_have_text("15 Q10")
    expect(ladder.cell("sells", "1604.0")).to_have_text("15 B·tgt")
    ladder.drag("buys", "1599.0", "1604.0")
    expect(ladder.reason).to_contain_text("at or past its bracket's target, 1604.0")


def test_a_finger_deals_in_a_call_phase(open_page, server):
    slug = server.new_session(at="08:20", depth=2)
    other = server.api("dealer2", slug)
    for side, price in [("buy", "1600"), ("buy", "1599.5"), ("buy", "1599"), ("sell", "1600")]:
        other.place(side, 4, price, symbol="FKLIK2")
    phone = {"width": 390, "height": 844, "has_touch": True, "is_mobile": True}
    ladder = Ladder(Terminal.open(open_page, server, slug, **phone))
    ladder.page.get_by_role("button", name="Ladder", exact=True).tap()
    touches = ladder.page.context.new_cdp_session(ladder.page)

    def swipe(column, start, end, hold=0):
        points = [dict(zip("xy", ladder.middle(column, at), strict=True)) for at in (start, end)]
        now = time.time()
        for kind, at in [("touchStart", points[:1]), ("touchMove", points[1:]), ("touchEnd", [])]:
            when = now - hold * (kind == "touchStart")
            touch = {"type": kind, "touchPoints": at, "timestamp": when}
            touches.send("Input.dispatchTouchEvent", touch)

    expect(ladder.cell("volume", "1600.0")).to_have_text("Ind 4")
    expect(ladder.cell("bids", "1599.0")).to_have_text("?")
    ladder.cell("offers", "1601.0").tap()
    ladder.expect_own({"sells 1601.0": "1 1st"})
    top = float(ladder.prices.first.inner_text())
    swipe("sells", "1601.0", "1600.5")
    expect(ladder.prices.first).to_have_text(f"{top + 0.5:.1f}")
    swipe("sells", "1601.0", "1602.0", hold=0.4)
    ladder.expect_own({"sells 1602.0": "1 1st"})
    ladder.cell("sells", "1602.0").tap()
    ladder.expect_own({})
    top = float(ladder.prices.first.inner_text())
    swipe("bids", "1601.0", "1599.0")
    expect(ladder.prices.first).to_have_text(f"{top + 2:.1f}")
    assert len(server.api("dealer1", slug).every("orders/")) == 1
