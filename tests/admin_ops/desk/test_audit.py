"""The audit trail: what it says, to whom, and that it all comes from the journal."""

import csv
import io
from datetime import UTC, date, datetime, timedelta
from enum import Enum
from types import NoneType
from typing import get_args, get_origin

import pytest
from msgspec import Struct
from msgspec.structs import fields
from python_calamine import CalamineWorkbook

from engine import commands
from engine.events import Noticed
from engine.values import Money, Price
from exchange import accounts
from exchange.access import access_to
from exchange.audit import export, kinds
from exchange.audit.lines import lines_of
from exchange.audit.sentences import sentence
from exchange.host.messages import NOW
from exchange.models import AuditLine
from exchange.operations import operating
from exchange.storage import journal, tables
from exchange.storage.formats import Entry

FORMULA = '=HYPERLINK("x") Ünïcode'


def example(hint):
    hint = getattr(hint, "__supertype__", hint)
    if get_origin(hint) in (tuple, list, dict, frozenset):
        return get_origin(hint)()
    if get_origin(hint):
        return example(next(each for each in get_args(hint) if each is not NoneType))
    if not isinstance(hint, type):
        return hint
    if issubclass(hint, Struct):
        return hint(**{each.name: example(each.type) for each in fields(hint) if each.required})
    if issubclass(hint, Enum):
        return next(iter(hint))
    return {str: "x", int: 1, bool: True, date: date(2012, 5, 21)}[hint]


def test_every_command_has_a_line_in_words_but_the_clocks_own():
    for shape in get_args(commands.Command):
        command = example(shape)
        lines = lines_of(1, Entry(7, "siti", command, [], reason="Because."), with_orders=True)
        said = [(each.person, each.text, each.reason) for each in lines]
        assert said == ([] if shape in kinds.ROUTINE else [("siti", sentence(command), "Because.")])
        assert sentence(command).endswith(".")
        assert "=" not in sentence(command), "A record is shown as Python's repr."
    secret = {e for e in get_args(commands.Command) if kinds.kind_of(e) == "lesson"}
    assert secret >= {commands.ShockValue, commands.PublishNews, commands.AssignTask}


def test_a_command_that_nobody_described_is_spelled_out_in_its_units():
    class CapTheBid(Struct):
        time: int
        symbol: str
        price: Price | None
        fee: Money
        firm: bool = False

    said = sentence(CapTheBid(0, "MERANTI", 11_1000, 250, True))
    assert said == "Cap the bid: symbol MERANTI, price 11.1, fee 2.50, firm yes."


@pytest.fixture
def busy(floor):
    floor.room.order("mine-seller", "sell", 3, "1600")
    floor.buyer.send("post", "orders/", symbol="FKLIM2", side="buy", quantity=1, price="1600.1")
    floor.teacher.send("post", "room/news/", headline="A secret", to={"seats": ["mine-seller"]})
    floor.teacher.send("post", "room/shocks/", underlying="FKLI", percent="3")
    floor.teacher.send("post", "control/", action="go-to", time="2012-05-21T10:00:00+08:00")
    access = access_to(floor.ops.user, floor.session.slug)
    operating.send(access, commands.HaltContract(NOW, "FKLIM2"), FORMULA)
    floor.teacher.send("post", "control/", action="halt", symbol="NOTHING")
    return floor


def test_a_line_has_both_times_and_the_trail_is_filtered(busy):
    [halt] = busy.teacher.listed("audit/", person="OPS")
    assert halt["time"].startswith("2012-05-21T10:00")
    assert abs(datetime.fromisoformat(halt["written_at"]) - datetime.now(UTC)) < timedelta(hours=1)
    assert (halt["kind"], halt["symbol"], halt["reason"]) == ("intervention", "FKLIM2", FORMULA)
    for orders in (False, True):
        for query in (
            {"text": "üNÏCODE halt"},
            {"symbol": "fkli", "kind": "intervention"},
            {"since": "2012-05-21T09:59:00", "symbol": "FKLIM2"},
        ):
            assert busy.teacher.listed("audit/", **query, orders=orders) == [halt]
        assert halt not in busy.teacher.listed("audit/", until=halt["time"][:11] + "09:59:00")
        assert busy.teacher.listed("audit/", text="%", account="mine", orders=orders) == []
    assert "NOTHING" in busy.teacher.listed("audit/")[0]["refusal"]
    sold, refused = busy.teacher.listed("audit/", kind="order")[::-1]
    assert sold["text"] == "Entered an order to sell 3 FKLIM2 at 1600. It is order 1."
    assert refused["accounts"] == ["mine-buyer"]
    assert "tick" in refused["refusal"]


def test_each_role_reads_only_its_part(busy):
    def seen(caller):
        lines = caller.listed("audit/", orders=True)
        assert caller.listed("audit/") == [each for each in lines if each["kind"] != "order"]
        return {each["kind"] for each in lines}, {e for each in lines for e in each["accounts"]}

    operators = {"session", "clearing", "role", "intervention"}
    assert seen(busy.teacher)[0] == operators | {"lesson", "account", "order"}
    assert seen(busy.ops)[0] == operators | {"order"}
    assert seen(busy.risk) == ({"account", "order"}, {"mine-buyer"})
    busy.give("mine-buyer")
    assert seen(busy.buyer) == (operators, set())
    assert (
        busy.ops.listed("audit/", kind="lesson") == busy.buyer.listed("audit/", kind="order") == []
    )


@pytest.mark.parametrize("seconds", [0, 10])
def test_pages_miss_and_repeat_nothing_however_short_their_time(busy, monkeypatch, seconds):
    wanted = {each: busy.teacher.listed("audit/", orders=each) for each in (False, True)}
    monkeypatch.setattr("exchange.api.audit.PAGE_SECONDS", seconds)
    monkeypatch.setattr("exchange.audit.search.AT_ONCE", 3)
    for orders, whole in wanted.items():
        page = busy.teacher.get("audit/", orders=orders, limit=2).json()
        found = page["results"]
        while page["next"]:
            page = busy.teacher.client.get(page["next"]).json()
            found += page["results"]
        assert found == whole


def test_it_is_the_same_when_rebuilt_and_in_a_session_stored_without_it(busy):
    before = busy.teacher.listed("audit/")
    tables.rebuild(busy.session.id)
    assert AuditLine.objects.count() == len(before)
    assert busy.teacher.listed("audit/") == before
    AuditLine.objects.filter(sequence__lt=before[1]["entry"]).delete()
    assert busy.teacher.listed("audit/") == before


def test_a_users_text_stays_text_in_a_file_which_is_whole_or_refused(busy, monkeypatch):
    text = busy.ops.get("audit/csv/", person="ops").content.decode("utf-8-sig")
    [row] = csv.DictReader(io.StringIO(text))
    assert (row["Who"], row["Why"]) == ("ops", f"'{FORMULA}")
    book = CalamineWorkbook.from_filelike(io.BytesIO(busy.ops.get("audit/xlsx/").content))
    rows = book.get_sheet_by_index(0).to_python()
    assert FORMULA in [each[8] for each in rows]
    assert len(rows) == len(busy.ops.listed("audit/")) + 1
    monkeypatch.setattr(export, "MOST_LINES", 2)
    assert busy.ops.get("audit/csv/").status_code == 413


def test_a_requests_steps_name_the_party_the_operator_the_rule_and_the_clock(floor):
    for price in ("1600", "1601"):
        floor.room.order("mine-seller", "sell", 1, price)
        floor.room.order("mine-buyer", "buy", 1, price)
    floor.buyer.send("post", "requests/", terms={"kind": "review", "trade_id": 2}, reason="Slip.")
    floor.give("mine-seller")
    decision = {"ruling": "stand", "reason": "In range."}
    assert floor.seller.send("post", "operator/requests/1/decide/", **decision).status_code == 403
    assert floor.ops.send("post", "operator/requests/1/decide/", **decision).status_code == 200
    floor.ops.send("put", "operator/deciding/", automatic=True)
    floor.ops.send("post", "operator/reviews/", trade_id=1, reason="A check.")
    floor.buyer.send("post", "requests/", terms={"kind": "agreement", "trade_id": 1})
    floor.teacher.send("post", "control/", action="go-to", time="2012-05-21T11:00:00+08:00")
    trail = floor.ops.trail(kind="request")
    assert [(who, text.split(".")[0], why) for who, text, why in trail] == [
        ("mine-buyer", "Made a request", "Slip."),
        ("ops", "Decided request 1: ruling stand", "In range."),
        ("ops", "Turned automatic deciding on", ""),
        ("ops", "Started a review of trade 1", "A check."),
        ("lantai:rule", "Request 2 is done", ""),
        ("mine-buyer", "Made a request", ""),
        ("lantai:timetable", "Request 3 lapsed", ""),
    ]
    AuditLine.objects.all().delete()
    assert floor.ops.trail(kind="request") == floor.ops.trail(kind="request", orders=True) == trail


def test_a_move_of_the_clock_has_a_line_and_a_quick_command_an_announcement(floor):
    floor.teacher.send("post", "control/", action="go-to", time="2012-05-21T10:00:00+08:00")
    for action, more in (("halt", {}), ("reopen", {}), ("settle", {"price": "1610"})):
        floor.teacher.send("post", "control/", action=action, symbol="FKLIM2", **more)
    floor.teacher.send("post", "control/", action="skip")
    teacher = floor.teacher.user.username
    assert floor.teacher.trail(kind="session", text="moved") == [
        (teacher, "Moved the clock to 2012-05-21 10:00:00.", ""),
        (teacher, "Moved the clock to the next phase.", ""),
    ]
    notices = (e for entry in journal.read(floor.session.id, 0) for e in entry.events)
    assert [each.text for each in notices if isinstance(each, Noticed)] == [
        "FKLIM2 is halted.",
        "The operator is reopening FKLIM2.",
        "FKLIM2's settlement price today is fixed at 1610.0.",
    ]


def test_a_change_to_the_clearing_rules_is_under_its_makers_name(floor):
    assert floor.teacher.send("patch", "clearing/settings/", call_minutes=45).status_code == 200
    accounts.pass_on(floor.session)
    people = [person for person, _, _ in floor.teacher.trail(kind="clearing")]
    assert people == ["lantai:accounts", floor.teacher.user.username]
