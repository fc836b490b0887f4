"""A lesson's mistyped orders, and what the bots say to requests about them."""

import pytest

from engine.commands import MakeRequest
from engine.events import RequestChanged, Traded
from engine.lesson.playing import Play, Player
from engine.operations.records import Agreement, RequestState, Review
from engine.terms import TradeKind
from engine.values import PRICE_SCALE
from exchange.refusals import Refused
from exchange.scenarios.planning import plan
from exchange.scenarios.reading import read

SLIP = """
format = 1
title = "Slip"
length = "1m"
decide-automatically = true
products = [{ code = "FKLI", reference = 1600, terms = { band = 400 } }]
bots = [{ kind = "maker", trades = "FKLIU2", size = 1, levels = 1 }]
slips = [{ at = "10s", symbol = "FKLIU2", side = "buy", quantity = 5, ticks = 200 }]
"""


def played(seats, terms):
    """Each seat asks once about its error. Returns every event."""
    planned, heard, asked = plan(read(SLIP), 1), [], set()

    def player(seat):
        def act(market, blotter, time):
            errors = [
                e for e in heard if isinstance(e, Traded) and (e.buyer, e.quantity) == (seat, 5)
            ]
            if errors and seat not in asked:
                asked.add(seat)
                yield MakeRequest(time, seat, terms(errors[0].trade_id))

        return Player(seat, planned.roles[0], act)

    for each in Play(planned, list(map(player, seats))):
        heard += each.events
    return heard


def test_every_dealer_of_a_class_gets_the_same_error_and_the_same_adjustment():
    trades = [each for each in played("ABC", Review) if isinstance(each, Traded)]
    usual = trades[0].price
    for seat in "ABC":
        own = [(e.kind, e.quantity, e.price - usual) for e in trades if e.buyer == seat]
        assert own == [
            (TradeKind.BOOK, 1, 0),
            (TradeKind.BOOK, 5, 100 * PRICE_SCALE),
            (TradeKind.ADJUSTED, 5, 50 * PRICE_SCALE),
        ]


def test_a_bot_declines_an_agreement_within_seconds_and_says_why():
    asked, answered = (e for e in played("A", Agreement) if isinstance(e, RequestChanged))
    assert (answered.request.state, answered.time - asked.time) == (RequestState.DECLINED, 4000)
    assert answered.request.outcome.endswith("ask for a review.")


def test_a_slip_that_the_band_would_stop_is_a_fault_in_the_file():
    with pytest.raises(Refused, match="inside the price band, which is 80 ticks"):
        read(SLIP.replace(", terms = { band = 400 }", ""))
