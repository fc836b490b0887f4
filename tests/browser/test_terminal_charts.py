"""The price chart and the depth chart."""

import re
from datetime import datetime, timedelta
from itertools import pairwise

from playwright.sync_api import expect

from tests.browser.terminal_page import Terminal, prefer
from tests.harness.server import eventually

# Whether any of the chart's canvases has a pixel in this one of the theme's colours.
PAINTS = """(token) => {
    const wanted = new OffscreenCanvas(1, 1).getContext("2d");
    wanted.fillStyle = getComputedStyle(document.documentElement).getPropertyValue(token);
    wanted.fillRect(0, 0, 1, 1);
    const pixels = (context) => new Uint32Array(
        context.getImageData(0, 0, context.canvas.width, context.canvas.height).data.buffer
    );
    return [...document.querySelectorAll(".panel-chart canvas")].some(
        (canvas) => canvas.width && pixels(canvas.getContext("2d")).includes(pixels(wanted)[0])
    );
}"""


def test_the_charts_show_history_live_trades_and_the_dealers_own(open_page, server):
    slug = server.new_session()
    dealer, other = server.api("dealer1", slug), server.api("dealer2", slug)
    for lots, price in (2, "1600"), (1, "1603"):
        other.place("sell", lots, price)
        other.place("buy", lots, price)
    prefer(server, "dealer1", "chart", interval="no such")
    terminal = Terminal.open(open_page, server, slug, layout="futures")
    terminal.fill_ticket(contract="FKLIM2")
    page = terminal.page
    chart = page.get_by_role("region", name="Chart", exact=True)
    legend = chart.get_by_role("status", name="Candle")

    expect(page.get_by_role("radio", name="1m", exact=True)).to_be_checked()
    page.get_by_role("radio", name="1h").check()
    expect(legend).to_have_text(
        "21 May 09:00 O 1600.0 H 1603.0 L 1600.0 C 1603.0 Vol 3 VWAP 1601.00"
    )
    expect(chart.get_by_role("link", name="Charts by TradingView")).to_be_visible()
    assert not page.evaluate(PAINTS, "--buy")

    instructor = server.api("instructor", slug)
    instructor.control("skip")
    while other.read("instruments/FKLIM2/")["phase"] != "open":
        instructor.control("skip")
    other.place("sell", 5, "1599")
    dealer.place("buy", 3, "1599")
    expect(legend).to_have_text(re.compile(r"14:00 O 1599\.0 .* Vol 3 VWAP 1600\.00"))
    eventually(lambda: page.evaluate(PAINTS, "--buy"), "the fill's marker")
    dealer.place("sell", 4, "1602")
    dealer.place("sell", 3, type="stop", trigger="1595")
    eventually(lambda: page.evaluate(PAINTS, "--sell"), "the order's line")

    chart.get_by_role("application").focus()
    terminal.type_keys("ArrowLeft ArrowLeft")
    expect(legend).to_contain_text("09:00 O 1600.0")
    terminal.type_keys("End t")
    expect(legend).to_contain_text("14:00")
    expect(page.locator("html")).to_have_attribute("data-theme", "light")
    eventually(lambda: page.evaluate(PAINTS, "--sell"), "the light theme's colours")

    # With one candle to a page, the chart must ask for the morning's by itself.
    page.route("**/candles/**", lambda route: route.continue_(url=route.request.url + "&limit=1"))
    with page.expect_response(re.compile("before=")):
        page.get_by_role("radio", name="15m").check()
    page.get_by_role("button", name="Table", exact=True).click()
    terminal.expect_rows(chart, "14:30 1599.0…3 1600.00 3", "09:00 1600.0 1603.0…3 1601.00")
    expect(chart.get_by_role("listitem")).to_have_text(
        ["Sell 4 @ 1602.0", "Sell stop 3 @ 1595.0", "Long 3 @ 1599.00"]
    )
    preferences = f"{server.url}/api/v1/preferences/"
    eventually(lambda: "15m" in dealer.read(preferences)["preferences"]["chart"]["data"].values())

    other.place("buy", 6, "1597", "FKLIU2")
    other.place("buy", 6, "0.5", "FKLIM2-FKLIU2")
    terminal.show("Depth chart")
    depth = page.get_by_role("region", name="Depth chart")
    reading = depth.get_by_role("status", name="Quantities")
    expect(reading).to_have_text("Bids 6 Offers 6 Implied 6 Mine in view 4")
    depth.get_by_role("application").focus()
    terminal.type_keys("ArrowRight ArrowRight")
    expect(reading).to_have_text("Offer 1602.0 Here 4 Here or better 6 Implied 0 Mine 4")


PAINTED = "new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)))"
PAGE_UP = """(chart, times) => {
    for (; times; times--) chart.dispatchEvent(new KeyboardEvent("keydown", {key: "PageUp"}));
}"""


def serve_candles(route):
    """700 of a minute each, numbered by their volume, in pages of 400 and 300."""
    start = datetime.fromisoformat("2012-05-18T09:00+08:00")
    prices = {"open": "1600.0", "high": "1602.0", "low": "1599.0", "close": "1601.0"}
    older = "before=" in route.request.url
    candles = [
        {"time": (start + timedelta(minutes=at)).isoformat(), "volume": at + 1, "vwap": "1600.5"}
        | prices
        for at in reversed(range(300) if older else range(300, 700))
    ]
    day = {"last_trade": 0, "day_volume": 0, "day_value": "0"}
    route.fulfill(json=day | {"results": candles, "next": None if older else "more"})


def test_a_long_chart_is_read_back_to_its_start_by_keys_and_by_dragging(open_page, server):
    """Only what is near the view is drawn, so each way must draw more as it goes."""
    slug = server.new_session()
    prefer(server, "dealer1", "chart", interval="1m")
    terminal = Terminal.open(open_page, server, slug, layout="futures")
    page = terminal.page
    page.route("**/candles/FKLIU2/**", serve_candles)
    terminal.fill_ticket(contract="FKLIU2")
    chart = page.get_by_role("region", name="Chart", exact=True)
    canvas, legend = chart.get_by_role("application"), chart.get_by_role("status", name="Candle")
    latest = chart.get_by_role("button", name="Latest")
    expect(canvas.locator("canvas").first).to_be_visible()
    box = canvas.bounding_box()
    left, middle = box["x"] + 20, box["y"] + box["height"] / 2

    def volume():
        return int(re.search(r"Vol\s+(\d+)", legend.text_content())[1])

    def volume_at_the_left():
        page.evaluate(PAINTED)
        page.mouse.move(left, middle, steps=2)
        page.evaluate(PAINTED)
        return volume()

    page.evaluate(PAINTED)
    canvas.focus()
    canvas.evaluate(PAGE_UP, 15)  # all in one frame
    expect(latest).to_be_visible()
    expect(legend).to_contain_text("Vol 401 ")
    other = server.api("dealer2", slug)
    other.place("sell", 2, "1600.5", "FKLIU2")
    other.place("buy", 2, "1600.5", "FKLIU2")
    expect(page.locator(".ladder-traded")).to_have_text("2")
    terminal.type_keys("ArrowLeft")
    expect(legend).to_contain_text("Vol 400 ")
    assert 399 <= volume_at_the_left() <= 402

    seen = [volume_at_the_left()]
    for _ in range(6):
        page.mouse.down()
        page.mouse.move(left + 30 * 9, middle, steps=10)  # the first steps only start the drag
        page.mouse.up()
        seen.append(volume_at_the_left())
    assert all(15 <= later - earlier <= 31 for later, earlier in pairwise(seen)), seen
    assert seen[-1] <= 300

    # The keys carry on from what is in view, and zoom about the candle that they have reached.
    page.mouse.move(0, 0)
    terminal.type_keys("ArrowLeft")
    page.evaluate(PAINTED)
    reached = volume()
    assert seen[-1] < reached < seen[-1] + box["width"] / 9
    for _ in range(3):
        terminal.type_keys("ArrowUp")
        page.evaluate(PAINTED)
    assert volume() == reached
    assert 0.4 < (reached - volume_at_the_left()) / (reached - seen[-1]) < 0.6

    page.mouse.move(0, 0)
    canvas.evaluate(PAGE_UP, 40)
    expect(legend).to_contain_text("Vol 1 ")
    assert volume_at_the_left() <= 3
    page.mouse.move(0, 0)
    terminal.type_keys("End")
    expect(latest).to_be_hidden()
    expect(legend).to_contain_text("C 1600.5 Vol 2 ")
