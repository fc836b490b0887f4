from datetime import date
from statistics import correlation

import pytest

from engine.commands import Announce, HaltContract, ReopenContract, SetIndex
from engine.config import MarketConfig, Reference
from engine.events import AuctionHeld, Rejected, Traded
from engine.products.catalogue import EF3, FKLI
from engine.products.companies import COMPANIES
from engine.products.stocks import Stock
from engine.times import HOUR, MINUTE, on
from engine.values import parse_price
from tests.engine.floor import Floor

START = on(date(2012, 5, 21), 8 * HOUR)
CLOSE = parse_price("1600")


def floor_of(stocks, seed=1):
    config = MarketConfig((FKLI,), (Reference("FKLI", CLOSE),), stocks=tuple(stocks), index=CLOSE)
    return Floor(config, START, seed)


def check_no_rule_is_broken(floor):
    assert floor.of(Rejected) == []
    assert not any(trade.self_trade for trade in floor.of(Traded))


def test_they_trade_every_company_through_the_day_and_into_the_next():
    floor = floor_of(COMPANIES).run(hours=9.2, every=7 * MINUTE)
    floor.note(floor.market.run_until(START + 24 * HOUR))
    floor.run(hours=1.5, every=7 * MINUTE)
    check_no_rule_is_broken(floor)
    assert {trade.symbol for trade in floor.of(Traded)} > {each.symbol for each in COMPANIES}
    assert any(each.symbol in floor.market.stocks for each in floor.of(AuctionHeld))


@pytest.mark.parametrize("price", ["0.005", "0.995", "10000"])
def test_they_break_no_rule_at_any_price_through_halts_and_the_breaker(price):
    floor = floor_of([Stock("MERANTI", parse_price(price))])
    for hours, command, argument in [
        (1.5, Announce, "MERANTI"),
        (1.5, SetIndex, parse_price("1400")),
        (1.25, Announce, "MERANTI"),
        (3, SetIndex, parse_price("1200")),
    ]:
        floor.run(hours, every=5 * MINUTE).send(command(floor.market.time, argument))
    floor.run(hours=20, every=10 * MINUTE)
    check_no_rule_is_broken(floor)
    assert any(trade.symbol == "MERANTI" for trade in floor.of(Traded))


def test_they_can_be_withdrawn_from_the_stocks():
    floor = floor_of(COMPANIES[:8]).run(hours=1.2, every=10 * MINUTE)
    assert floor.market.orders
    floor.withdraw()
    assert floor.market.orders == {}


@pytest.mark.parametrize("seed", [1, 2])
def test_fkli_follows_the_index(seed):
    floor, index, future = floor_of(COMPANIES[:4], seed).run(hours=1.1, every=10 * MINUTE), [], []
    spot = floor.market.spot_month("FKLI")
    for _ in range(100):
        floor.turn(floor.market.time + 2 * MINUTE)
        index.append(floor.market.index.value)
        future.append((spot.bids.best_price + spot.asks.best_price) / 2)
    assert correlation(index, future) > 0.8
    assert max(abs(a - b) for a, b in zip(index, future, strict=True)) < CLOSE / 200


def test_they_break_no_rule_in_ef3_through_its_pre_market_a_suspension_and_an_expiry():
    config = MarketConfig((EF3,), (Reference("EF3", parse_price("100")),))
    floor = Floor(config, on(date(2012, 6, 18), 8 * HOUR))
    for command in (HaltContract, ReopenContract):
        floor.run(hours=1, every=MINUTE).send(command(floor.market.time, "EF3U2"))
    floor.run(hours=24, every=3 * MINUTE)
    check_no_rule_is_broken(floor)
    assert len(floor.of(Traded)) > 20
    assert floor.of(AuctionHeld)
