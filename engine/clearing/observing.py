"""Keeping what final settlement values will be worked out from, as the days go by."""

from collections.abc import Mapping

from engine.clearing.fixings import DOLLAR, rate_of
from engine.clearing.records import ClosingTrades, House
from engine.clearing.rules import FinalValue
from engine.instrument import Instrument
from engine.products.stocks import SEN, STOCKS
from engine.state import MarketState
from engine.times import MINUTE, SECOND, Time, on, time_of_day
from engine.values import Price, divide

FIRST_SAMPLE = time_of_day(15, 45, 30)
SAMPLE_EVERY = 15 * SECOND
SAMPLES = 240  # the last is at 16:45:15
LAST_HALF_HOUR = STOCKS.hours.afternoon_end - 30 * MINUTE
DAYS_IN_DOLLARS = 5


def index_today(market: MarketState) -> Price | None:
    """None until it has been given a value today, unless the session's stocks make it."""
    index = market.index
    return index.value if index and (index.start or index.supplied) else None


def index_samples(market: MarketState, house: House, before: Time) -> list[Price | None]:
    """The index has not changed since the last sample that was kept."""
    due = -((on(market.day, FIRST_SAMPLE) - before) // SAMPLE_EVERY)
    kept = house.observed.index
    return kept + [index_today(market)] * (min(due, SAMPLES) - len(kept))


def sample_index(market: MarketState) -> None:
    """To be told just before the index changes."""
    if market.house is not None:
        market.house.observed.index = index_samples(market, market.house, market.time)


def note_share_trade(market: MarketState, house: House, stock: Instrument, price: Price) -> None:
    if market.time >= on(market.day, LAST_HALF_HOUR):
        trades = house.observed.closing_trades.setdefault(stock.symbol, ClosingTrades(price, price))
        trades.low, trades.high = min(trades.low, price), max(trades.high, price)
        trades.count += 1
        trades.total += price


def vwap_to_sen(stock: Instrument) -> Price | None:
    shares = stock.today.volume - stock.today.married_volume
    return Price(divide(stock.today.value, shares * SEN) * SEN) if shares else None


def days_in_dollars(
    market: MarketState, house: House, code: str, prices: Mapping[str, Price]
) -> list[tuple[Price, Price]]:
    """The spot month's last settlement prices with today's, each with that day's rate."""
    months = market.months_of(house.rules.products[code].underlying)
    today = [(prices[months[0].symbol], rate_of(house, DOLLAR))] if months else []
    return (house.observed.in_dollars.get(code, []) + today)[-DAYS_IN_DOLLARS:]


def observe_settlement(market: MarketState, house: House, prices: Mapping[str, Price]) -> None:
    """`prices` are the futures' settlement prices."""
    observed = house.observed
    for code, rules in house.rules.products.items():
        if rules.final_value is FinalValue.IN_DOLLARS:
            observed.in_dollars[code] = days_in_dollars(market, house, code, prices)
        for future in market.months_of(code) if rules.tonnes else ():
            counts = rules.averages_last_day or market.day < future.last_day
            if counts and future.month.first_day <= market.day:
                observed.month_prices.setdefault(future.symbol, []).append(future.mark)
    for stock in market.stocks.values():
        if (vwap := vwap_to_sen(stock)) is not None:
            observed.vwaps[stock.symbol] = vwap
