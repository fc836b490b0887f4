from datetime import date
from itertools import pairwise

import pytest

from engine.commands import PlaceOrder
from engine.config import MarketConfig, Reference
from engine.events import AuctionHeld, Rejected, Traded
from engine.options.valuation import fair_value
from engine.products.catalogue import CATALOGUE, FKLI, USUAL_REFERENCES
from engine.script.order_lines import parse_order_line
from engine.terms import OrderType, Side
from engine.times import HOUR, MINUTE, SECOND, on
from engine.values import parse_price
from tests.engine.floor import Floor

START = on(date(2012, 5, 30), 8 * HOUR)  # the spot month expires on the second day
BOARD = MarketConfig(
    tuple(CATALOGUE.values()),
    tuple(Reference(code, parse_price(price)) for code, price in USUAL_REFERENCES.items()),
)


def fkli(seed, reference="1600"):
    return Floor(MarketConfig((FKLI,), (Reference("FKLI", parse_price(reference)),)), START, seed)


@pytest.mark.parametrize(("seed", "reference"), [(1, "1600"), (2, "1600"), (3, "2"), (4, "90000")])
def test_over_three_days_they_trade_and_break_no_rule(seed, reference):
    floor = fkli(seed, reference).run(hours=57, every=150 * SECOND)
    assert floor.of(Rejected) == []
    assert len(floor.of(Traded)) > 100
    assert not any(trade.self_trade for trade in floor.of(Traded))
    assert floor.of(AuctionHeld)
    assert len(floor.market.orders) <= 50


def test_the_maker_quotes_every_month_and_the_price_wanders():
    floor = fkli(5).run(hours=4)
    for month in floor.market.months_of("FKLI"):
        assert min(len(list(side.levels())) for side in month.sides.values()) >= 4
        assert month.asks.best_price - month.bids.best_price >= 2 * FKLI.tick
    prices = [trade.price for trade in floor.of(Traded) if trade.symbol == "FKLIK2"]
    assert len(set(prices)) > 8
    assert max(abs(a - b) for a, b in pairwise(prices)) < 20 * FKLI.tick


def test_a_seed_decides_everything():
    assert fkli(1).run(hours=2).events == fkli(1).run(hours=2).events
    assert fkli(1).run(hours=2).events != fkli(2).run(hours=2).events


def test_the_maker_raises_its_prices_when_it_has_been_bought_from():
    quiet, bought = fkli(1).run(hours=1), fkli(1).run(hours=1)
    order = PlaceOrder(bought.market.time, "A", "FKLIK2", Side.BUY, 200, type=OrderType.MARKET)
    bought.send(order)
    bids = [f.run(hours=0.1).market.instruments["FKLIZ2"].bids.best_price for f in (quiet, bought)]
    assert bids[1] > bids[0]


def test_they_can_be_withdrawn():
    floor = fkli(1).run(hours=1)
    floor.withdraw()
    assert floor.market.orders == {}


@pytest.mark.parametrize("first_day", [date(2012, 5, 31), date(2012, 6, 15), date(2012, 6, 20)])
def test_on_the_whole_board_they_break_no_rule_through_an_expiry(first_day):
    floor = Floor(BOARD, on(first_day, 8 * HOUR)).run(hours=12, every=20 * MINUTE)
    floor.note(floor.market.run_until(floor.market.steps[-1].time + 10 * HOUR))
    floor.run(hours=1, every=20 * MINUTE)
    assert floor.of(Rejected) == []
    assert not any(trade.self_trade for trade in floor.of(Traded))
    assert {floor.blotter.contracts[t.symbol].product for t in floor.of(Traded)} > set(
        USUAL_REFERENCES
    )


def test_they_quote_the_near_calendars_and_options_of_every_product():
    market = Floor(BOARD, START + 3 * HOUR).run(hours=0.02).market
    for code in USUAL_REFERENCES:
        near, far = market.months_of(code)[:2]
        calendar = market.instrument(f"{near.symbol}-{far.symbol}")
        assert calendar.bids.best.price < calendar.asks.best.price
    for code in ("OKLI", "OCPO", "OMER", "OCEN"):
        for series in (each for chain in market.chains_of(code)[:2] for each in chain.series()):
            option = market.instrument(series.symbol)
            bid, ask = option.bids.best_price or 0, option.asks.best_price
            assert bid <= fair_value(market, option) < ask
            if code in ("OMER", "OCEN"):  # the duty, for a premium up to RM2
                assert ask - bid <= parse_price("0.20")
                assert all(order.remaining >= 5 for order in option.orders())


@pytest.mark.parametrize(
    ("making", "symbol"),
    [
        (None, "OKLIZ2 P1560"),
        (None, "OCPOH4 C3100"),
        (None, "FCPOH3-FCPOK4"),
        (None, "FKB3:FS03M U3"),
        ("buy 1 OKLIU2 C1600, sell 1 OKLIU2 C1620", "OKLI:VT.1"),
        ("buy 1 OKLIM2 C1600, sell 2 OKLIM2 C1610", "OKLI:12.1"),
        ("buy 1 OKLIM2 C1600, sell 0.5 FKLIM2 @ 1600", "OKLI:GN.1"),
    ],
)
def test_they_answer_a_request_for_quote_in_its_size(making, symbol):
    floor = Floor(BOARD, START + 3 * HOUR)

    def dealer(line):
        return floor.send(parse_order_line(line).command(floor.market.time, "A"))

    if making:
        dealer(f"spread: {making}")
    floor.turn(floor.market.time + SECOND)
    assert floor.market.instrument(symbol).orders() == []
    dealer(f"rfq 40 {symbol}")
    floor.turn(floor.market.time + SECOND)
    contract = floor.market.instruments[symbol]
    assert contract.bids.best.price < contract.asks.best.price
    assert min(contract.bids.best.shown, contract.asks.best.shown) == 40
    dealer(f"buy 30 {symbol} market fok")
    assert contract.today.volume >= 30
    assert floor.of(Rejected) == []
