from datetime import date

import pytest
from msgspec import json

from engine.account_terms import AccountTerms
from engine.clearing.usual import usual_rules
from engine.commands import (
    AnswerTender,
    AssignTask,
    EndSession,
    OpenMarket,
    PlaceOrder,
    PublishNews,
    SeatAccount,
    SetAccount,
    SetClearing,
    ShockValue,
)
from engine.config import MarketConfig, Reference
from engine.events import NewsPublished, Rejected
from engine.lesson import director
from engine.lesson.plan import Plan, Role
from engine.lesson.records import Audience, News, OpeningPosition, Shock, TenderOffer
from engine.market import Market
from engine.products.catalogue import family_of
from engine.products.stocks import Stock
from engine.snapshot import MarketSnapshot, restore, take_snapshot
from engine.terms import SessionStatus, Side
from engine.times import MINUTE, on, time_of_day
from engine.values import PERCENT, parse_price

START = on(date(2012, 5, 21), time_of_day(10))
CONFIG = MarketConfig(
    products=tuple(family_of("FKLI")),
    references=(Reference("FKLI", parse_price("1600")),),
    stocks=(Stock("MERANTI", parse_price("5")),),
)


@pytest.fixture
def market():
    made = Market()
    made.apply(OpenMarket(START, CONFIG))
    made.apply(SetClearing(START, usual_rules(CONFIG)))
    made.apply(SetAccount(START, "ali", AccountTerms(role="dealer")))
    made.apply(SetAccount(START, "ali.2", AccountTerms(role="dealer", owner="ali")))
    made.apply(SetAccount(START, "mei", AccountTerms(role="hedger")))
    made.apply(PlaceOrder(START, "M", "FKLIM2", Side.BUY, 5, parse_price("1601")))
    made.apply(PlaceOrder(START, "M", "FKLIM2", Side.SELL, 5, parse_price("1603")))
    return made


def offer(market, side=Side.BUY):
    task = TenderOffer(Audience(roles=("dealer",)), "FKLIM2", side, 20, START + MINUTE, edge=4)
    return market.apply(AssignTask(START, task))[-1]


def refusal(events):
    assert isinstance(events[-1], Rejected)
    return events[-1].detail


@pytest.mark.parametrize(("side", "price"), [(Side.BUY, "1600"), (Side.SELL, "1604")])
def test_a_tender_is_priced_from_the_middle_and_booked_outside_the_book(market, side, price):
    assert offer(market, side).task.price == parse_price(price)
    market.apply(AnswerTender(START, "ali", 1, True))
    future = market.instrument("FKLIM2")
    held = future.positions.of("ali")
    assert (held.quantity, held.average_price) == (20 * side.sign, parse_price(price))
    assert sum(each.quantity for each in future.positions.by_account.values()) == 0
    assert future.today.volume == 0


def test_a_tender_is_answered_once_by_a_seat_in_its_audience_and_in_time(market):
    offer(market)
    assert refusal(market.apply(AnswerTender(START, "mei", 1, True))) == "You have no tender 1."
    late = restore(json.decode(json.encode(take_snapshot(market)), type=MarketSnapshot))
    market.apply(AnswerTender(START, "ali", 1, False))
    assert "declined tender 1 already" in refusal(
        market.apply(AnswerTender(START, "ali.2", 1, True))
    )
    assert "lapsed at 10:01:00" in refusal(
        late.apply(AnswerTender(START + MINUTE + 1, "ali", 1, True))
    )


def test_opening_positions_come_once_cost_their_worth_and_settle(market):
    positions = tuple(
        OpeningPosition(*each)
        for each in (("FKLIM2", -3, parse_price("1600")), ("OKLIM2 C1600", 2), ("MERANTI", 1000))
    )
    market.apply(SeatAccount(START, "mei", positions))
    assert market.apply(SeatAccount(START, "mei", positions)) == []
    assert [market.instrument(e.symbol).positions.of("mei").quantity for e in positions] == [
        -3,
        2,
        1000,
    ]
    premium = market.instrument("OKLIM2 C1600").positions.of("mei").cost
    assert premium > 0
    assert market.cash_in("mei")["MYR"] == -premium - 5_000_00
    market.run_until(market.steps[-1].time)
    assert sum(market.balances.values()) == 0


@pytest.mark.parametrize(
    ("command", "cause"),
    [
        (PublishNews(START, News(" ")), "A headline has 1 to 200"),
        (ShockValue(START, Shock("FCPO", PERCENT)), "FCPO has no fair value"),
        (ShockValue(START, Shock("FKLI", 51 * PERCENT)), "at most 50%"),
        (SeatAccount(START, "mei", (OpeningPosition("FKLIM2", 0),)), "A size is from 1"),
    ],
)
def test_what_makes_no_sense_is_refused_and_changes_nothing(market, command, cause):
    before = json.encode(take_snapshot(market))
    assert cause in refusal(market.apply(command))
    assert json.encode(take_snapshot(market)) == before


def test_a_restored_market_runs_no_cue_twice(market):
    cues = [PublishNews(START + n * MINUTE, News(f"Item {n}")) for n in (1, 2)]
    cues.append(EndSession(START + 3 * MINUTE))
    plan = Plan(1, CONFIG, market.house.rules, START, tuple(cues), (Role("dealer"),))

    def heard(market, until):
        events = (e for command in director.due(market, plan, until) for e in market.apply(command))
        return [(e.time, e.news.headline) for e in events if isinstance(e, NewsPublished)]

    assert heard(market, START + MINUTE + 5) == [(START + MINUTE, "Item 1")]
    again = restore(json.decode(json.encode(take_snapshot(market)), type=MarketSnapshot))
    assert heard(again, START + 9 * MINUTE) == [(START + 2 * MINUTE, "Item 2")]
    assert again.status is SessionStatus.ENDED


@pytest.mark.parametrize("joins", [(date(2012, 5, 31), 18), (date(2012, 6, 1), 10)])
def test_a_late_joiner_gets_the_opening_positions_that_have_not_expired(market, joins):
    positions = (OpeningPosition("FKLIK2", 2), OpeningPosition("FKLIM2", -3))
    roles = (Role("hedger", positions=positions), Role("dealer", positions=positions[:1]))
    plan = Plan(1, CONFIG, market.house.rules, START, (), roles)
    market.run_until(now := on(joins[0], time_of_day(joins[1])))
    assert [*director.seatings(market, plan, now)] == [SeatAccount(now, "mei", positions[1:])]
