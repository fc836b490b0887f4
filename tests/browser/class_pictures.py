"""The pictures of a lesson under way, for `screenshots` to retake."""

import random
from contextlib import ExitStack
from pathlib import Path

from playwright.sync_api import Browser, expect

from tests.harness.server import Server, eventually
from tests.harness.socket import Socket

SLUG, SPOT = "monday-lab", "FKLIK2"
STUDENTS = [f"student{number}" for number in range(1, 13)]


def retake_class(browser: Browser, server: Server, folder: Path) -> None:
    server.api("instructor").control("pause")
    server.add_users(*STUDENTS)
    instructor, dice = server.api("instructor", SLUG), random.Random(1)
    lesson = {"slug": SLUG, "name": "Monday lab", "scenario": "first-orders", "seed": 1}
    instructor.post(f"{server.url}/api/v1/sessions/", json=lesson | {"dealers": STUDENTS})
    instructor.control("start")
    instructor.control("speed", speed=20)
    for minute in ("10:31", "10:32", "10:34"):
        eventually(lambda at=minute: instructor.read("")["clock"]["time"][11:16] >= at, minute)
        for name in STUDENTS:
            side, lots = dice.choice(["buy", "sell"]), dice.randint(1, 5)
            server.api(name, SLUG).order(side, lots, symbol=SPOT, type="market")
    instructor.control("speed", speed=1)

    context = browser.new_context(viewport={"width": 1366, "height": 768}, reduced_motion="reduce")
    context.request.get(server.links["instructor"], max_redirects=0)
    page = context.new_page()
    with ExitStack() as connected:
        for name in STUDENTS[:-2]:
            connected.enter_context(Socket(server, name, SLUG))
        page.goto(f"{server.url}/admin/")
        page.get_by_role("row", name="Monday lab").get_by_role("link", name="Control room").click()
        expect(page.get_by_text("10 of 12 connected")).to_be_visible()
        page.wait_for_timeout(2500)  # for each part's first refresh
        page.screenshot(path=folder / "control-room.png")
        page.goto(f"{server.url}/s/{SLUG}/projector/")
        page.wait_for_timeout(5000)  # for its toolbar to go
        page.screenshot(path=folder / "projector.png")
