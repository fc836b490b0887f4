from datetime import date
from itertools import pairwise

import pytest

from engine.blotter import Blotter
from engine.bots import crowd
from engine.commands import OpenMarket, PlaceOrder
from engine.config import MarketConfig, Reference
from engine.events import AuctionHeld, Rejected, Traded
from engine.market import Market
from engine.products.catalogue import FKLI
from engine.terms import OrderType, Side
from engine.times import HOUR, SECOND, on
from engine.values import parse_price

START = on(date(2012, 5, 30), 8 * HOUR)  # the spot month expires on the second day


class Floor:
    def __init__(self, seed, reference="1600"):
        self.seed, self.market, self.blotter, self.events = seed, Market(), Blotter(), []
        config = MarketConfig((FKLI,), (Reference("FKLI", parse_price(reference)),))
        self.note(self.market.apply(OpenMarket(START, config)))

    def note(self, events):
        self.events += events
        for event in events:
            self.blotter.record(event)

    def run(self, hours, every=60 * SECOND):
        for time in range(self.market.time, self.market.time + int(hours * HOUR), every):
            self.note(self.market.run_until(time))
            for code in self.market.futures:
                for command in crowd.act(self.market, self.blotter, code, self.seed, time):
                    self.note(self.market.apply(command))
        return self

    def of(self, kind):
        return [event for event in self.events if isinstance(event, kind)]


@pytest.mark.parametrize(("seed", "reference"), [(1, "1600"), (2, "1600"), (3, "2"), (4, "90000")])
def test_over_three_days_they_trade_and_break_no_rule(seed, reference):
    floor = Floor(seed, reference).run(hours=57, every=150 * SECOND)
    assert floor.of(Rejected) == []
    assert len(floor.of(Traded)) > 100
    assert not any(trade.self_trade for trade in floor.of(Traded))
    assert floor.of(AuctionHeld)
    assert len(floor.market.orders) <= 50


def test_the_maker_quotes_every_month_and_the_price_wanders():
    floor = Floor(5).run(hours=4)
    for month in floor.market.months_of("FKLI"):
        assert min(len(list(side.levels())) for side in month.sides.values()) >= 4
        assert month.asks.best_price - month.bids.best_price >= 2 * FKLI.tick
    prices = [trade.price for trade in floor.of(Traded) if trade.symbol == "FKLIK2"]
    assert len(set(prices)) > 8
    assert max(abs(a - b) for a, b in pairwise(prices)) < 20 * FKLI.tick


def test_a_seed_decides_everything():
    assert Floor(1).run(hours=2).events == Floor(1).run(hours=2).events
    assert Floor(1).run(hours=2).events != Floor(2).run(hours=2).events


def test_the_maker_raises_its_prices_when_it_has_been_bought_from():
    quiet, bought = Floor(1).run(hours=1), Floor(1).run(hours=1)
    order = PlaceOrder(bought.market.time, "A", "FKLIK2", Side.BUY, 200, type=OrderType.MARKET)
    bought.note(bought.market.apply(order))
    bids = [f.run(hours=0.1).market.instruments["FKLIZ2"].bids.best_price for f in (quiet, bought)]
    assert bids[1] > bids[0]


def test_they_can_be_withdrawn():
    floor = Floor(1).run(hours=1)
    for command in crowd.withdraw(floor.market, floor.blotter, floor.market.time):
        floor.note(floor.market.apply(command))
    assert floor.market.orders == {}
