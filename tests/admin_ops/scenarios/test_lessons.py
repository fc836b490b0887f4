"""Starting a lesson, running it again, and private practice, in admin and through the API."""

from django.test import Client

from exchange import control, people
from exchange.models import Session, User
from exchange.scenarios import launching, lessons, shipped
from tests.admin_ops.scenarios.conftest import LIBRARY


def launch(classroom, **changes):
    data = {"name": "Lab", "way": "one", "practice": "closed", "class_of": classroom.session.id}
    page = classroom.client.post(LIBRARY + "first-orders/launch/", data | changes, follow=True)
    return page.context["session"]


def press(classroom, session, action, **data):
    url = f"/admin/exchange/session/{session.id}/lesson/"
    return classroom.client.post(url, {"action": action, **data}, follow=True)


def signed_in(user):
    client = Client()
    client.force_login(user, "django.contrib.auth.backends.ModelBackend")
    return client


def api(client, method, path, **body):
    return getattr(client, method)(f"/api/v1/{path}", body, content_type="application/json")


def dealers(session):
    return [each.name for each in launching.seats_in(session)]


def test_a_lesson_takes_an_earlier_class_and_runs_again(mine):
    first = launch(mine, seed="7")
    assert (first.name, first.seed, dealers(first)) == ("Lab", 7, ["mine-buyer", "mine-seller"])
    same = press(mine, first, "again", seed="7").context["session"]
    assert (same.name, same.seed, dealers(same)) == ("Lab, again", 7, dealers(first))
    assert press(mine, first, "again", seed="7", **{"new-seed": ""}).context["session"].seed != 7
    assert "whole number" in press(mine, first, "again", seed="x").text


def test_a_class_that_comes_later_is_brought_into_the_heats(mine):
    first = launch(mine, class_of="", way="heats", heats="3")
    people.enrol(first, mine.buyer)
    assert "1 of the class is not yet in the later heats" in press(mine, first, "none").text
    rounds = press(mine, first, "bring-in").context["rounds"]
    assert [(each.name, count) for each, count in rounds] == [
        ("Lab", 1),
        ("Lab, heat 2", 1),
        ("Lab, heat 3", 1),
    ]
    assert len({each.seed for each, _ in rounds}) == 3


def test_each_team_gets_one_market_and_they_start_together(mine):
    first = launch(mine, way="teams")
    assert "mine-buyer, mine-seller are in no team" in press(mine, first, "teams").text
    for account, team in zip(first.accounts.all(), ("Red", "Blue"), strict=True):
        first.accounts.filter(id=account.id).update(team=team)
    press(mine, first, "teams")
    assert "markets already" in press(mine, first, "teams").text
    assert "Started 2 markets" in press(mine, first, "start").text
    markets = lessons.rounds_of(first)
    assert [(e.name, e.seed, e.status, dealers(e)) for e in markets] == [
        ("Lab, Blue", first.seed, "running", ["mine-seller"]),
        ("Lab, Red", first.seed, "running", ["mine-buyer"]),
    ]
    assert list(signed_in(mine.buyer).get("/").context["sessions"]) == [markets[1], mine.session]
    assert len(lessons.rounds_of(launch(mine, way="teams", class_of=first.id))) == 2


def test_anothers_class_and_lesson_are_out_of_reach(mine, theirs):
    data = {"name": "Lab", "way": "one", "practice": "closed", "class_of": theirs.session.id}
    assert "valid choice" in mine.client.post(LIBRARY + "first-orders/launch/", data).text
    made = api(mine.client, "post", "scenarios/first-orders/lessons/", class_of="theirs-class")
    assert made.status_code == 400
    first = launch(theirs)
    assert press(mine, first, "again").status_code == 404
    assert mine.client.get(f"/api/v1/sessions/{first.slug}/rounds/").status_code == 404
    student = signed_in(theirs.buyer)
    for path in (f"sessions/{first.slug}/rounds/", "scenarios/", "scenarios/first-orders/"):
        assert student.get(f"/api/v1/{path}").status_code == 403


def test_practice_opens_only_when_the_last_heat_has_ended(mine):
    first, student = launch(mine, way="heats", heats="2"), signed_in(mine.buyer)
    press(mine, first, "practice", practice="afterwards")
    for heat in lessons.rounds_of(first):
        assert student.get("/").context["offers"] == []
        assert api(student, "post", "practice/", lesson=first.slug).status_code == 404
        control.start(heat, mine.instructor)
        control.end(heat, mine.instructor)
    assert [each["title"] for each in student.get("/api/v1/practice/").json()["results"]] == [
        "First orders"
    ]
    outsider = signed_in(User.objects.create(username="outsider"))
    assert api(outsider, "post", "practice/", lesson=first.slug).status_code == 404
    press(mine, first, "practice", practice="closed")
    assert student.get("/").context["offers"] == []


def test_a_student_steers_their_own_practice_and_it_stays_out_of_the_lists(mine):
    first, student = launch(mine, practice="open"), signed_in(mine.buyer)
    assert api(student, "post", "practice/", lesson=first.slug, role="x").status_code == 400
    started = student.post(f"/s/{first.slug}/practice/", {"action": "start"})
    own = Session.objects.get(practice_of=mine.buyer)
    assert started.url == own.get_absolute_url()
    assert (own.status, dealers(own)) == ("running", ["mine-buyer"])

    classmate = signed_in(mine.seller)
    assert api(classmate, "post", f"practice/{own.slug}/", action="end").status_code == 404
    assert api(student, "post", f"practice/{first.slug}/", action="end").status_code == 404
    for action, status in (("pause", "paused"), ("resume", "running"), ("end", "ended")):
        student.post(f"/s/{own.slug}/practice/", {"action": action})
        assert [each.status for each in student.get("/").context["practices"]] == [status]

    assert own not in mine.rows("session")
    assert own not in mine.client.get("/admin/").context["sessions"]
    assert own not in mine.client.get("/").context["sessions"]
    assert own.slug not in mine.client.get("/api/v1/sessions/").text
    assert mine.rows("session", kind="practice") == [own]
    assert list(press(mine, first, "none").context["practices"]) == [own]


def test_the_api_keeps_a_library_and_launches_from_it(mine):
    client, text = mine.client, shipped.text("first-orders")
    refused = api(client, "post", "scenarios/", text=text + "nonsense = 1")
    assert (refused.status_code, refused.json()["code"]) == (400, "scenario")
    made = api(client, "post", "scenarios/", copy_of="first-orders").json()
    path, change = f"scenarios/{made['key']}/", {"text": text, "version": made["version"]}
    assert api(client, "put", path, **change).json()["title"] == "First orders"
    assert api(client, "put", path, **change).status_code == 409
    assert api(client, "put", "scenarios/first-orders/", **change).status_code == 403
    assert client.get("/api/v1/scenarios/").json()["results"][-1]["key"] == made["key"]

    lesson = api(client, "post", path + "lessons/", class_of="mine-class", heats=2, seed=5).json()
    session = f"sessions/{lesson['slug']}/"
    rounds = api(client, "post", session + "rounds/heats/", same_seed=True).json()["rounds"]
    assert [each["seed"] == 5 for each in rounds] == [True, False, True]
    assert api(client, "patch", session + "rounds/", practice="open").json()["practice"] == "open"
    assert api(client, "post", session + "again/").json()["rounds"][0]["seed"] == 5
    assert api(client, "delete", path).status_code == 200
    assert not mine.instructor.scenarios.exists()
