"""From a class list to marks and a replay, by what an instructor and two students see."""

import csv
import re

from playwright.sync_api import expect

from tests.browser.terminal_page import Terminal
from tests.harness.server import eventually

MOODLE = (
    '"First name","Last name","ID number","Email address",Groups\n'
    "Pelajar,Satu,W001,satu@example.edu,Merah\n"
    "Pelajar,Dua,W002,dua@example.edu,Biru\n"
)
PASSWORD = "teh tarik kurang"


def sign_in_by_card(open_page, server, cards, name):
    card = cards.get_by_role("article").filter(has_text=name)
    page = open_page(server, path=None)
    page.goto(card.get_by_role("img").get_attribute("data-link"))
    page.get_by_label("Password", exact=True).fill(PASSWORD)
    page.get_by_label("Password again").fill(PASSWORD)
    page.get_by_role("button", name="Save and sign in").click()
    terminal = Terminal(page)
    terminal.press(page.get_by_role("dialog", name="First orders"), "To the market")
    return terminal


def test_a_whole_lesson(server, open_page):
    admin = open_page(server, "instructor", "/admin/exchange/scenario/first-orders/")
    tabs = admin.locator(".session-tabs")
    admin.get_by_role("link", name="Start a lesson").click()
    admin.get_by_label("Name").fill("Whole lesson")
    admin.get_by_label("Seed", exact=True).fill("3")
    admin.get_by_role("button", name="Make the lesson").click()

    admin.get_by_role("link", name="Import a roster").click()
    file = {"name": "participants.csv", "mimeType": "text/csv", "buffer": MOODLE.encode()}
    admin.get_by_label("CSV or Excel file").set_input_files(file)
    admin.get_by_role("button", name="Preview").click()
    admin.get_by_role("button", name="Import", exact=True).click()
    admin.get_by_role("link", name="Sign-in cards").click()
    buyer, seller = (sign_in_by_card(open_page, server, admin, e) for e in ("Satu", "Dua"))
    admin.go_back()

    tabs.get_by_role("link", name="Control room").click()
    expect(admin.get_by_text("2 of 2 connected")).to_be_visible()
    admin.get_by_role("button", name="Start", exact=True).click()
    expect(admin.get_by_role("button", name="Pause", exact=True)).to_be_visible()
    instructor = server.api("instructor", "whole-lesson")
    eventually(lambda: instructor.read("books/FKLIK2/")["bids"], "the bots' quotes")
    for student, side, position in ((buyer, "buy", "Long 10"), (seller, "sell", "Short 10")):
        student.enter(f"{side} 10 FKLIK2 market")
        expect(student.positions).to_contain_text(position)

    def bid():
        return float(next(iter(instructor.read("books/FKLIK2/")["bids"]), {"price": 0})["price"])

    before, dialog = eventually(bid), admin.get_by_role("dialog")
    admin.get_by_role("button", name="News", exact=True).click()
    dialog.get_by_label("Headline").fill("Stamp duty is abolished")
    dialog.get_by_label("It moves a fair value").check()
    dialog.get_by_label("Per cent").fill("1")
    dialog.get_by_role("button", name="Publish").click()
    for student in (buyer, seller):
        expect(student.page.get_by_text("Stamp duty is abolished").first).to_be_visible()
    instructor.control("speed", speed=5)
    eventually(lambda: bid() >= before + 10, "the news to move the price")
    for student, side in ((buyer, "sell"), (seller, "buy")):
        student.enter(f"{side} 10 FKLIK2 market")
        expect(student.positions).to_contain_text("Flat")

    admin.get_by_role("button", name="End…").click()
    dialog.get_by_role("button", name="End the session").click()
    expect(admin.get_by_role("link", name="Replay", exact=True)).to_be_visible()
    tabs.get_by_role("link", name="Marks").click()
    places = admin.get_by_role("row").filter(has_text="Pelajar")
    expect(places).to_contain_text(["Pelajar Satu", "Pelajar Dua"])
    with admin.expect_download() as download:
        admin.get_by_role("link", name="CSV", exact=True).first.click()
    lines = download.value.path().read_text("utf-8-sig").splitlines()
    marks = {row["ID number"]: float(row["Total"]) for row in csv.DictReader(lines)}
    assert marks["W001"] > 50 > marks["W002"]

    page = buyer.page
    page.get_by_role("dialog", name="Lesson over").get_by_role(
        "link", name=re.compile("eplay")
    ).click()
    expect(buyer.connection).to_have_text("Replay")
    expect(buyer.positions).to_contain_text("No positions")
    page.get_by_role("region", name="Replay").get_by_role("button", name="Next fill").click()
    expect(buyer.positions).to_contain_text("Long")
    expect(page.get_by_text("Stamp duty is abolished")).to_have_count(0)
