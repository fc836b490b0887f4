"""News, shocks and tasks on demand, and the timeline that they join."""

from django.contrib.admin.models import LogEntry

from exchange import accounts, people
from exchange.models import User

TENDER = {"kind": "tender", "symbol": "fklim2", "side": "buy", "quantity": 5, "seconds": 600}


def test_news_reaches_only_its_seats_roles_and_teams(lesson):
    lesson.session.accounts.filter(name="mine-buyer").update(team="Red")
    lesson.start()
    assert lesson.send("news/", headline=" All ") == "Sent the news to everybody."
    lesson.send("news/", headline="Seat", kind="message", to={"seats": ["MINE-SELLER"]})
    lesson.send("news/", headline="Role", kind="rumour", to={"roles": ["Analyst"]})
    lesson.send("news/", headline="Team", to={"teams": ["red"]})
    assert lesson.headlines("mine-buyer") == ["All", "Team"]
    assert lesson.headlines("mine-seller") == ["All", "Role", "Seat"]
    assert [(each["kind"], each["to"]) for each in lesson.cues() if each["done"]] == [
        ("news", ""),
        ("message", "mine-seller"),
        ("rumour", "role analyst"),
        ("news", "mine-buyer"),
    ]


def test_a_refusal_names_its_cause_and_nothing_goes_out(room):
    assert "has not started" in room.post("news/", headline="Early").json()["detail"]
    room.start()
    up = {"underlying": "FKLI", "percent": "1"}
    for path, body, said in [
        ("news/", {"headline": "x", "to": {}}, "Name at least one"),
        ("news/", {"headline": "x", "to": {"teams": ["Red"]}}, "no team named Red"),
        ("news/", {"headline": "x", "to": {"seats": ["z"]}, "shock": up}, "It has: mine-buyer"),
        ("news/", {"headline": " ", "shock": up}, "needs some words"),
        ("news/", {"headline": "x" * 201}, "<= 200"),
        ("news/", {"headline": "x", "shock": up | {"percent": "51"}}, "at most 50%"),
        ("shocks/", up | {"underlying": "FCPO"}, "These have: FKLI"),
        ("shocks/", up | {"percent": "0.00001"}, "4 decimals"),
        ("shocks/", up | {"percent": "NaN"}, "finite"),
        ("tasks/", TENDER | {"side": None}, "`tender` needs `side`"),
        ("tasks/", TENDER | {"widest": 2}, "takes no `widest`"),
        ("tasks/", TENDER | {"price": "1600", "edge": 2}, "not both"),
        ("tasks/", TENDER | {"edge": -(10**6)}, "at most 10,000 ticks"),
        ("tasks/", TENDER | {"quantity": 0}, "A size is from 1"),
        ("tasks/", TENDER | {"seconds": 0}, "Its time ran out"),
        ("tasks/", TENDER | {"kind": "client-order", "symbol": "NONE"}, "NONE"),
    ]:
        response = room.post(path, **body)
        assert response.status_code == 400, body
        assert said in response.json()["detail"]
    assert room.cues() == []
    assert room.session.accounts.count() == 2


def test_news_and_its_shock_are_sent_once_however_often_they_are_retried(room):
    room.start()
    shock = {"underlying": "fkli", "percent": "-1.5", "over": 90, "lasts": 120}
    for _ in range(2):
        room.send("news/", headline="Talk", kind="rumour", shock=shock, client_id="one")
    assert sorted((each["text"], each["detail"]) for each in room.cues()) == [
        ("FKLI down 1.5%", "Takes 1 min 30 s, is undone after 2 min"),
        ("Talk", ""),
    ]


def test_the_timeline_counts_a_tenders_answers(room):
    room.start().send("tasks/", **TENDER, edge=4)
    before = room.read("")["revision"]
    for name, answer in (("mine-buyer", "accept"), ("mine-seller", "decline")):
        response = room.client_of(name).post(f"{room.api}tasks/1/{answer}/", {}, "application/json")
        assert response.status_code == 200
    [cue] = room.cues()
    assert cue["text"] == "Buy 5 FKLIM2 at 1598"
    assert cue["detail"].endswith("1 accepted, 1 declined")
    assert room.read("")["revision"] != before


def test_a_clients_order_opens_an_account_for_whoever_has_none(room):
    order = TENDER | {"kind": "client-order", "price": "1610", "to": {"seats": ["mine-buyer"]}}
    room.start().send("tasks/", **order)
    room.send("tasks/", **order)
    assert [each["accounts"] for each in room.seats().values()] == [
        ["mine-buyer", "mine-buyer.client"],
        ["mine-seller"],
    ]
    room.send("tasks/", kind="exposure", symbol="FKLIM2", quantity=-40, reason="A sale")
    room.send("tasks/", kind="duty", symbol="FKLIM2", quantity=5, widest=4, seconds=60)
    assert [each["text"] for each in room.cues()[1:]] == [
        "Buy 5 FKLIM2, limit 1610",
        "Owes goods of 40 FKLIM2",
        "Quote 5 FKLIM2, at most 4 ticks wide",
    ]


def test_a_scenarios_cues_pass_from_the_future_to_the_past(lesson):
    def standing():
        return [(each["time"][11:16], each["kind"], each["done"]) for each in lesson.cues()]

    planned = [("10:02", "news"), ("10:02", "shock"), ("10:05", "news"), ("10:10", "end")]
    assert standing() == [(*each, False) for each in planned]
    assert lesson.read("")["ends_at"].startswith("2012-05-21T10:10")
    assert lesson.press("clock", action="start") == {"done": True, "words": "Started the session."}
    lesson.go_to("10:02:00.000")
    assert standing() == [(*each, each[0] == "10:02") for each in planned]
    notes = lesson.read("timeline/")["notes"]
    assert "<strong>why</strong> &lt;script&gt;" in notes


def test_the_rooms_buttons_are_in_the_history_unless_refused(room):
    room.start()
    assert room.press("news", headline="Read the brief", kind="message")["done"]
    assert room.press("shock", underlying="FKLI")["words"].startswith("Object missing required")
    assert room.press("stop", seat="nobody", stopped=True)["done"] is False
    assert [each.change_message for each in LogEntry.objects.all()] == [
        "Sent the message to everybody."
    ]


def test_a_late_joiner_gets_an_account_for_a_clients_order_that_is_open_to_them(room):
    def accounts_on_joining(name):
        people.enrol(room.session, User.objects.create(username=name))
        accounts.pass_on(room.session)
        return room.seats()[name]["accounts"]

    order = TENDER | {"kind": "client-order", "seconds": 60}
    room.start().send("tasks/", **order, to={"seats": ["mine-buyer"]})
    assert accounts_on_joining("unasked") == ["unasked"]
    room.send("tasks/", **order)
    assert accounts_on_joining("late") == ["late", "late.client"]
    [task] = room.client_of("late").get(room.api + "tasks/").json()["results"]
    assert (task["status"], task["account"]) == ("open", "late.client")
    room.go_to("11:00")
    assert accounts_on_joining("too-late") == ["too-late"]
