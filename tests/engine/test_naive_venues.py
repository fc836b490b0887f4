"""A stock and EF3 take the same commands as their naive twins, and must agree after each."""

from datetime import date

import pytest

from engine.commands import OpenMarket, RunStep, SettleDay
from engine.events import Rejected, Traded
from engine.values import is_priced
from tests.engine.naive_note import NaiveBaits, NaiveNote
from tests.engine.naive_stock import CALLS, NaiveStock
from tests.engine.random_flow import history
from tests.engine.venue_flows import CALENDAR, FAR, NEAR, STOCK, BaitFlow, NoteFlow, StockFlow

MONDAY = date(2012, 5, 21)
COUNT = 1500


def side_by_side(flow, seed, make, count=COUNT):
    """Yields the market, its twin and the new trades, once they agree on the command's answer."""
    trades = []
    for market, command, events in history(seed, count, flow):
        traded = (each for each in events if isinstance(each, Traded))
        trades += [(t.time, t.buy_order, t.sell_order, t.quantity, t.price) for t in traded]
        if isinstance(command, OpenMarket):
            naive = make(command)
        elif not isinstance(command, RunStep | SettleDay):  # the twin keeps its own timetable
            code = next((each.code for each in events if isinstance(each, Rejected)), None)
            assert code == naive.apply(command), command
            yield market, naive, trades
            trades, naive.trades = [], []


def check_book(market, naive, symbol):
    contract = market.instrument(symbol)
    assert contract.phase == naive.phase
    for side, book in contract.sides.items():
        ours = [(o.id, o.price if is_priced(o.price) else None, o.remaining) for o in book.orders()]
        assert ours == [(o.id, o.price, o.left) for o in naive.queue(symbol, side)]
    inactive = {o.id: o.left for o in naive.orders if o.symbol == symbol and not o.active}
    assert {o.id: o.remaining for o in contract.inactive.values()} == inactive


def indicative(market, symbol):
    contract = market.instruments[symbol]
    found = contract.venue.indicative(market, contract)
    return (found.price, found.volume) if found else (None, 0)


@pytest.mark.parametrize("seed", range(10))
def test_a_stock_agrees_with_the_naive_one(seed):
    total = 0
    for market, naive, trades in side_by_side(StockFlow, seed, NaiveStock):
        stock = market.instruments[STOCK]
        check_book(market, naive, STOCK)
        assert trades == naive.trades
        assert (stock.limits.lower, stock.limits.upper) == (naive.lower, naive.upper)
        assert indicative(market, STOCK) == (naive.auction() if naive.phase in CALLS else (None, 0))
        total += len(trades)
    assert total > 0


@pytest.mark.parametrize("seed", range(8))
def test_a_month_of_ef3_agrees_with_the_naive_one(seed):
    total = 0
    for market, naive, trades in side_by_side(NoteFlow, seed, lambda c: NaiveNote(c, MONDAY)):
        naive.reference = market.instruments[FAR].reference
        check_book(market, naive, FAR)
        assert trades == naive.trades
        if naive.phase in ("pre-open", "pre-allocation"):
            assert indicative(market, FAR) == naive.auction()
        total += len(trades)
    assert total > 0


@pytest.mark.parametrize("seed", range(6))
def test_bait_orders_take_the_same_turns_as_the_naive_ones(seed):
    for market, naive, _ in side_by_side(BaitFlow, seed, lambda c: NaiveBaits(c, MONDAY), 600):
        for symbol in (NEAR, FAR, CALENDAR):
            check_book(market, naive, symbol)
    assert naive.jumps > 0  # a bait order went before a real one at its price
