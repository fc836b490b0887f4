"""Importing a class list, and teams, in admin and through the API."""

from collections import Counter
from pathlib import Path

from django.core.files.uploadedfile import SimpleUploadedFile
from django.db import connection
from django.test import Client
from django.test.utils import CaptureQueriesContext

from exchange import control, people, queries
from exchange.models import User
from exchange.scenarios.launching import launch
from tests.harness.tasks import SCENARIO

LISTS = Path(__file__).parent / "lists"
SENARAI = (LISTS / "senarai.csv").read_text()


def preview(room, text):
    return room.post("dealers/import/", file=SimpleUploadedFile("list.csv", text.encode()))


def confirm(room, page, **more):
    shown = page.context["preview"]
    sent = {"sealed": page.context["sealed"], "digest": shown.digest, **shown.roles}
    return room.post("dealers/import/", **sent | more)


def load(room, text):
    page = preview(room, text)
    assert "Imported" in confirm(room, page).text
    return page.context["preview"].lines


def outcomes(lines):
    return [each.outcome for each in lines]


def move_to_a_scenario(room, text=SCENARIO):
    room.session = launch(text, room.instructor)
    room.url = f"/admin/exchange/session/{room.session.id}/"


def api(room, method, path, client=None, **body):
    send = getattr(client or room.client, method)
    return send(f"/api/v1/sessions/{room.session.slug}/{path}", body, "application/json")


def test_nothing_is_stored_until_the_preview_is_confirmed(mine):
    page = preview(mine, SENARAI)
    assert "4 new. Nothing is saved yet." in page.text
    assert User.objects.count() == 3
    assert "Imported 3 students: 3 new, 1 skipped." in confirm(mine, page, leave=["2"]).text

    seat = mine.session.accounts.get(name="ain")
    user = seat.dealer
    details = (user.get_full_name(), user.student_id, user.email, seat.team)
    assert details == ("Nur 'Ain binti Mat Sa'ad", "00124", "ain@example.edu", "Merah")
    assert not user.has_usable_password()
    assert not User.objects.filter(username="kavitha").exists()
    assert "has changed since that preview" in confirm(mine, page).text
    assert User.objects.count() == 6


def test_the_columns_can_be_changed(mine, theirs):
    page = preview(mine, "Name,ID,Kad,Kelas\nAli,1,0077,<b>A</b>")
    chosen = {"sealed": page.context["sealed"], "name": 0, "student_id": 2, "team": 3, "user": 9}
    page = mine.post("dealers/import/", **chosen)
    assert "<b>A" not in page.text + confirm(mine, page).text
    assert mine.session.accounts.get(dealer__student_id="0077").team == "<b>A</b>"
    assert "Choose a column" in mine.post("dealers/import/", sealed=chosen["sealed"]).text
    assert "not a preview of this session" in theirs.post("dealers/import/", **chosen).text


def test_no_export_of_the_same_class_makes_a_duplicate(mine):
    load(mine, (LISTS / "classroom.csv").read_text())
    for path in sorted(LISTS.iterdir()):
        assert Counter(outcomes(load(mine, path.read_text())))["here"] == 4
    assert outcomes(load(mine, "Nama,ID\nAhmad bin Ali,123")) == ["here"]
    assert User.objects.get(username="ahmad").student_id == "00123"

    mine.session.delete()
    move_to_a_scenario(mine)
    assert outcomes(load(mine, SENARAI)) == ["existing"] * 4
    assert User.objects.count() == 7


def test_a_list_of_names_alone_is_matched_by_name(mine):
    assert outcomes(load(mine, "Nama\nAli Hassan\nALI HASSAN")) == ["new", "skipped"]
    namesakes = "Nama,ID\nAli Hassan,11\nAli Hassan,12"
    assert outcomes(load(mine, namesakes)) == ["here", "new"]
    assert outcomes(load(mine, namesakes)) == ["here", "here"]
    assert "Several of your students" in load(mine, "Nama\nAli Hassan")[0].detail


def test_a_row_that_cannot_be_trusted_is_skipped_with_the_reason(mine):
    load(mine, SENARAI)
    User.objects.filter(username="mei").update(is_active=False)
    rows = {
        "Lim Wei Jie,00123,,": "Your student Ahmad bin Ali (ahmad) has this student id.",
        "Lim Wei Han,9,ain@example.edu,": "Your student ain has this e-mail, and another",
        ",00126,,": "The user mei is disabled.",
        "Raj,5,raj at home,": "is not an e-mail address",
        "Ravi,05,,": "Row 5 has the same student id.",
        "Me,,,mine-instructor": "This is the session’s instructor.",
        "Tan, Mei,6,t@example.edu,tan": "It has 5 cells",
    }
    lines = load(mine, "\n".join(["Name,ID,Email,Username", *rows]))
    for line, words in zip(lines, rows.values(), strict=True):
        assert words in line.detail
    assert [each.student.name for each in lines if not each.skipped] == ["Raj"]


def test_nobody_elses_user_is_taken_over(mine, theirs, root):
    load(theirs, SENARAI)
    theirs.session.accounts.filter(name="mei").delete()
    people.enrol(mine.session, theirs.instructor)
    others = User.objects.filter(id__in=list(User.objects.values_list("id", flat=True)))
    before = list(others.values())
    logins = "Username\ntheirs-buyer\ntheirs-instructor\nROOT"

    lines = load(mine, SENARAI) + load(mine, logins)
    assert [each.user.username for each in lines] == [
        *("ahmad.2", "ain.2", "kavitha.2", "mei.2"),
        *("theirs-buyer.2", "theirs-instructor.2", "ROOT.2"),
    ]
    assert outcomes(load(mine, SENARAI) + load(mine, logins)) == ["here"] * 7
    assert list(others.values()) == before
    assert "This name is taken" in mine.post("dealers/", names="mei").text


def test_a_student_of_two_instructors_only_has_gaps_filled(mine, theirs):
    load(theirs, "Name,Username\nAli Hassan,ali")
    people.enrol(mine.session, User.objects.get(username="ali"))
    load(mine, "Name,Username,ID\nAli bin Hassan,ali,7")
    user = User.objects.get(username="ali")
    assert (user.get_full_name(), user.student_id) == ("Ali Hassan", "7")


def test_a_large_class_joins_a_running_scenario_in_a_few_queries(mine):
    move_to_a_scenario(mine)
    mine.start()
    rows = (f"Student {n},{n:05},Team {n % 5},{'HEDGER' * (n <= 9)}" for n in range(1, 301))
    page = preview(mine, "\n".join(["Name,Student id,Team,Role", *rows]))
    with CaptureQueriesContext(connection) as made:
        confirm(mine, page)
    assert len(made) < 100
    seats = mine.session.accounts.filter(for_clients=False)
    assert Counter(each.role for each in seats) == {"broker": 150, "hedger": 150}
    assert set(seats.filter(name__lte="00009").values_list("role", flat=True)) == {"hedger"}
    assert mine.session.accounts.filter(for_clients=True).exclude(team="").count() == 150
    assert queries.funds(mine.session.id, ["00010"])[0].account == "00010"

    control.end(mine.reloaded(), mine.instructor)
    assert "has ended" in preview(mine, "Name\nLate Comer").text


def test_a_class_is_not_dealt_into_no_teams(mine):
    assert "from 1 to 2 teams" in mine.post("dealers/teams/", action="deal", count="0").text


def test_teams_are_dealt_evenly_and_changed_by_hand(mine):
    move_to_a_scenario(mine)
    load(mine, "\n".join(["Username", *(f"s{n}" for n in range(12))]))
    own = people.enrol(mine.session, mine.instructor)
    assert "from 1 to 12 teams" in mine.post("dealers/teams/", action="deal", count="13").text
    mine.post("dealers/teams/", action="deal", count="3")
    seats = mine.session.accounts.filter(for_clients=False).exclude(id=own.id)
    assert list(Counter((each.team, each.role) for each in seats).values()) == [2] * 6

    first = seats[0]
    sent = {f"team-{first.id}": " Red ", f"role-{first.id}": "hedger", f"team-{own.id}": "RED"}
    assert "Changed 2 dealers" in mine.post("dealers/teams/", action="save", **sent).text
    [seat] = mine.session.accounts.filter(dealer=first.dealer)
    own.refresh_from_db()
    assert (seat.team.lower(), seat.team, seat.role) == ("red", own.team, "hedger")

    sent = {f"team-{first.id}": "Blue", f"role-{first.id}": "broker"}
    assert "has started" in mine.start().post("dealers/teams/", action="save", **sent).text
    assert not seats.filter(team="Blue").exists()
    mine.post("dealers/teams/", action="clear")
    assert not mine.session.accounts.exclude(team="").exists()


def test_the_api_imports_and_sets_teams_for_the_instructor_alone(mine, theirs):
    students = [{"name": "Ali", "student_id": "007", "team": "Red"}, {"team": "Red"}]
    shown = api(mine, "post", "roster/", students=students, preview=True).json()
    assert [(e["outcome"], e["user"]) for e in shown["lines"]] == [
        ("new", "007"),
        ("skipped", None),
    ]
    assert mine.session.accounts.count() == 2
    assert api(mine, "post", "roster/", students=students).json() == shown | {"stored": True}
    listed = mine.client.get("/api/v1/sessions/mine-class/roster/").json()["results"][2]
    assert (listed["student_id"], listed["team"], listed["has_password"]) == ("007", "Red", False)

    placed = api(mine, "patch", "teams/", seats=[{"seat": "mine-buyer", "team": "red."}]).json()
    assert [each["team"] for each in placed["seats"]] == ["Red", "", "Red"]
    for fault in ({"seat": "theirs-buyer"}, {"seat": "007", "role": "broker"}):
        seats = [{"seat": "mine-seller", "team": "Blue"}, fault]
        assert api(mine, "patch", "teams/", seats=seats).status_code == 400
    assert not mine.session.accounts.filter(team="Blue").exists()
    dealt = api(mine, "post", "teams/", teams=3).json()["seats"]
    assert sorted(each["team"] for each in dealt) == ["Team 1", "Team 2", "Team 3"]

    student = Client()
    student.force_login(mine.buyer, "django.contrib.auth.backends.ModelBackend")
    for client, status in ((student, 403), (theirs.client, 404)):
        assert client.get("/api/v1/sessions/mine-class/roster/").status_code == status
        for method, path in (("post", "roster/"), ("post", "teams/"), ("patch", "teams/")):
            assert api(mine, method, path, client).status_code == status


def test_a_scenarios_role_is_not_taken_for_a_courses_staff(mine):
    move_to_a_scenario(mine, SCENARIO.replace("hedger", "fund manager"))
    lines = load(mine, "Name,ID,Role\nAli Hassan,1,Fund Manager\nSiti Omar,2,Manager")
    assert outcomes(lines) == ["new", "skipped"]
    assert mine.session.accounts.get().role == "fund manager"
