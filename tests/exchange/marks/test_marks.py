"""Marks of a real session: the API, the pages and the files."""

import csv
import io
from decimal import Decimal

import pytest
from django.test import Client
from python_calamine import CalamineWorkbook

from engine.commands import AnswerTender, AssignTask, SeatAccount
from engine.lesson.records import (
    EVERYBODY,
    ClientOrder,
    Exposure,
    OpeningPosition,
    QuotingDuty,
    TenderOffer,
)
from engine.terms import Side
from engine.times import HOUR
from exchange import control, gateway
from exchange.host.messages import NOW, Submit
from exchange.marks.standings import standings
from exchange.models import Commit, Session, User
from exchange.scenarios.launching import add_heats, launch
from exchange.storage import journal
from exchange.wire.inputs import NewOrder

SCENARIO = """
format = 1
title = "=Lesson"
start-date = 2012-05-21
start-time = "10:30"
length = "15m"

[[products]]
code = "FKLI"
reference = 1600

[[roles]]
name = "dealer"
client-account = true

[scoring]
profit = 80
breaches = 20
profit-full = 1000
profit-none = 0
active-lots = 2
"""
FORMULA = "=HYPERLINK(1) <b>"


def client_of(name):
    client = Client()
    client.force_login(User.objects.get(username=name), "django.contrib.auth.backends.ModelBackend")
    return client


def send(session, command):
    gateway.wait(gateway.post(session.id, Submit("test", command)))


def trade(session, buyer, seller, lots, price):
    for account, side in ((buyer, Side.BUY), (seller, Side.SELL)):
        send(session, NewOrder("FKLIM2", side, lots, Decimal(price)).command(NOW, account))


def rows_of(response):
    return list(csv.reader(io.StringIO(response.content.decode("utf-8-sig"))))


class Lesson:
    """ali makes RM480 from mei, and then trades with himself for RM10 in fees."""

    def __init__(self):
        self.instructor = User.objects.create(username="teacher", is_staff=True)
        User.objects.create(username="other", is_staff=True)
        ali = User.objects.create(username="ali", first_name=FORMULA, email="ali@example.com")
        dealers = [ali, *(User.objects.create(username=each) for each in ("mei", "siti"))]
        self.session = launch(SCENARIO, self.instructor, dealers=dealers)
        self.session.accounts.exclude(dealer__username="siti").update(team="Red")
        control.start(self.session, self.instructor)
        trade(self.session, "ali", "mei", 2, 1600)
        trade(self.session, "mei", "ali", 2, 1605)
        trade(self.session, "ali", "ali", 1, 1605)
        self.teacher = client_of("teacher")
        self.api = f"/api/v1/sessions/{self.session.slug}/"
        self.admin = f"/admin/exchange/session/{self.session.id}/marks/"
        self.page = f"/s/{self.session.slug}/marks/"

    def read(self, path):
        return self.teacher.get(self.api + path).json()

    def totals(self):
        return [(each["seat"], each["total"]) for each in self.read("marks/")["seats"]]

    def end(self):
        control.end(self.session, self.instructor)


@pytest.fixture
def lesson(host):
    return Lesson()


def test_the_leaderboard_follows_the_journal_reading_each_entry_once(lesson, monkeypatch):
    assert lesson.totals() == [("ali", 53.6), ("mei", 20), ("siti", 0)]
    assert lesson.read("marks/")["teams"] == [
        {"rank": 1, "team": "Red", "seats": ["ali", "mei"], "total": 36.8, "profit": "-25.00"}
    ]
    read_from, read, last = [], journal.read, journal.last_sequence(lesson.session.id)
    monkeypatch.setattr(journal, "read", lambda *at: read_from.append(at[1]) or read(*at))
    trade(lesson.session, "siti", "mei", 2, 1605)
    assert lesson.totals() == [("ali", 53.6), ("siti", 20), ("mei", 20)]
    assert read_from == [last]
    lesson.session.accounts.filter(dealer__username="ali").update(active=False)
    assert [each.rank for each in standings(lesson.session).seats] == [1, 2]


def test_dismissing_a_flag_restores_its_marks(lesson):
    [flag] = lesson.read("flags/")["results"]
    path, json = f"{lesson.api}flags/{flag['id']}/", "application/json"
    assert lesson.teacher.patch(path, {"dismissed": True}, json).json()["dismissed"]
    assert lesson.totals()[0] == ("ali", 57.6)
    form = f"{lesson.admin}flags/{flag['id']}/"
    assert "Reinstated ali" in lesson.teacher.post(form, {"reinstate": ""}, follow=True).text
    for reason in ("x" * 201, "\0"):
        assert "at most 200" in lesson.teacher.post(form, {"reason": reason}, follow=True).text
    assert lesson.totals()[0] == ("ali", 53.6)
    lesson.teacher.post(form, {"reason": "<i>A slip"})
    assert "Dismissed: &lt;i&gt;A slip" in lesson.teacher.get(f"{lesson.page}ali/").text
    missing = lesson.teacher.patch(f"{lesson.api}flags/none/", {"dismissed": True}, json)
    assert missing.status_code == 404


def test_a_student_reads_only_their_own_report_and_only_after_the_end(lesson):
    mei, other = client_of("mei"), client_of("other")
    own = (f"{lesson.page}mei/", f"{lesson.api}marks/mei/")
    assert [mei.get(each).status_code for each in own] == [403, 403]
    assert lesson.page not in mei.get("/").text
    lesson.end()
    assert lesson.page in mei.get("/").text
    for path in (lesson.page, *own):
        page = mei.get(path, follow=True)
        assert page.status_code == 200 and "HYPERLINK" not in page.text
    for path in (f"{lesson.page}ali/", f"{lesson.api}marks/ali/", f"{lesson.page}nobody/"):
        assert mei.get(path).status_code == other.get(path).status_code == 404
    for path in (
        "marks/",
        "flags/",
        "flags/x/",
        "heat-marks/",
        "gradebook/csv/",
        "gradebook/xlsx/",
    ):
        assert [each.get(lesson.api + path).status_code for each in (mei, other)] == [403, 404]
    for path in ("", "live/", "flags/", "flags/x/", "heats/"):
        assert mei.get(lesson.admin + path, follow=True).status_code == 403
        assert other.post(lesson.admin + path).status_code == 404


def test_the_gradebook_keeps_names_as_text(lesson):
    User.objects.filter(username="ali").update(student_id="007", roster_login="ali.b")
    header, ali, *rest = rows_of(lesson.teacher.get(f"{lesson.api}gradebook/csv/"))
    assert dict(zip(header, ali, strict=True)) == {
        "Username": "ali",
        "ID number": "007",
        "Full name": f"'{FORMULA}",
        "Email address": "ali@example.com",
        "Team": "Red",
        "Total": "53.6",
        "Profit marks": "37.6",
        "Breaches marks": "16.0",
        "Team total": "36.8",
        "Rank": "1",
        "Profit (RM)": "470.00",
        "Drawdown (RM)": "0.00",
        "Penalty points": "2.0",
        "Attendance": "Present",
    }
    assert [(each[0], each[10]) for each in rest] == [("mei", "-520.00"), ("siti", "")]
    assert rows_of(lesson.teacher.get(f"{lesson.api}gradebook/csv/?layout=canvas"))[:3] == [
        ["Student", "ID", "SIS User ID", "SIS Login ID", "Section", "'=Lesson"],
        ["Points Possible", "", "", "", "", "100"],
        [f"'{FORMULA}", "", "007", "ali.b", "", "53.6"],
    ]
    data = lesson.teacher.get(f"{lesson.api}gradebook/xlsx/").content
    book = CalamineWorkbook.from_filelike(io.BytesIO(data))
    assert book.sheet_names == ["Marks", "Teams"]
    first = book.get_sheet_by_index(0).to_python()[1]
    assert first[:6] == ["ali", FORMULA, "ali@example.com", "007", "Red", 53.6]
    assert "=HYPERLINK(1) &lt;b&gt;" in lesson.teacher.get(lesson.admin).text


def test_whoever_sent_nothing_is_absent_and_costs_their_team_nothing(lesson):
    lesson.session.accounts.update(team="Red")
    board = lesson.read("marks/")
    assert [each["absent"] for each in board["seats"]] == [False, False, True]
    assert board["teams"][0]["total"] == 36.8
    assert "Absent so far" in lesson.teacher.get(lesson.admin).text
    files = (f"{lesson.api}gradebook/csv/?layout={each}" for each in ("full", "canvas"))
    full, canvas = (rows_of(lesson.teacher.get(each))[-1] for each in files)
    assert (full[0], set(full[5:-1]), full[-1]) == ("siti", {""}, "Absent")
    assert (canvas[0], canvas[-1]) == ("siti", "")
    send(lesson.session, NewOrder("FKLIM2", Side.BUY, 1, Decimal(1590)).command(NOW, "siti"))
    assert lesson.read("marks/")["teams"][0]["total"] == 24.5


def test_heats_stand_side_by_side(lesson):
    second, draft = add_heats(lesson.session, 2)
    second.accounts.filter(dealer__username="siti").update(active=False)
    control.start(second, lesson.instructor)

    def table():
        return [(e["user"], e["results"], e["mean"]) for e in lesson.read("heat-marks/")["rows"]]

    send(second, NewOrder("FKLIM2", Side.BUY, 1, Decimal(1590)).command(NOW, "ali"))
    assert [mean for _, _, mean in table()] == [None] * 3
    lesson.end()
    assert table()[0] == ("ali", [53.6, 0], 53.6)
    control.end(second, lesson.instructor)
    assert table() == [
        ("ali", [53.6, 0], 26.8),
        ("mei", [20, None], 20),
        ("siti", [None, None], None),
    ]
    assert "26.8" in lesson.teacher.get(f"{lesson.admin}heats/").text
    heats = rows_of(lesson.teacher.get(f"{lesson.api}gradebook/csv/?layout=heats"))
    assert heats[1][4:] == ["53.6", "0.0", "26.8", "53.6"]
    assert "no marks yet" in lesson.teacher.get(f"/admin/exchange/session/{draft.id}/marks/").text


def test_a_report_tells_each_tasks_outcome(lesson):
    session, until = lesson.session, lesson.session.starts_at + HOUR
    for task in (
        ClientOrder(EVERYBODY, "FKLIM2", Side.BUY, 4, until, 1610_0000),
        TenderOffer(EVERYBODY, "FKLIM2", Side.SELL, 3, until, 1606_0000),
        Exposure(EVERYBODY, "FKLIM2", -5),
        QuotingDuty(EVERYBODY, "FKLIM2", 2, 4, until),
    ):
        send(session, AssignTask(NOW, task))
    send(session, AnswerTender(NOW, "siti", 2, False))
    trade(
        session,
        session.accounts.get(dealer__username="siti", for_clients=True).name,
        "mei",
        3,
        1606,
    )
    tasks = lesson.read("marks/siti/")["tasks"]
    assert [each["asked"] for each in tasks] == [
        "Buy 4 lots of FKLIM2 for a client by 11:30:00. The limit is 1610.0.",
        "A tender to sell 3 lots of FKLIM2 at 1606.0.",
        "Hedge goods owed, equal to 5 lots of FKLIM2.",
        "Quote 2 lots a side in FKLIM2, within 4 ticks, until 11:30:00.",
    ]
    assert tasks[0]["outcome"].startswith("Filled 3 lots at an average of 1606.0. The arrival")
    assert tasks[1]["outcome"] == "It was declined."


def test_a_report_lists_and_charts_opening_positions_and_accepted_tenders(lesson):
    session, until = lesson.session, lesson.session.starts_at + HOUR
    send(session, SeatAccount(NOW, "siti", (OpeningPosition("FKLIM2", 2, 1500_0000),)))
    send(session, AssignTask(NOW, TenderOffer(EVERYBODY, "FKLIM2", Side.SELL, 3, until, 1606_0000)))
    send(session, AnswerTender(NOW, "siti", 1, True))
    report = lesson.read("marks/siti/")
    opening, tender = report["fills"]
    assert (opening["origin"], opening["side"], opening["quantity"]) == ("opening", "buy", 2)
    assert (tender["origin"], tender["side"], tender["price"]) == ("tender", "sell", "1606.0")
    assert Decimal(report["standing"]["profit"]) == 3 * 50 * (1606 - Decimal(opening["price"]))
    page = lesson.teacher.get(f"{lesson.page}siti/").text
    assert page.count("· Accepted tender") == page.count("· Opening position") == 2


def test_a_session_without_a_scenario_is_ranked_by_profit(lesson):
    lesson.end()
    Session.objects.update(scenario="")
    assert lesson.totals() == [("ali", None), ("mei", None), ("siti", None)]
    for path in (lesson.admin, f"{lesson.page}siti/"):
        assert "ranked by profit" in lesson.teacher.get(path).text


def test_a_damaged_journal_is_reported(lesson):
    lesson.end()
    Commit.objects.filter(id=Commit.objects.latest("id").id).update(data=b"damaged")
    for path in (f"{lesson.api}marks/", lesson.admin):
        answer = lesson.teacher.get(path)
        assert answer.status_code == 503 and "journal is damaged" in answer.text
