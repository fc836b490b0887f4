"""Two dealers trade at random among bots, through an expiry and a night."""

from collections import Counter
from random import Random

import pytest

from engine.bots.desk import touch
from engine.clearing.equity import worth_of
from engine.clearing.span import risk_array
from engine.commands import AnswerTender, PlaceOrder
from engine.events import Paid, PositionMoved
from engine.lesson.playing import Play, Player
from engine.scoring.scorer import Scorer
from engine.terms import Side
from engine.values import money_of
from exchange.scenarios.planning import plan
from exchange.scenarios.reading import read

SCENARIO = """
format = 1
title = "The last day"
start-date = 2012-05-31
start-time = "16:40"
length = "day 2 00:01"
products = [{ code = "FKLI" }, { code = "OKLI", terms = { strikes = 2 } }]
stocks = [{ symbol = "MERANTI" }]
roles = [{ name = "local", account-class = "local", short = "pdt" }]
bots = [
  { kind = "maker", trades = "FKLI", levels = 1, every = 60, until-minute = 5 },
  { kind = "maker", trades = "OKLI", every = 60, until-minute = 5 },
  { kind = "maker", trades = "MERANTI", levels = 1, every = 60, until-minute = 5 },
]
tenders = [
  { symbol = "FKLI", side = "buy", quantity = 7, edge = 3 },
  { symbol = "OKLI call atm-1", side = "buy", quantity = 3, edge = 2 },
  { symbol = "MERANTI", side = "buy", quantity = 9000, edge = 1 },
]
"""


def at_random(seat):
    dice = Random(seat)

    def act(market, blotter, time):
        if quoted := [e for e in market.instruments.values() if e.bids.best and e.asks.best]:
            yield AnswerTender(time, seat, dice.randint(1, 3), True)
            contract, side = dice.choice(quoted), dice.choice(list(Side))
            yield PlaceOrder(time, seat, contract.symbol, side, contract.lot, touch(contract, side))

    return act


def marked_apart(market, card, now):
    """What the marks' prices of its open positions add to the clearing house's."""
    for contract, lots in card.seat.lots.items():
        listed = market.instruments[contract.symbol]
        ours = card.purse.valuer(contract).steady_price(lots, now)
        theirs = money_of(listed.mark, contract.point_value)
        if listed.series is not None:
            theirs = risk_array(market, market.house.rules, listed).value
        yield money_of(lots * ours, contract.point_value) - lots * theirs


def test_profit_is_the_ledgers_but_for_the_prices_of_open_positions():
    made = plan(read(SCENARIO), 1)
    play = Play(made, [Player(seat, made.roles[0], at_random(seat)) for seat in ("ali", "mei")])
    scorer, seen = Scorer(made), Counter()
    for each in play:
        scorer.record(each.command, each.events)
        seen.update(
            e.kind for e in each.events if isinstance(e, Paid) and "ali" in (e.payer, e.payee)
        )
        seen.update(e.reason for e in each.events if isinstance(e, PositionMoved))
    assert {"rebate", "premium", "shares", "brokerage", "tender"} <= {*seen}
    for seat, marks in scorer.marks().items():
        apart = sum(marked_apart(play.market, scorer.card(seat), scorer.now))
        worth = worth_of(play.market, play.market.house, seat)
        assert marks.profit == pytest.approx(worth + apart, abs=1)
