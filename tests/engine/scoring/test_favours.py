"""What one seat can do for another through a request earns no marks."""

import pytest

from engine import commands as c
from engine.account_terms import AccountTerms
from engine.operations.errors.gathering import with_evidence
from engine.operations.errors.remembered import Remembered
from engine.operations.records import Agreement, Claim, Decision, Reallocation, Ruling
from tests.engine.scoring.desk import Desk, price


class Friends(Desk):
    def __init__(self, automatic=True):
        self.past = Remembered()
        super().__init__()
        self.send(c.SetDeciding, automatic)

    def apply(self, command):
        events = super().apply(with_evidence(self.market, self.past, command))
        self.past.events += events
        return events

    def ask(self, asker, terms):
        self.send(c.MakeRequest, asker, terms)
        while waiting := self.market.operations.requests:
            [request] = waiting.values()
            if request.waits_for:
                self.send(c.AnswerRequest, request.waits_for, request.id, True)
            else:
                self.send(c.DecideRequest, request.id, Decision(Ruling.APPROVE))

    def made(self):
        """In ringgit, before fees and fines."""
        return [self.scorer.card(e).purse.profit(self.now).trading / 100 for e in ("ali", "mei")]


def ali_loses_to_mei(automatic=True):
    desk = Friends(automatic)
    desk.order("mei", "sell", 10, 1610)
    desk.order("ali", "buy", 10, 1610)
    desk.quote(1599.5, 1600.5)
    assert desk.made() == [-5000, 5000]
    return desk


@pytest.mark.parametrize(
    ("agreed", "automatic", "made"),
    [
        (None, True, [-5000, 0]),
        (None, False, [0, 0]),
        (price(1590), True, [-5000, -5000]),
        (price(1604), False, [-2000, 2000]),
    ],
)
def test_an_agreement_helps_a_seat_only_if_an_operator_judged_it(agreed, automatic, made):
    desk = ali_loses_to_mei(automatic)
    desk.ask("mei", Agreement(1, agreed))
    assert desk.made() == made


def test_a_claim_costs_its_payer_and_earns_nothing():
    desk = ali_loses_to_mei(automatic=False)
    desk.ask("mei", Agreement(1))
    desk.ask("ali", Claim(1, 900_000_00))
    assert desk.market.cash_in("ali")["MYR"] == 900_000_00
    assert desk.made() == [0, -900_000]


@pytest.mark.parametrize(
    ("giver", "taker", "then", "made"),
    [
        ("ali", "mei", 5.10, [0, 0]),
        ("ali", "mei", 4.90, [-100, -100]),
        ("ali", "ali.client", 4.90, [-100, 0]),
        ("ali.client", "ali", 5.10, [0, 0]),
        ("ali", "ali.second", 5.10, [100, 0]),
    ],
)
def test_a_move_sheds_no_loss_and_brings_no_gain(giver, taker, then, made):
    desk = Friends()
    desk.send(c.SetAccount, "ali.second", AccountTerms(owner="ali"))
    desk.deal(giver, "buy", 1000, 5, "MERANTI")
    desk.quote(round(then - 0.01, 2), round(then + 0.01, 2), "MERANTI")
    desk.ask(giver, Reallocation(1, taker))
    assert desk.market.stocks["MERANTI"].positions.of(taker).quantity == 1000
    assert desk.made() == made
