from django.db import connection
from django.test import Client

from exchange import control, gateway, queries
from exchange.cli import addresses
from exchange.models import Settlement


def phases(classroom):
    return [each.phase for each in queries.futures(classroom.session.id)]


def test_the_panel_runs_a_session_from_start_to_end(mine):
    assert mine.press("start") == "Started the session."
    assert mine.press("halt", symbol="FKLIM2") == "Halted FKLIM2."
    assert phases(mine) == ["open", "halted", "open", "open"]
    mine.press("reopen", symbol="FKLIM2")
    assert phases(mine) == ["open"] * 4
    mine.press("pause")
    assert mine.reloaded().status == "paused"
    mine.press("resume")
    mine.press("speed", speed="2")
    assert control.clock(mine.session.id).speed == 2
    mine.press("skip")
    assert phases(mine) == ["pause"] * 4
    assert 'aria-label="Phase">Lunch break<' in mine.get("panel/").text

    mine.press("settle", symbol="FKLIM2", price="1612.5")
    for _ in range(6):
        mine.press("skip")
    assert Settlement.objects.get(symbol="FKLIM2").method == "fixed"
    listed = mine.client.get("/admin/exchange/settlement/?symbol=FKLIM2").text
    assert "1612.5" in listed
    assert "Fixed by the instructor" in listed

    assert "End mine class?" in mine.post("control/", action="end").text
    assert mine.reloaded().status == "running"
    mine.press("end", confirmed="yes")
    assert mine.reloaded().status == "ended"
    assert "Halted FKLIM2." in mine.client.get(mine.url + "history/").text


def test_a_refusal_is_shown_as_a_message(mine):
    assert mine.press("pause") == "The session has not started, so it can't be paused."
    mine.start()
    assert mine.press("start") == "The session is running, so it can't be started."
    assert "is not halted" in mine.press("reopen", symbol="FKLIM2")
    assert "multiple of the tick" in mine.press("settle", symbol="FKLIM2", price="1600.2")
    for bad in ("", "0", "601", "1.5", "NaN", "1e999", "9" * 5000, "\0"):
        assert mine.press("speed", speed=bad) == "The speed is a whole number from 1 to 600."
    for bad in ("", "NaN", "sNaN", "Infinity", "1e999", "1e-999", "9" * 5000, "\0"):
        assert "give a symbol and a number" in mine.press("settle", symbol="FKLIM2", price=bad)
    assert "Give the symbol" in mine.press("halt", symbol="\0")
    assert "not something" in mine.press("explode")


def test_a_command_needs_a_post_with_its_csrf_token(mine):
    assert mine.client.get(mine.url + "control/?action=start").status_code == 405
    strict = Client(enforce_csrf_checks=True)
    strict.cookies = mine.client.cookies
    assert strict.post(mine.url + "control/", {"action": "start"}).status_code == 403
    assert mine.reloaded().status == "draft"


def test_the_host_is_never_waited_for_in_a_transaction(mine, monkeypatch):
    mine.start().order(mine.buyer, "buy", 1, "1600")
    mine.order(mine.seller, "sell", 1, "1600")
    inside, wait = [], gateway.wait
    monkeypatch.setattr(
        gateway, "wait", lambda reply: inside.append(connection.in_atomic_block) or wait(reply)
    )
    assert "were not saved" in mine.save(name="").text
    mine.save(name="Saved")
    mine.press("skip")
    mine.rows("position")
    for path in ("products/", "holidays/", "delete/", "fix/?symbol=FKLIM2&price=1"):
        mine.get(path)
    assert set(inside) == {False}


def test_the_page_opens_and_says_so_when_there_is_no_host(mine):
    gateway.attach(None)
    assert "The market is not running" in mine.client.get(mine.url + "change/").text


def test_the_join_address_is_one_that_a_class_can_reach(mine, settings, monkeypatch):
    def panel(host):
        return mine.client.get(mine.url + "panel/", HTTP_HOST=host).text

    assert "Only this computer" in panel("localhost:8000")

    settings.ALLOWED_HOSTS = ["*"]
    own = ["http://127.0.0.1:8000", "http://192.0.2.7:8000"]
    monkeypatch.setattr(addresses, "urls", lambda *_: own)
    assert "http://192.0.2.7:8000/join/" in panel("localhost:8000")
    assert "http://lab.example/join/" in panel("lab.example")
    assert mine.session.code in panel("lab.example")
