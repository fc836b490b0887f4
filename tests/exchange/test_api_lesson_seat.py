"""A student's routes and streams in a lesson, on a real server."""

import pytest

from tests.harness.server import eventually
from tests.harness.socket import Socket
from tests.harness.tasks import launch


@pytest.fixture
def lesson(server, request):
    slug = f"seat-{abs(hash(request.node.name))}"
    return slug, launch(server, slug), server.api("dealer1", slug), server.api("dealer2", slug)


def started(instructor, dealer):
    instructor.control("start")
    eventually(lambda: dealer.every("tasks/"))
    return next(each["id"] for each in dealer.every("tasks/") if each["task"] == "tender")


def test_the_brief_is_the_seats_own_and_its_html_is_the_servers(lesson):
    slug, instructor, broker, hedger = lesson
    brief = broker.read("brief/")
    assert (brief["role"], brief["symbol"]) == ("broker", "FKLIM2")
    assert brief["client_accounts"] == ["dealer1.client"]
    assert brief["ends_at"].startswith("2012-05-21T10:45:00")
    assert brief["replay"] == f"/s/{slug}/replay/"
    assert (
        broker.get("news/").json() == broker.get("tasks/").json() == {"results": [], "next": None}
    )
    html = brief["brief"]
    assert "<h3>Your morning</h3>" in html
    assert "<strong>hedge</strong>" in html
    assert "&lt;b id=" in html
    assert not any(each in html for each in ("<b ", "<img", 'href="javascript'))
    assert not any(each in str(brief) for each in ("plantation", "instructor's eyes"))
    assert "plantation" in hedger.read("brief/")["role_brief"]
    assert instructor.read("brief/")["role_brief"] == ""
    assert instructor.read("brief/", account="dealer1") == brief


def test_no_seat_reads_anothers_news_or_tasks(server, lesson):
    slug, instructor, broker, hedger = lesson
    started(instructor, broker)

    def headlines(api, **query):
        return [each["headline"] for each in api.every("news/", **query)]

    rumour = "Talk of a strike at the port"
    assert headlines(broker) == headlines(instructor) == [rumour]
    assert headlines(hedger, limit=1) == [rumour, "Your harvest is late"]
    assert headlines(instructor, account="dealer2") == headlines(hedger)
    assert {each["task"] for each in broker.every("tasks/")} == {"client-order", "tender"}
    assert {each["task"] for each in hedger.every("tasks/")} == {"tender", "exposure", "quoting"}
    assert instructor.every("tasks/") == []
    for route in ("brief/", "news/", "tasks/"):
        assert broker.get(route, params={"account": "dealer2"}).json()["code"] == "account"
    with Socket(server, "dealer1", slug) as socket:
        for stream in ("news:dealer2", "tasks:dealer2", "news:", "tasks:"):
            socket.send("subscribe", stream=stream)
            assert socket.next("error", stream=stream)["code"] == "account"
        assert socket.subscribe("news")["data"]["news"] == broker.every("news/")
        assert socket.subscribe("tasks:dealer1")["data"]["tasks"] == broker.every("tasks/")


def test_an_answer_is_safe_to_retry_and_is_final(server, lesson):
    slug, instructor, broker, hedger = lesson
    tender = started(instructor, broker)
    accept, decline = f"tasks/{tender}/accept/", f"tasks/{tender}/decline/"
    assert broker.post(accept, json={"account": "dealer1.client"}).json()["code"] == "task"
    for _ in range(2):
        assert broker.post(accept, json={"client_id": "once"}).json()["status"] == "accepted"
    assert [each["quantity"] for each in broker.every("positions/")] == [0]
    assert broker.post(decline, json={"client_id": "once"}).json()["code"] == "id_used"
    assert "accepted" in broker.post(decline, json={}).json()["detail"]
    assert broker.post("tasks/999/accept/", json={}).json()["code"] == "task"
    assert broker.post(f"tasks/{2**64}/accept/", json={}).status_code == 404
    assert instructor.post(accept, json={"account": "dealer2"}).json()["code"] == "account"
    assert broker.read("rejections/task/")["rule"]["url"] == "/docs/guide/lessons#tenders"

    with Socket(server, "dealer2", slug) as socket:
        replies = [socket.ask("answer-tender", "k", task_id=tender, accept=False) for _ in range(2)]
    assert [(each["ok"], each["repeated"]) for each in replies] == [(True, False), (True, True)]
    assert hedger.every("positions/") == []
