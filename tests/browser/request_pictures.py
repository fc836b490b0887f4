"""A dealer's side of requests."""

from playwright.sync_api import expect

from tests.browser.desk_pictures import stage_queue
from tests.browser.terminal_page import Terminal, use_layout
from tests.harness.errors import make_error


def retake_requests(browser, server, folder):
    slug = stage_queue(server)
    decided = {"ruling": "adjust"}
    operator = server.api("instructor", slug)
    operator.post("operator/requests/1/decide/", json=decided).raise_for_status()
    trade = make_error(server.api("dealer1", slug), server.api("dealer2", slug))
    use_layout(server, "dealer1")
    context = browser.new_context(viewport={"width": 1366, "height": 768}, device_scale_factor=1.5)
    context.request.get(server.links["dealer1"], max_redirects=0)
    page = context.new_page()
    page.goto(f"{server.url}/s/{slug}/")
    terminal = Terminal(page).wait_until_live()

    terminal.show("Fills")
    terminal.press(terminal.alerts, "Answer")
    expect(terminal.requests.get_by_role("button", name="Confirm")).to_be_enabled()
    page.screenshot(path=folder / "requests-panel.png")
    terminal.press(terminal.fills, f"Report an error: Trade {trade}")
    form = page.get_by_role("dialog", name="Report an error")
    form.get_by_label("Reason").fill("I meant 1600, and typed 1700.")
    expect(form.get_by_role("status")).to_contain_text("Fair value")
    form.screenshot(path=folder / "requests-error.png")
    context.close()
