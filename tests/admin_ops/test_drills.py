"""Drills through their pages, the API, and the instructor's tab and files."""

import csv
import io

import pytest
from django.test import Client
from python_calamine import CalamineWorkbook

from engine.drills.exercise import LEVELS, DrillKind
from exchange.drills import attempts
from exchange.models import Attempt
from tests.admin_ops.conftest import Classroom

API = "/api/v1/drills/attempts/"
JSON = "application/json"


@pytest.fixture
def room(db, settings):
    settings.PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
    return Classroom("mine")


def signed_in(user):
    client = Client()
    client.force_login(user, "django.contrib.auth.backends.ModelBackend")
    return client


def key(attempt):
    return {each.name: each.answer for each in attempts.exercise_of(attempt).questions}


def attempt_at(user, kind, right, level=1):
    attempt, _ = attempts.current(user, DrillKind(kind), level)
    return attempts.answer(
        user, attempt.id, key(attempt) if right else dict.fromkeys(key(attempt), "1")
    )


def test_every_drill_is_shown_without_its_answer_and_then_with_its_working(room):
    client = signed_in(room.buyer)
    for kind in DrillKind:
        for level in LEVELS:
            url = client.get(f"/drills/{kind}/{level}/").url
            attempt = Attempt.objects.get(answered_at=None)
            page, sent = client.get(url).text, client.get(f"{API}{attempt.id}/")
            assert "Mark my answer" in page and "worked answer" not in page and "expect" not in page
            assert str(attempt.seed) not in page + sent.text
            shown = sent.json()
            assert (shown["steps"], shown["script"], shown["right"]) == ([], None, None)
            assert {each["answer"] for each in shown["questions"]} == {None}
            page = client.post(url, key(attempt), follow=True).text
            assert "result right" in page and "The worked answer" in page and "/docs/" in page
    assert client.get("/drills/").text.count("1 of 1 right") == len(DrillKind) * len(LEVELS)


def test_an_exercise_stays_until_it_is_answered_and_only_the_first_answer_counts(room):
    client = signed_in(room.buyer)
    url = client.get("/drills/margin/1/").url
    unread = client.post(url, {"margin": "<b>lots of it"})
    assert (
        unread.status_code == 400 and "is not a number" in unread.text and "<b>" not in unread.text
    )
    assert client.get("/drills/margin/1/").url == url
    attempt = Attempt.objects.get(answered_at=None)
    assert "result wrong" in client.post(url, {"margin": "RM 1,000.5"}, follow=True).text
    again = client.post(url, key(attempt), follow=True).text
    assert "only the first answer counts" in again and "result wrong" in again
    attempt.refresh_from_db()
    assert attempt.answers == {"margin": ["1000.5", key(attempt)["margin"], False]}
    assert client.get("/drills/margin/1/").url != url
    assert {client.get(f"/drills/{e}/").status_code for e in ("margin/4", "poker/1")} == {404}


def test_the_api_sets_and_marks(room):
    client, asked = signed_in(room.buyer), {"kind": "stops", "level": 2}
    first, second = (client.post(API, asked, JSON) for _ in range(2))
    assert (first.status_code, second.status_code, first.json()) == (201, 200, second.json())
    right, url = key(Attempt.objects.get()), f"{API}{first.json()['id']}/answer/"
    typed = {"fired": right["fired"].split(", "), "price": float(right["price"])}
    for bad in ({}, typed | {"other": 1}, typed | {"price": None}, typed | {"fired": ["S9"]}):
        assert client.post(url, {"answers": bad}, JSON).status_code == 400
    marked = client.post(url, {"answers": typed}, JSON).json()
    assert marked["right"] and marked["steps"][-1]["rule"]["url"] == "/docs/rules#stops"
    assert client.post(url, {"answers": typed}, JSON).status_code == 409
    assert client.post(API, asked | {"level": 4}, JSON).status_code == 400
    assert [each["right"] for each in client.get(API).json()["results"]] == [True]
    assert (
        client.get("/api/v1/drills/").json()["drills"][3]["levels"][1]["tally"]["per_cent"] == 100
    )


def test_attempts_are_for_their_owner_and_once_answered_for_their_instructor(room):
    theirs, done = Classroom("theirs"), attempt_at(room.buyer, "margin", True)
    waiting, _ = attempts.current(room.buyer, DrillKind.MARGIN, 1)
    classmate = signed_in(room.seller)
    assert room.client.get(done.get_absolute_url()).status_code == 200
    for client, attempt in ((room.client, waiting), (theirs.client, done), (classmate, done)):
        assert client.get(attempt.get_absolute_url()).status_code == 404
        assert client.get(f"{API}{attempt.id}/").status_code == 404
        assert client.post(waiting.get_absolute_url(), key(waiting)).status_code == 404
    for path in ("", "attempts/", "csv/", "xlsx/"):
        url = f"/api/v1/sessions/mine-class/drills/{path}"
        assert [e.get(url).status_code for e in (room.client, classmate, theirs.client)] == [
            200,
            403,
            404,
        ]
    for url in (f"{room.url}drills/", f"{theirs.url}drills/{room.buyer.id}/"):
        assert theirs.client.get(url).status_code == 404
    assert Client().get("/drills/").status_code == 302


def test_an_earlier_releases_attempts_keep_their_answers_and_open_ones_are_replaced(room):
    done, client = attempt_at(room.buyer, "margin", False), signed_in(room.buyer)
    waiting = client.get("/drills/margin/1/").url
    Attempt.objects.update(version=0)
    page = client.get(done.get_absolute_url()).text
    assert "An earlier release" in page and done.answers["margin"][1] in page
    assert "Mark my answer" in client.get(waiting, follow=True).text
    assert sorted(Attempt.objects.values_list("version", flat=True)) == [0, attempts.VERSION]


@pytest.mark.parametrize(
    ("limit", "why"), [("MOST_A_MINUTE", "a minute"), ("MOST_A_DAY", "24 hours")]
)
def test_new_exercises_are_limited(room, monkeypatch, limit, why):
    monkeypatch.setattr(attempts, limit, 1)
    client = signed_in(room.buyer)
    assert [client.get("/drills/margin/1/").status_code for _ in range(2)] == [302, 302]
    refused = client.get("/drills/margin/2/")
    assert refused.status_code == 429 and why in refused.text


def test_the_instructor_sees_progress_and_exports_it(room):
    room.buyer.first_name = "=1+1"
    room.buyer.save()
    for right in (False, True, True, True, False, True):
        attempt_at(room.buyer, "margin", right)
    attempt_at(room.seller, "margin", False, level=2)
    attempt_at(room.seller, "rebate", True)
    attempt_at(room.instructor, "variation", False)
    url = "/api/v1/sessions/mine-class/drills/"
    found = room.client.get(url).json()
    hardest = [(e["kind"], e["students"], e["per_cent"], e["by_level"]) for e in found["hardest"]]
    assert hardest == [("margin", 2, 33, [67, 0, None]), ("rebate", 1, 100, [100, None, None])]
    tally = found["students"][0]["kinds"]["margin"]
    assert (tally["attempts"], tally["lately"]) == (6, [True, True, True, False, True])
    assert len(room.client.get(f"{url}attempts/?student=mine-seller").json()["results"]) == 2
    assert "2 of 2 started" in room.client.get(f"{room.url}drills/").text
    assert room.client.get(f"{room.url}drills/{room.buyer.id}/").text.count("instead of") == 2

    [buyer, _] = csv.DictReader(
        io.StringIO(room.client.get(f"{url}csv/").content.decode("utf-8-sig"))
    )
    assert (buyer["Full name"], buyer["The margin: % right"]) == ("'=1+1", "67")
    book = CalamineWorkbook.from_filelike(io.BytesIO(room.client.get(f"{url}xlsx/").content))
    assert book.sheet_names == ["Progress", "Hardest", "Attempts"]
    headings, *rows = book.get_sheet_by_name("Attempts").to_python()
    first = dict(zip(headings, rows[0], strict=True))
    assert (len(rows), first["Right"], first["Answer given"]) == (8, "No", "margin: 1")
