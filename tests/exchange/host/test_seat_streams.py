"""What each seat is sent of a lesson, and what it never is."""

import json

import pytest
from msgspec import to_builtins

from engine.commands import (
    AnswerTender,
    AssignTask,
    EndSession,
    PublishNews,
    SeatAccount,
    ShockValue,
)
from engine.lesson.records import (
    EVERYBODY,
    Audience,
    ClientOrder,
    Exposure,
    News,
    NewsKind,
    OpeningPosition,
    QuotingDuty,
    Shock,
    TenderOffer,
)
from engine.steps import StepKind
from engine.terms import Side
from engine.times import MINUTE
from engine.values import PERCENT, parse_price
from exchange.host import messages
from exchange.models import Statement, User
from exchange.reports.statement import statement_of
from tests.exchange.host.rig import Rig, order

BROKERS = Audience(roles=("broker",))


@pytest.fixture
def room():
    rig = Rig()
    for name, role in (("ali", "broker"), ("mei", "broker"), ("raj", "hedger")):
        dealer = User.objects.create(username=name)
        rig.session.accounts.create(dealer=dealer, name=name, role=role)
        if role == "broker":
            rig.session.accounts.create(
                dealer=dealer, name=f"{name}.client", role=role, for_clients=True
            )
    rig.ask(messages.Reconfigure())
    rig.together(order("buy", 50, "1599", "M"), order("sell", 10, "1601", "M"))
    rig.frames.clear()
    return rig


def read(rig, stream, watch=False):
    return to_builtins(rig.ask(messages.ReadStream(stream, watch)).data)


def tasks(rig, seat):
    return read(rig, f"tasks:{seat}")["tasks"]


def sent(rig, stream):
    return [frame for name, frame in rig.frames if name == stream]


def later(rig, minutes):
    """After the session's start."""
    return rig.session.starts_at + minutes * MINUTE


def has(task, **wanted):
    assert {name: task[name] for name in wanted} == wanted


def test_each_seat_gets_only_its_own_news_and_no_gap_tells_of_the_rest(room):
    room.command(PublishNews, News("Rates cut"))
    room.command(PublishNews, News("For brokers", to=BROKERS))
    room.command(PublishNews, News("For Mei", kind=NewsKind.MESSAGE, to=Audience(seats=("mei",))))
    room.command(PublishNews, News("Talk of a strike", kind=NewsKind.RUMOUR))
    expected = {
        "news": ["Rates cut", "Talk of a strike"],
        "news:raj": ["Rates cut", "Talk of a strike"],
        "news:ali": ["Rates cut", "For brokers", "Talk of a strike"],
        "news:mei.client": ["Rates cut", "For brokers", "For Mei", "Talk of a strike"],
    }
    for stream, headlines in expected.items():
        news = read(room, stream)["news"]
        assert [(each["id"], each["headline"]) for each in news] == [*enumerate(headlines, 1)]
        assert [item for each in sent(room, stream) for item in each["data"]["news"]] == news
    private = read(room, "news:ali")["news"][1]
    assert set(private) == {"id", "time", "kind", "headline", "body", "private"}
    assert private["private"]


def test_a_new_role_brings_its_news_and_a_restart_keeps_the_count(room):
    room.command(PublishNews, News("For brokers", to=BROKERS))
    room.session.accounts.filter(name="raj").update(role="broker")
    room.ask(messages.Reconfigure())
    room.restart()
    room.command(PublishNews, News("Next"))
    frames = [(e["type"], [n["id"] for n in e["data"]["news"]]) for e in sent(room, "news:raj")]
    assert frames == [("snapshot", [1]), ("update", [2])]


def test_a_snapshot_has_the_latest_fifty_and_an_update_only_what_is_new(room):
    commands = (PublishNews(messages.NOW, News(f"Item {n}")) for n in range(1, 61))
    room.together(*(messages.Submit("instructor", each) for each in commands))
    room.command(PublishNews, News("Item 61"))
    assert [each["id"] for each in read(room, "news:ali")["news"]] == [*range(12, 62)]
    assert [each["id"] for each in sent(room, "news:ali")[-1]["data"]["news"]] == [61]
    assert len(room.ask(messages.ReadNews("ali"))) == 61


def test_a_shock_sends_no_frame_at_all(room):
    read(room, "tasks:ali", watch=True)
    room.wait(1)
    room.frames.clear()
    room.command(ShockValue, Shock("FKLI", PERCENT))
    room.wait(1)
    assert [name for name, _ in room.frames if name != "tasks:ali"] == []
    assert "FKLI" not in json.dumps(room.frames)


def test_a_client_order_counts_its_own_fills_against_the_others_trades(room):
    limit = parse_price("1602")
    room.command(AssignTask, ClientOrder(BROKERS, "FKLIM2", Side.BUY, 12, later(room, 5), limit))
    read(room, "tasks:ali", watch=True)
    room.ask(order("buy", 4, "1601", "ali.client"))
    room.ask(order("buy", 6, "1601", "ali"))  # its own account counts for nothing
    room.ask(order("sell", 5, "1599", "raj"))
    room.ask(order("buy", 3, "1598", "ali.client"))
    room.together(order("sell", 1, "1603", "M"), order("buy", 1, "1603", "ali.client"))
    room.wait(0.2)
    [task] = sent(room, "tasks:ali")[-1]["data"]["tasks"]
    has(task, status="open", account="ali.client", done=4, beyond_limit=1, left=7, working=3)
    has(task, average_price="1601.00", arrival="1600.0", vwap="1599.00")
    has(task, against_arrival=-2.0, against_vwap=-4.0)
    has(tasks(room, "mei")[0], done=0, left=12, average_price=None, vwap="1600.50")
    assert tasks(room, "raj") == []

    room.host.stop()  # a snapshot, with no tail to run
    room.restart()
    assert tasks(room, "ali") == [task]
    room.wait(301)
    room.together(order("sell", 1, "1600", "M"), order("buy", 1, "1600", "ali.client"))
    has(tasks(room, "ali")[0], status="lapsed", done=4, vwap="1599.00", working=0)


def test_a_fill_goes_to_the_oldest_order_and_then_the_next(room):
    for quantity in (3, 5):
        room.command(
            AssignTask, ClientOrder(BROKERS, "FKLIM2", Side.SELL, quantity, later(room, 5))
        )
    room.ask(order("sell", 4, "1599", "mei.client"))
    assert [(e["status"], e["done"]) for e in tasks(room, "mei")] == [("done", 3), ("open", 1)]


def test_a_tender_is_each_seats_own_and_is_told_once(room):
    room.command(AssignTask, TenderOffer(EVERYBODY, "FKLIM2", Side.BUY, 20, later(room, 1), edge=4))
    has(tasks(room, "ali")[0], status="open", price="1598.0", market="1600.0", edge=4.0)
    read(room, "tasks:mei", watch=True)
    room.command(AnswerTender, "ali", 1, True)
    room.command(AnswerTender, "mei", 1, False)
    room.wait(0.2)
    assert sent(room, "tasks:mei")[-1]["data"]["tasks"][0]["status"] == "declined"
    assert [tasks(room, each)[0]["status"] for each in ("ali", "raj")] == ["accepted", "open"]
    assert "ali" not in json.dumps([tasks(room, "raj"), sent(room, "tasks:mei")])
    [change] = (each["data"] for each in sent(room, "account:ali"))
    assert change["positions"][0]["quantity"] == 20
    assert [each["text"] for each in change["moves"]] == ["Bought 20 at 1598.0 by a tender."]

    room.command(SeatAccount, "ali", (OpeningPosition("FKLIM2", -5, parse_price("1610")),))
    room.work(room.reach(StepKind.SETTLEMENT))
    room.wait(0)
    told = [move["reason"] for e in sent(room, "account:ali") for move in e["data"]["moves"]]
    assert told == ["tender", "opening"]
    assert tasks(room, "raj")[0]["status"] == "lapsed"
    statement = statement_of(Statement.objects.get(account="ali"))
    assert [(each.kind, each.quantity) for each in statement.events] == [
        ("tender", 20),
        ("opening", -5),
    ]
    settled = float(statement.positions[0].settlement)
    assert float(statement.equity) == 50 * (20 * (settled - 1598) + 5 * (1610 - settled))


def test_exposures_add_up_and_any_month_or_option_hedges_them(room):
    hedgers = Audience(roles=("hedger",))
    room.command(AssignTask, Exposure(hedgers, "FKLIM2", 30, "A fund"))
    room.command(AssignTask, Exposure(hedgers, "FKLIU2", -10, "A payout"))
    room.ask(order("sell", 8, "1599", "raj"))
    [task] = tasks(room, "raj")
    has(task, id=2, symbol="FKLIM2", held=20, hedge=-8, open=12, reasons=["A fund", "A payout"])
    held = (OpeningPosition("FKLIU2", -7), OpeningPosition("OKLIM2 P1600", 10))
    room.command(SeatAccount, "raj", held)
    has(tasks(room, "raj")[0], hedge=-20, open=0, status="done")


def test_a_duty_says_what_is_missing(room):
    room.command(AssignTask, QuotingDuty(BROKERS, "FKLIM2", 5, 6, later(room, 5)))
    for step, shortfall in (
        (order("buy", 5, "1599", "ali.client"), "no-quote"),
        (order("sell", 9, "1602", "ali", display=2), "no-bid"),
        (order("buy", 3, "1599", "ali"), "small-bid"),
        (order("buy", 2, "1598", "ali"), "small-offer"),
        (order("sell", 3, "1601.5", "ali"), "too-wide"),
        (order("buy", 2, "1599", "ali"), None),
    ):
        room.ask(step)
        assert tasks(room, "ali")[0]["shortfall"] == shortfall
    has(tasks(room, "ali")[0], bid="1599.0", ask="1602.0", width=6.0)
    room.command(EndSession)
    has(tasks(room, "ali")[0], status="lapsed", shortfall=None)


def test_the_stream_has_the_latest_tasks_and_the_api_has_all(room):
    offer = TenderOffer(EVERYBODY, "FKLIM2", Side.BUY, 1, later(room, 1))
    room.together(*[messages.Submit("instructor", AssignTask(messages.NOW, offer))] * 60)
    assert [each["id"] for each in tasks(room, "ali")] == [*range(11, 61)]
    room.wait(61)
    assert [each["id"] for each in tasks(room, "ali")] == [*range(41, 61)]
    assert len(room.ask(messages.ReadTasks("ali"))) == 60
