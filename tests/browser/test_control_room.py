"""Running a scenario from the control room, with the projector beside it, in Chromium."""

from playwright.sync_api import expect

from tests.admin_ops.room.conftest import SCENARIO
from tests.browser.terminal_page import Terminal
from tests.harness.socket import Socket


def test_a_lesson_is_run_from_the_room_and_shown_on_the_projector(server, open_page):
    instructor, dealer = server.api("instructor", "room-1"), server.api("dealer2", "room-1")
    body = {"slug": "room-1", "name": "Room 1", "scenario": SCENARIO, "seed": 4}
    made = instructor.post(
        f"{server.url}/api/v1/sessions/", json=body | {"dealers": ["dealer1", "dealer2"]}
    )
    assert made.status_code == 201, made.text
    page = open_page(server, "instructor", "/admin/")
    page.get_by_role("row", name="Room 1").get_by_role("link", name="Control room").click()
    with page.expect_popup() as opened:
        page.get_by_role("link", name="Projector").click()
    projector, dialog = opened.value, page.get_by_role("dialog")
    students = page.get_by_role("region", name="Students")
    expect(projector.get_by_role("img", name="QR code")).to_be_visible()
    expect(page.get_by_role("timer", name="Time left")).to_have_text("10:00")

    page.get_by_role("button", name="Start").click()
    page.get_by_role("button", name="News", exact=True).click()
    dialog.get_by_label("Headline").fill("<b>Levy</b> is cut")
    dialog.get_by_label("It moves a fair value").check()
    dialog.get_by_label("Per cent").fill("60")
    with Socket(server, "dealer2", "room-1"):
        expect(page.get_by_text("1 of 2 connected")).to_be_visible()
    dialog.get_by_role("button", name="Publish").click()
    expect(dialog.get_by_role("alert")).to_contain_text("at most 50%")
    dialog.get_by_label("Per cent").fill("0.1")
    dialog.get_by_role("button", name="Publish").click()
    expect(page.get_by_role("region", name="Timeline")).to_contain_text("FKLI up 0.1%")
    expect(projector.get_by_role("region", name="News")).to_contain_text("<b>Levy</b> is cut")

    dealer.place("buy", 5, "1600", display_quantity=2)
    dealer.place("sell", 1, "1600")
    assert dealer.order("buy", 1, "1600.2").status_code == 400
    page.get_by_label("Show another symbol").fill("fklim2")
    page.keyboard.press("Tab")
    expect(page.get_by_role("table", name="Bids")).to_contain_text("1 +3dealer2")
    page.get_by_text("Self-trade", exact=True).click()
    expect(page.get_by_role("list", name="Evidence")).to_contain_text("a buy of 1 at 1600.0")
    students.get_by_role("button", name="Rejections").click()
    expect(students.get_by_role("rowheader")).to_have_text(["dealer2", "dealer1"])
    assert Terminal(page).accessibility_faults(only_serious=True) == []

    students.get_by_role("button", name="Message dealer2").click()
    dialog.get_by_role("textbox", name="Message").fill("See me")
    page.keyboard.press("Enter")
    expect(page.locator(".toasts")).to_have_text("Sent the message to dealer2.")
    page.get_by_role("button", name="Tender", exact=True).click()
    dialog.get_by_label("Lots or shares").fill("20")
    dialog.get_by_role("button", name="Offer it").click()
    expect(page.get_by_role("region", name="Timeline")).to_contain_text("Buy 20 FKLIM2 at 1598")
    students.get_by_role("button", name="Stop dealer2").click()
    dialog.get_by_role("button", name="Stop their accounts").click()
    expect(students.get_by_role("button", name="Unstop dealer2")).to_be_visible()
    page.get_by_role("button", name="Skip to cue").click()
    expect(page.locator(".toasts")).to_contain_text("the clock")

    page.context.set_offline(True)
    expect(page.get_by_text("This is out of date")).to_be_visible()
    expect(projector.get_by_text("This is out of date")).to_be_visible()
    page.context.set_offline(False)
    expect(page.get_by_text("This is out of date")).to_be_hidden()

    page.get_by_role("button", name="End…").click()
    dialog.get_by_role("button", name="End the session").click()
    standings = projector.get_by_role("region", name="Final standings")
    expect(standings.get_by_role("rowheader")).to_have_count(2)
    assert "dealer" not in projector.content()
    assert "See me" not in projector.content()
    projector.get_by_label("Anonymous").uncheck()
    expect(standings).to_contain_text("dealer2")
    expect(page.get_by_role("link", name="Replay")).to_be_visible()
