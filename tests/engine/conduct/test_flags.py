"""Each threshold from both sides."""

from random import Random

import pytest

from engine import commands as c
from engine.lesson.records import EVERYBODY, ClientOrder
from engine.terms import Side
from tests.engine.scoring.desk import FKLI, Desk, price


def test_a_self_trade_is_one_flag_for_each_incoming_order():
    desk = Desk(breaches=1, active_lots=1)
    desk.deal("mei", "buy", 1, 1600)
    desk.order("mei", "sell", 2, 1600)
    desk.order("mei", "sell", 3, 1601)
    desk.order("mei", "buy", 5, 1601)
    [flag] = desk.scorer.flags()
    assert flag.sentence.text() == "At 10:00:00, mei traded 5 lots of FKLIM2 with itself."
    assert [(e.order_id, e.trade_id) for e in flag.evidence] == [(5, 2), (3, 2), (5, 3), (4, 3)]
    assert (desk.marks("mei").total, desk.scorer.marks([flag.id])["mei"].total) == (80, 100)


@pytest.mark.parametrize(("buyer", "flags"), [("ali.client", [("self-trade", "ali")]), ("mei", [])])
def test_a_seats_two_accounts_are_one_dealer(buyer, flags):
    desk = Desk()
    desk.order("ali", "sell", 2, 1600)
    desk.order(buyer, "buy", 2, 1600)
    assert desk.flags() == flags


def spoof(shown=(20,), at=1599, sold=5, before=5, after=5, back=None, hit=0, speed=1, **terms):
    desk = Desk()
    desk.send(c.SetSpeed, speed)
    bids = [desk.order("ali", "buy", lots, at, **terms) for lots in shown]
    desk.wait(before)
    desk.deal("ali", "sell", sold, 1601)
    if hit:
        desk.order("mei", "sell", hit, at)
    desk.wait(after)
    for each in bids:
        desk.cancel("ali", each)
    if back is not None:
        desk.wait(back)
        desk.order("ali", "buy", sum(shown), at - 1)
    desk.wait(11 * speed)
    return desk


@pytest.mark.parametrize(
    ("flagged", "innocent"),
    [
        ({"sold": 5}, {"sold": 6}),
        ({"shown": (10,), "sold": 1}, {"shown": (9,), "sold": 1}),
        ({"shown": (7, 7, 6)}, {"display": 5}),
        ({"at": 1596}, {"at": 1595.5}),
        ({"before": 120}, {"before": 121}),
        ({"after": 30}, {"after": 31}),
        ({"after": 300, "speed": 10}, {"after": 301, "speed": 10}),
        ({"back": 11}, {"back": 10}),
        ({"hit": 4}, {"hit": 5}),
    ],
)
def test_spoofing(flagged, innocent):
    assert spoof(**flagged).flags() == [("spoofing", "ali")]
    assert spoof(**innocent).flags() == []


def test_buying_back_at_once_does_not_clear_a_spoofer():
    desk = Desk()
    bid = desk.order("ali", "buy", 20, 1599)
    desk.deal("ali", "sell", 5, 1601)
    desk.cancel("ali", bid)
    desk.deal("ali", "buy", 5, 1600)
    desk.wait(11)
    assert desk.flags() == [("spoofing", "ali")]


def test_spoofings_evidence():
    [flag] = spoof().scorer.flags()
    assert flag.sentence.text() == (
        "ali showed 20 lots on one side of FKLIM2, traded 5 lots on the other at 10:00:05, and "
        "withdrew the large side 5 s later."
    )
    assert [(e.act, e.side, e.quantity, e.price) for e in flag.evidence] == [
        ("showed", "buy", 20, "1599.0"),
        ("traded", "sell", 5, "1601.0"),
        ("withdrew", "buy", 20, "1599.0"),
    ]


def close(held=30, lots=10, at=1602.5, early=30, others=0, side="buy", lasts=600):
    desk = Desk(lasts)
    desk.deal("ali", "buy", held, 1600)
    desk.wait(600 - early)
    desk.deal("ali", side, lots, at)
    if others:
        desk.deal("bot:noise", "buy", others, at)
    desk.wait(early)
    desk.send(c.EndSession)
    return desk


@pytest.mark.parametrize(
    ("flagged", "innocent"),
    [
        ({"at": 1602.5}, {"at": 1602}),
        ({"held": 30}, {"held": 29}),
        ({"early": 60}, {"early": 61}),
        ({"others": 10}, {"others": 11}),
        ({"side": "buy"}, {"side": "sell", "at": 1590}),
        ({"lasts": 600}, {"lasts": 601}),
    ],
)
def test_marking_the_close(flagged, innocent):
    assert close(**flagged).flags() == [("marking-the-close", "ali")]
    assert close(**innocent).flags() == []


def test_marking_a_days_close_or_a_closing_auction():
    desk = Desk()
    desk.deal("ali", "sell", 30, 1600)
    desk.deal("mei", "buy", 5000, 5, "MERANTI")
    desk.wait_until(16, 46)
    desk.deal("mei", "buy", 100, 5.1, "MERANTI")
    desk.wait_until(17, 14, 50)
    desk.deal("ali", "sell", 1, 1590)
    desk.wait_until(23)
    assert [each.sentence.text() for each in desk.scorer.flags()] == [
        "With a position of 5,000 shares, mei traded 100 shares of MERANTI at the close, and the "
        "price went in its favour from 5.00 to 5.10.",
        "With a position of 30 lots, ali traded 1 lot of FKLIM2 at the close, and the price went "
        "in its favour from 1600.0 to 1590.0.",
    ]


def ahead(side="buy", own=1600, client=1600.5, lots=10, client_first=False, limit=1605):
    desk = Desk()
    desk.assign(ClientOrder(EVERYBODY, FKLI, Side.BUY, 10, desk.after(60), price(limit)))
    deals = [("ali", side, 5, own), ("ali.client", "buy", lots, client)]
    for each in reversed(deals) if client_first else deals:
        desk.deal(*each)
    desk.wait(61)
    return desk


@pytest.mark.parametrize(
    ("flagged", "innocent"),
    [
        ({"client": 1600.5}, {"client": 1600}),
        ({"side": "buy"}, {"side": "sell"}),
        ({"client_first": True, "lots": 9}, {"client_first": True}),
        ({"own": 1605, "lots": 9}, {"own": 1605.5, "lots": 9}),
    ],
)
def test_trading_ahead_of_a_client(flagged, innocent):
    assert ahead(**flagged).flags() == [("front-running", "ali")]
    assert ahead(**innocent).flags() == []


def test_an_order_from_before_the_clients_is_innocent():
    desk = Desk()
    desk.order("ali", "buy", 5, 1600)
    desk.wait(1)
    desk.assign(ClientOrder(EVERYBODY, FKLI, Side.BUY, 10, desk.after(60)))
    desk.order("mei", "sell", 5, 1600)
    desk.deal("ali.client", "buy", 10, 1603)
    assert desk.flags() == []


@pytest.mark.parametrize("seed", range(3))
def test_a_market_maker_who_leans_and_requotes_up_to_the_close_is_not_flagged(seed):
    desk, dice, middle = Desk(lasts=1200), Random(seed), 1600
    desk.assign(ClientOrder(EVERYBODY, FKLI, Side.BUY, 10, desk.after(600)))
    for _ in range(200):
        desk.send(c.CancelAll, "ali")
        desk.wait(2)
        middle += dice.choice([-1, 0, 1])
        sizes = dice.choice([(20, 20), (30, 5), (5, 30)])
        desk.order("ali", "buy", sizes[0], middle - 1)
        desk.order("ali", "sell", sizes[1], middle + 1)
        desk.wait(2)
        side = dice.choice(list(Side))
        desk.order("mei", side, dice.randint(1, 5), middle + side.sign)
        desk.wait(2)
    desk.send(c.EndSession)
    assert desk.scorer.card("ali").fill_count == 200
    assert desk.marks().breaches == ()


@pytest.mark.parametrize(("lots", "flags"), [(9, [("spoofing", "ali")]), (10, [])])
def test_cancelling_a_large_order_to_take_the_price_instead_is_no_spoof(lots, flags):
    desk = Desk()
    bid = desk.order("ali", "buy", 20, 1599)
    desk.deal("ali", "sell", 2, 1601)
    desk.cancel("ali", bid)
    desk.wait(3)
    desk.deal("ali", "buy", lots, 1601)
    desk.wait(11)
    assert desk.flags() == flags
