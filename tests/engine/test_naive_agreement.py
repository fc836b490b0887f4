"""The engine and the naive market take the same commands, and must agree after each."""

from datetime import date

import pytest

from engine.commands import OpenMarket, RunStep, SettleDay
from engine.events import Rejected, Traded
from tests.engine.naive_checks import CALLS
from tests.engine.naive_market import NaiveMarket
from tests.engine.random_flow import history

SYMBOL = "FKLIZ2"


def engine_view(market, instrument):
    opening = instrument.venue.indicative(market, instrument)
    return {
        "phase": instrument.phase,
        "limits": (instrument.limits.lower, instrument.limits.upper),
        "settlement": instrument.today.settlement or instrument.reference,
        "auction": (opening.price, opening.volume) if opening else (None, 0),
        "book": [
            (order.id, order.account, order.price, order.remaining, order.shown)
            for order in (*instrument.bids.orders(), *instrument.asks.orders())
        ],
        "stops": [(s.id, s.trigger, s.price, s.remaining) for s in instrument.stops.orders()],
    }


def naive_view(naive):
    return {
        "phase": naive.phase,
        "limits": (naive.lower, naive.upper),
        "settlement": naive.settlement,
        "auction": naive.auction()[:2] if naive.phase in CALLS else (None, 0),
        "book": [
            (order.id, order.account, order.price, order.left, order.shown)
            for order in naive.queue("buy") + naive.queue("sell")
        ],
        "stops": [(s.id, s.trigger, s.price, s.left) for s in naive.stops],
    }


def check_agreement(seed, count):
    trades, total = [], 0
    for market, command, events in history(
        seed, count, symbols=[SYMBOL], first_day=date(2012, 5, 24)
    ):
        if isinstance(command, OpenMarket):
            naive = NaiveMarket(command)
        trades += [
            (t.time, t.buy_order, t.sell_order, t.buyer, t.seller, t.quantity, t.price)
            for t in events
            if isinstance(t, Traded)
        ]
        if isinstance(command, RunStep | SettleDay):
            continue  # the naive market keeps its own timetable
        code = next((event.code for event in events if isinstance(event, Rejected)), None)
        assert code == naive.apply(command), command
        assert trades == naive.trades, command
        assert engine_view(market, market.instruments[SYMBOL]) == naive_view(naive), command
        total += len(trades)
        trades, naive.trades = [], []
    return total


@pytest.mark.parametrize("seed", range(20))
def test_the_engine_agrees_with_the_naive_market(seed):
    assert check_agreement(seed, 1000) > 0
