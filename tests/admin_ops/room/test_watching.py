"""The table of students, the named book, the fair value and the flags."""

from decimal import Decimal

import pytest

from exchange import control, people
from exchange.models import Account, User
from exchange.refusals import Refused
from exchange.streams.presence import Presence, Seen
from tests.harness.host import running_host


def test_a_row_has_positions_money_rejections_and_a_call(lesson):
    assert lesson.seats()["mine-seller"]["role"] == "analyst"
    lesson.start().order("mine-buyer", "buy", 3, "1600")
    lesson.order("mine-seller", "sell", 2, "1600")
    lesson.order("mine-seller", "buy", 1, "1610")
    lesson.order("outsider", "sell", 1, "1610")
    for quantity, price in ((0, "1600"), (1, "1600.2")):
        with pytest.raises(Refused):
            lesson.order("mine-buyer", "buy", quantity, price)
    instructor = lesson.classroom.instructor
    control.deposit(lesson.session, instructor, "mine-seller", Decimal(-97_000))
    control.call_margins(lesson.session, instructor)

    buyer, seller = lesson.seats().values()
    assert buyer["positions"] == [{"account": "mine-buyer", "symbol": "FKLIM2", "quantity": 2}]
    assert (buyer["margin"], buyer["equity"]) == ("8000.00", "100990.00")
    marked = lesson.client.get(lesson.api + "marks/").json()["seats"]
    assert [(e["profit"], e["score"]) for e in (buyer, seller)] == [
        (e["profit"], e["total"]) for e in marked
    ]
    assert (buyer["rejections"], buyer["last_rejection"]["code"]) == (2, "tick")
    assert (seller["rejections"], seller["last_rejection"]) == (0, None)
    assert (buyer["call"], seller["call"]["shortfall"]) == (None, "2015.00")
    assert Decimal(seller["free"]) < 0 < Decimal(buyer["free"])
    assert buyer["score"] > seller["score"]


def test_rejections_outlast_a_restart(room, host):
    room.start()
    with pytest.raises(Refused):
        room.order("mine-buyer", "buy", 1, "1600.2")
    host.stop()
    with running_host():
        assert room.seats()["mine-buyer"]["rejections"] == 1


def test_a_class_of_300_takes_few_queries_and_has_300_aliases(room, django_assert_max_num_queries):
    before = {name: each["alias"] for name, each in room.seats().items()}
    users = User.objects.bulk_create(User(username=f"student{n}") for n in range(298))
    Account.objects.bulk_create(
        Account(session=room.session, dealer=u, name=u.username) for u in users
    )
    room.start()
    with django_assert_max_num_queries(15):
        seats = room.seats()
    assert len({each["alias"] for each in seats.values()}) == 300
    assert {each["margin"] for each in seats.values()} == {"0.00"}
    assert {name: seats[name]["alias"] for name in before} == before


def test_stopping_a_student_stops_all_their_accounts(room):
    people.add_account(room.session, room.classroom.buyer, "second")
    room.start().order("second", "buy", 1, "1600")
    assert room.press("stop", seat="mine-buyer", stopped=True)["done"]
    assert [each["stopped"] for each in room.seats().values()] == [True, False]
    assert room.read("books/FKLIM2/")["bids"] == []
    room.press("stop", seat="mine-buyer", stopped=False)
    room.order("second", "buy", 1, "1600")


def test_the_book_names_its_owners_and_shows_what_is_hidden(room):
    def brief(orders):
        return [(e["account"], e["price"], e["shown"], e["hidden"], e["trigger"]) for e in orders]

    room.start().order("mine-seller", "buy", 1, "1599")
    room.order("mine-buyer", "buy", 10, "1600", display_quantity=3)
    room.order("mine-seller", "sell", 4, "1594", trigger=Decimal(1595))
    book = room.read("books/fklim2/", limit=1)
    assert brief(book["bids"]) == [("mine-buyer", "1600.0", 3, 7, None)]
    assert brief(book["stops"]) == [("mine-seller", "1594.0", 0, 4, "1595.0")]
    assert (book["asks"], book["more"]) == ([], 1)
    assert room.read("")["symbols"][:2] == ["FKLIM2", "FKLIK2"]
    assert room.client.get(room.api + "room/books/NONE/").json()["code"] == "unknown_instrument"


def test_the_chart_has_the_price_and_a_fair_value_that_a_shock_moves(lesson):
    lesson.start().go_to("10:01")
    for account, side in (("mine-buyer", "buy"), ("mine-seller", "sell")):
        lesson.order(account, side, 1, "1601", symbol="FKLIK2")
    assert lesson.read("prices/FKLIK2/")["points"][-1]["price"] == "1601.0"
    lesson.go_to("10:03")
    points = lesson.read("prices/FKLIK2/")["points"]
    at = {each["time"][11:19]: (each["price"], each["fair_value"]) for each in points}
    assert len(at) == len(points) <= 182
    assert at["10:00:30"] == (None, "1600.00")
    assert at["10:01:58"] == ("1601.0", "1600.00")
    assert at["10:02:00"] == ("1601.0", "1616.00")


def test_without_a_scenario_only_bots_make_a_fair_value(room):
    assert room.start().read("prices/FKLIK2/")["points"][-1]["fair_value"] is None
    room.classroom.save(bots="on")
    assert 1500 < float(room.read("prices/FKLIK2/")["points"][-1]["fair_value"]) < 1700


def test_a_flag_comes_with_its_evidence_and_can_be_dismissed(room):
    room.start().order("mine-buyer", "buy", 1, "1600")
    room.order("mine-buyer", "sell", 1, "1600")
    [flag] = room.read("flags/")["results"]
    assert (flag["kind"], len(flag["evidence"])) == ("self-trade", 2)
    assert room.read("flags/", seat="mine-seller")["results"] == []
    for dismissed, standing in ((True, 0), (False, 1)):
        assert room.press("flag", flag=flag["id"], dismissed=dismissed)["done"]
        assert room.seats()["mine-buyer"]["flags"] == standing


def test_presence_counts_screens_and_the_time_since_the_last_one():
    now = [0.0]
    presence = Presence(lambda: now[0])
    for session_id in (1, 1, 2):
        presence.arrive(session_id, 7)
    presence.leave(1, 7)
    assert presence.of(1) == {7: Seen(1, None)}
    presence.leave(1, 7)
    now[0] = 90
    assert [presence.of(each) for each in (1, 2, 3)] == [{7: Seen(0, 90)}, {7: Seen(1, None)}, {}]


def test_any_kind_of_contract_is_charted_overnight_and_after_the_end(room):
    room.session.listings.create(product="OKLI")
    room.session.stocks.create(symbol="MERANTI", reference="5.00")
    room.start().order("mine-buyer", "buy", 1, "1601")
    room.order("mine-seller", "sell", 1, "1601")
    room.press("clock", action="pause")
    room.classroom.save(bots="on")
    assert room.press("clock", action="go-to", day="2012-05-22", at="07:00")["done"]
    assert room.press("clock", action="end")["done"]
    last = room.read("prices/FKLIM2/")["points"][-1]
    assert (last["time"][:10], last["price"], last["fair_value"]) == ("2012-05-21", "1601.0", None)
    for symbol in ("MERANTI", "OKLIM2_C1600", "FKLIK2-FKLIM2"):
        [point] = room.read(f"prices/{symbol}/")["points"]
        assert (point["price"], point["fair_value"] is None) == (None, False)
        assert room.read(f"books/{symbol}/")["phase"] == "closed"


def test_a_row_has_how_much_of_a_clients_order_is_done(room):
    order = {"kind": "client-order", "symbol": "FKLIM2", "side": "buy", "quantity": 5}
    room.start().send("tasks/", **order, seconds=600, to={"seats": ["mine-buyer"]})
    room.order("mine-seller", "sell", 2, "1600")
    sent = {"symbol": "FKLIM2", "side": "buy", "quantity": 2, "price": "1600"}
    sent["account"] = "mine-buyer.client"
    room.client_of("mine-buyer").post(room.api + "orders/", sent, "application/json")
    assert [each["client_orders"] for each in room.seats().values()] == [
        [{"symbol": "FKLIM2", "side": "buy", "quantity": 5, "done": 2, "open": True}],
        [],
    ]


def test_two_students_with_one_name_are_told_apart(room):
    User.objects.filter(username="mine-buyer").update(first_name="Nur Aina")
    assert room.seats()["mine-buyer"]["name"] == "Nur Aina"
    User.objects.filter(username="mine-seller").update(first_name="Nur Aina")
    names = ["Nur Aina (mine-buyer)", "Nur Aina (mine-seller)"]
    assert [each["name"] for each in room.seats().values()] == names
    drills = room.client.get(f"/admin/exchange/session/{room.session.id}/drills/").text
    assert all(each in drills for each in names)
