"""Starting to clear a market that has a past."""

from datetime import date

from engine import commands as c
from engine.clearing.enquiries import funds_of
from engine.clearing.usual import usual_rules
from engine.config import MarketConfig, Reference
from engine.market import Market
from engine.products.catalogue import FKLI
from engine.terms import Side
from engine.times import on, time_of_day
from engine.values import parse_price


def test_a_future_that_expired_earlier_that_day_is_neither_equity_nor_the_next_days_loss():
    market, last_day = Market(), date(2012, 5, 31)
    config = MarketConfig((FKLI,), (Reference("FKLI", parse_price("1600")),))
    market.apply(c.OpenMarket(on(last_day, time_of_day(10, 0)), config))
    for symbol in ("FKLIK2", "FKLIM2"):
        for account, side in (("A", Side.BUY), ("B", Side.SELL)):
            market.apply(c.PlaceOrder(market.time, account, symbol, side, 1, parse_price("1600")))
        market.apply(c.FixSettlement(market.time, symbol, parse_price("1610")))
    market.run_until(on(last_day, time_of_day(18, 0)))
    market.apply(c.SetClearing(market.time, usual_rules(config)))
    assert funds_of(market, market.house, "A").equity == 500_00  # June's alone

    market.run_until(on(date(2012, 6, 1), time_of_day(10, 0)))
    assert funds_of(market, market.house, "A").day_profit == 0
