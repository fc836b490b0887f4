"""The operator's desk, with a queue to decide."""

from playwright.sync_api import expect

from tests.harness.errors import WIDE_BAND, make_error


def stage_queue(server):
    """Returns the slug of a session with an error trade, an agreement and a large trade."""
    stocks = [{"symbol": "MERANTI", "reference": "5"}]
    slug = server.new_session(at="10:00", name="Error trades", listings=WIDE_BAND, stocks=stocks)
    instructor, one, two = (server.api(e, slug) for e in ("instructor", "dealer1", "dealer2"))
    for lots, price in enumerate(("1598", "1598.5", "1599", "1598.5", "1599.5", "1601"), 2):
        sides = [(one, "buy"), (two, "sell")]
        for dealer, side in sides if lots % 3 else reversed(sides):
            dealer.place(side, lots, price)
    error = make_error(one, two)
    leg = {"symbol": "FKLIM2", "side": "buy", "quantity": 120, "price": "1600"}
    for dealer, terms, reason in (
        (one, {"kind": "review", "trade_id": error}, "I meant 1600, and typed 1700."),
        (two, {"kind": "agreement", "trade_id": 3}, "The wrong month."),
        (one, {"kind": "large-trade", "other": "dealer2", "legs": [leg]}, ""),
    ):
        dealer.post("requests/", json={"terms": terms, "reason": reason}).raise_for_status()
    notice = {"subject": "FKLI", "text": "Report an error within 8 minutes of the trade."}
    instructor.post("operator/announcements/", json=notice).raise_for_status()
    return slug


def retake_desk(browser, server, folder):
    slug = stage_queue(server)
    context = browser.new_context(viewport={"width": 1366, "height": 768}, device_scale_factor=1.5)
    context.request.get(server.links["instructor"], max_redirects=0)
    page = context.new_page()
    page.goto(f"{server.url}/s/{slug}/desk/")
    expect(page.get_by_label("The rule says")).to_contain_text("Traded at")
    expect(page.get_by_role("button", name="Decide", exact=True)).to_be_enabled()
    page.screenshot(path=folder / "desk.png")
    context.close()
