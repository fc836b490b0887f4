"""A student's side of a lesson, from the brief to its end."""

from playwright.sync_api import expect

from tests.browser.terminal_page import Terminal, use_layout
from tests.harness.tasks import launch


def test_a_student_reads_the_brief_does_their_tasks_and_is_told_of_the_end(server, open_page):
    instructor = launch(server, "busy-desk")
    use_layout(server, "dealer1", "classic")
    page = open_page(server, "dealer1", "/s/busy-desk/")
    terminal, brief = Terminal(page), page.get_by_role("dialog", name="A busy desk")
    tasks = page.get_by_role("region", name="Tasks", exact=True)
    flash = page.get_by_role("complementary", name="News flash")
    expect(brief).to_contain_text("Brokers put the client first.")
    expect(brief).to_contain_text("The session has not started")
    expect(brief).to_contain_text(instructor.every("room/seats/")[0]["alias"])
    terminal.press(brief, "To the market")
    expect(tasks).to_contain_text("No tasks yet")

    places = [each.bounding_box() for each in (page.locator(".dock"), terminal.quick_entry)]
    instructor.control("start")
    expect(flash).to_contain_text("Buy 20 lots FKLIM2 @ 1598.0")
    assert [e.bounding_box() for e in (page.locator(".dock"), terminal.quick_entry)] == places
    expect(page.get_by_text("is not listed")).to_have_count(0)
    expect(terminal.field("Contract")).to_have_value("FKLIM2")
    terminal.expect_message("Sold 20 at 1600.0 to start with.")
    terminal.press(flash, "Show")
    expect(flash).to_contain_text("Unconfirmed Talk of a strike")
    assert terminal.accessibility_faults() == []
    terminal.type_keys("x")
    expect(flash).to_have_count(0)
    expect(page.get_by_text("Your harvest is late")).to_have_count(0)

    expect(tasks.get_by_role("article", name="Tender")).to_contain_text("Not checked")
    terminal.press(tasks, "Accept")
    page.mouse.move(0, 0)  # under the pointer, tasks keep their places
    expect(tasks.get_by_role("article").last).to_have_text(
        "TenderBuy 20 lots FKLIM2 @ 1598.0Accepted"
    )
    terminal.expect_message("Bought 20 at 1598.0 by a tender.")
    expect(terminal.messages.filter(has_text="expired")).to_have_count(0)

    server.api("dealer2", "busy-desk").place("sell", 4, "1601")
    terminal.type_keys("Alt+w")
    expect(terminal.field("Account").locator(":checked")).to_have_text(
        "For clients: dealer1.client"
    )
    expect(terminal.field("Quantity")).to_have_value("10")
    terminal.place("Buy", price=1601)
    order = tasks.get_by_role("article", name="Client order")
    terminal.expect_facts(order, {"Done": "4", "Left": "6", "Working": "6", "Average": "1601.00"})

    instructor.control("end")
    over = page.get_by_role("dialog", name="Lesson over")
    expect(over.get_by_role("link")).to_have_text(["Your report", "Replay"])
    saved = server.api("dealer1").read(f"{server.url}/api/v1/preferences/")["preferences"]
    assert saved["layouts"]["data"]["current"] == "classic"


def test_on_a_phone_the_flash_covers_nothing_and_moves_nothing(server, open_page):
    instructor = launch(server, "phone-desk")
    page = open_page(server, "dealer1", "/s/phone-desk/", width=390, height=844)
    page.get_by_role("button", name="To the market").click()
    flash, workspace = page.get_by_role("complementary", name="News flash"), page.locator("main")
    instructor.control("start")
    expect(flash).to_contain_text("Buy 20 lots FKLIM2 @ 1598.0")
    shown, header, place = (
        e.bounding_box() for e in (flash, page.get_by_role("banner"), workspace)
    )
    assert header["y"] + header["height"] <= shown["y"] <= place["y"] - shown["height"]
    for _ in ("the tasks", "the news"):
        flash.get_by_role("button", name="Dismiss").click()
    expect(flash).to_have_count(0)
    assert workspace.bounding_box() == place
