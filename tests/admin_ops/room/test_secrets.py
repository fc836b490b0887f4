"""Who may reach the control room, and what the projector keeps from the class."""

import json

from django.test import Client

from exchange.models import User

READS = ("", "timeline/", "seats/", "flags/", "books/FKLIM2/", "prices/FKLIM2/", "projection/")
SENT = {
    "news": {"headline": "Forged"},
    "shock": {"underlying": "FKLI", "percent": "1"},
    "task": {"kind": "exposure", "symbol": "FKLIM2", "quantity": 1},
}


def test_only_the_sessions_instructor_gets_in(room, theirs, root):
    room.start()
    page, projector = room.classroom.url + "room/", "/s/mine-class/projector/"
    buttons = SENT | {"clock": {"action": "end"}, "stop": {"seat": "mine-buyer", "stopped": True}}
    for client, by_api, by_admin, by_projector in (
        (room.client_of("mine-buyer"), 403, 302, 404),
        (theirs.client, 404, 404, 404),
        (Client(), 401, 302, 302),
    ):
        answers = [client.get(f"{room.api}room/{each}") for each in READS]
        for path, body in zip(("news/", "shocks/", "tasks/"), SENT.values(), strict=True):
            answers.append(client.post(f"{room.api}room/{path}", body, "application/json"))
        assert {each.status_code for each in answers} == {by_api}
        pressed = [
            client.post(f"{page}{n}/", body, "application/json") for n, body in buttons.items()
        ]
        assert {each.status_code for each in (client.get(page), *pressed)} == {by_admin}
        assert client.get(projector).status_code == by_projector
    assert room.cues() == []
    assert room.read("")["clock"]["status"] == "running"
    assert not room.seats()["mine-buyer"]["stopped"]
    for path in (page, projector, *(f"{room.api}room/{each}" for each in READS)):
        assert root.get(path).status_code == room.client.get(path).status_code == 200


def test_a_button_needs_the_pages_token(room):
    client = Client(enforce_csrf_checks=True)
    client.cookies = room.client.cookies
    response = client.post(
        room.classroom.url + "room/clock/", {"action": "start"}, "application/json"
    )
    assert (response.status_code, room.read("")["clock"]["status"]) == (403, "draft")


def test_the_projector_has_no_name_and_nothing_private(lesson):
    User.objects.filter(username="mine-buyer").update(first_name="Firstname")
    lesson.session.accounts.update(team="Teamname")
    lesson.start().order("mine-buyer", "buy", 2, "1600")
    lesson.order("mine-seller", "sell", 1, "1600")
    lesson.go_to("10:03")
    lesson.send("news/", headline="For all", kind="rumour")
    page = lesson.client.get(f"/s/{lesson.session.slug}/projector/").text
    assert 'data-qr="data:image/svg+xml' in page
    shown = {each: lesson.read("projection/", board=each) for each in ("seats", "teams", "hidden")}
    for secret in ("mine-", "Firstname", "Teamname", "forecast", "Exports", "1616", "why"):
        assert secret not in page + json.dumps(shown)

    assert [(e["id"], e["headline"], e["rumour"]) for e in shown["seats"]["news"]] == [
        (1, "For all", True)
    ]
    market = shown["seats"]["market"]
    assert (market["last"], market["bids"][0]["quantity"], len(market["trades"])) == (
        "1600.0",
        1,
        1,
    )
    assert {each["fair_value"] for each in market["path"]["points"]} == {None}
    aliases = sorted(each["alias"] for each in lesson.seats().values())
    assert [each["name"] for each in shown["seats"]["leaders"]] == aliases
    assert (len(shown["teams"]["leaders"]), shown["hidden"]["leaders"]) == (1, None)
    for board, names in (("seats", ["Firstname", "mine-seller"]), ("teams", ["Teamname"])):
        named = lesson.read("projection/", board=board, names="true")["leaders"]
        assert [each["name"] for each in named] == names


def test_the_projector_goes_from_the_code_to_the_standings(room):
    before = room.read("projection/")
    assert (before["code"], before["students"]) == (room.session.code, 2)
    assert before["market"] is before["leaders"] is None
    assert room.start().read("projection/", symbol="GONE")["market"]["symbol"] == "FKLIK2"
    room.press("clock", action="end")
    after = room.read("projection/", board="teams")
    assert (after["code"], len(after["leaders"])) == (None, 2)


def test_a_student_is_told_their_own_aliases_and_no_other(lesson):
    lesson.session.accounts.filter(name="mine-buyer").update(team="Red")
    aliases = {seat: row["alias"] for seat, row in lesson.start().seats().items()}
    [team] = lesson.read("projection/", board="teams")["leaders"]
    for seat, team_alias in (("mine-buyer", team["name"]), ("mine-seller", "")):
        brief = lesson.client_of(seat).get(lesson.api + "brief/").json()
        assert (brief["alias"], brief["team_alias"]) == (aliases[seat], team_alias)
        assert sum(each in str(brief) for each in aliases.values()) == 1
    assert lesson.client.get(lesson.api + "brief/").json()["alias"] == ""


def test_a_watched_screen_names_none_of_the_students_other_sessions(room):
    student = room.start().client_of("mine-buyer")
    for name, data in {
        "briefed": {"sessions": ["their-class insider"]},
        "lesson-layout": {"session": "their-class", "layout": "classic"},
        "chart": {"interval": "15m"},
    }.items():
        body = {"version": 1, "data": data}
        saved = student.put(f"/api/v1/preferences/{name}/", body, "application/json")
        assert saved.status_code == 200
    page = room.client.get(f"/s/{room.session.slug}/watch/mine-buyer/").text
    assert ("15m" in page, "their-class" in page) == (True, False)
