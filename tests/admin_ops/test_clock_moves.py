"""Settling today, going to a time, and ending only after the settlement."""

from datetime import date

import pytest

from exchange import control, tasks
from exchange.models import TaskRun
from tests.harness.server import eventually


def days(classroom):
    return [each.day.day for each in classroom.session.clearedday_set.order_by("day")]


def api(classroom, path, **body):
    url = f"/api/v1/sessions/{classroom.session.slug}/{path}"
    if body:
        return classroom.client.post(url, body, "application/json").json()
    return classroom.client.get(url).json()


@pytest.fixture(autouse=True)
def patient(monkeypatch):
    monkeypatch.setattr(control, "SKIP_PATIENCE", 60)


def test_today_is_settled_and_the_clock_goes_on_to_a_later_day(mine):
    assert "has not started" in mine.press("settle-today")
    mine.session.stocks.create(symbol="ABC", reference="5.00")
    mine.session.start_date = date(2012, 5, 24)
    mine.session.save()
    mine.session.accounts.update(cash=4_100_00)
    mine.start().order(mine.buyer, "buy", 1, "1600")
    mine.order(mine.seller, "sell", 1, "1600")
    mine.press("settle", symbol="FKLIM2", price="1590")
    mine.press("pause")
    assert "Thu 24 May 2012 has not been settled" in mine.get("end/").text

    assert mine.press("settle-today") == "Settled the day."
    panel = mine.get("panel/").text
    assert "Thu 24 May is settled" in panel
    assert "1 margin call<" in panel
    assert "/reports/2012-05-24/" in panel
    assert "has not been settled" not in mine.get("end/").text
    assert "nothing left to settle" in mine.press("settle-today")
    printed = mine.get("statements/2012-05-24/").text
    assert all(f"Account mine-{e} · 24 May 2012" in printed for e in ("buyer", "seller"))

    accounts = api(mine, "reports/2012-05-24/")["accounts"]
    assert [each["profit"] for each in accounts] == ["-505.00", "495.00"]
    assert [each["worth"] for each in accounts] == ["3595.00", "4595.00"]
    assert ">-505.00<" in mine.get("accounts/live/").text
    assert api(mine, "funds/?account=MINE-buyer")["results"][0]["cash"] == "3595.00"
    assert api(mine, "risk/?account=mine-buyer")["results"][0]["account"] == "mine-buyer"
    paid = api(mine, "clearing/ledger/?account=mine-seller&kind=variation")["results"]
    assert [each["amount"] for each in paid] == ["500.00"]

    assert "can't go back" in mine.press("go-to", day="2012-05-24", at="10:00")
    assert "at most 62 days" in mine.press("go-to", day="9999-12-31", at="23:59")
    assert "Moved the clock" in mine.press("go-to", day="2012-05-26", at="10:00")
    assert "Sat 26 May 2012 has nothing left" in mine.press("settle-today")
    clock = api(mine, "control/", action="go-to", time="2012-05-28T02:07:00Z")["clock"]
    assert (clock["time"], clock["status"]) == ("2012-05-28T10:07:00.000+08:00", "paused")
    assert days(mine) == [24, 25]


def test_it_ends_only_once_the_settlement_is_done(mine, monkeypatch):
    def broken(market):
        raise ArithmeticError("No prices today")

    def settle_and_end():
        return api(mine, "control/", action="settle-and-end")

    mine.start()
    with monkeypatch.context() as patch:
        patch.setattr(tasks, "settlement_prices", broken)
        patch.setattr(control, "SKIP_PATIENCE", 0)
        assert settle_and_end()["code"] == "settling"
        eventually(TaskRun.objects.filter(status="failed").exists)
        assert "No prices today" in settle_and_end()["detail"]
    assert (mine.reloaded().status, days(mine)) == ("paused", [])

    mine.post(f"clearing/runs/{TaskRun.objects.get(task='settlement').id}/retry/")
    assert "ended the session" in mine.press("settle-and-end", confirmed="yes")
    assert (mine.reloaded().status, days(mine)) == ("ended", [21])
