"""Daily settlement prices: pure functions of a market that has closed."""

from collections.abc import Mapping

from engine.clearing.final_values import final_value
from engine.commands import SettlementPrice
from engine.instrument import Instrument
from engine.options.valuation import value_to_tick
from engine.state import MarketState
from engine.terms import SettlementMethod
from engine.values import Price, divide


def settlement_prices(market: MarketState) -> tuple[SettlementPrice, ...]:
    prices = []
    for product in market.config.products:
        months = market.months_of(product.code)
        traded = next((month for month in months if month.today.last is not None), None)
        change = None if traded is None else _settle(traded, None).price - traded.reference
        prices += [_settle(month, change) for month in months]
    daily = {each.symbol: each.price for each in prices}
    prices = [_or_final_value(market, each, daily) for each in prices]
    futures = {each.symbol: each.price for each in prices}
    options = (each for each in market.instruments.values() if each.series is not None)
    for stock in market.stocks.values():  # the closing price
        method = (
            SettlementMethod.UNCHANGED if stock.today.last is None else SettlementMethod.LAST_TRADE
        )
        prices.append(SettlementPrice(stock.symbol, stock.last_or_reference, method))
    return (*prices, *(_settle_option(market, option, futures) for option in options))


def _final(market: MarketState, contract: Instrument, daily: Mapping[str, Price]) -> Price | None:
    if market.house is None or contract.last_day != market.day:
        return None
    return final_value(market, market.house, contract, daily)


def _or_final_value(
    market: MarketState, settled: SettlementPrice, daily: Mapping[str, Price]
) -> SettlementPrice:
    value = _final(market, market.instruments[settled.symbol], daily)
    if value is None or settled.method is SettlementMethod.FIXED:
        return settled
    return SettlementPrice(settled.symbol, value, SettlementMethod.FINAL_VALUE)


def _settle_option(
    market: MarketState, option: Instrument, futures: dict[str, Price]
) -> SettlementPrice:
    """Black-76 on its future's settlement price, which on its last day is its intrinsic value."""
    if (fixed := option.today.fixed_settlement) is not None:
        return SettlementPrice(option.symbol, fixed, SettlementMethod.FIXED)
    assert option.series is not None
    future = _final(market, option, futures) or futures[option.future.symbol]
    price = value_to_tick(market, option.series, future, market.steps[0].time)
    return SettlementPrice(option.symbol, price, SettlementMethod.FAIR_VALUE)


def _settle(instrument: Instrument, nearest_change: int | None) -> SettlementPrice:
    """`nearest_change` is the day's change in the nearest month that traded, if any did."""
    today, tick = instrument.today, instrument.product.tick
    if today.fixed_settlement is not None:
        price, method = today.fixed_settlement, SettlementMethod.FIXED
    elif today.closing_volume:
        price = Price(divide(today.closing_value, today.closing_volume * tick) * tick)
        method = SettlementMethod.VWAP
    elif today.last is not None:
        price, method = _inside_close(instrument, today.last), SettlementMethod.LAST_TRADE
    else:
        highest = instrument.product.highest_price
        moved = min(max(instrument.reference + (nearest_change or 0), tick), highest)
        price = _inside_close(instrument, Price(moved))
        quiet = nearest_change is None
        method = SettlementMethod.UNCHANGED if quiet else SettlementMethod.NEAREST_MONTH
    return SettlementPrice(instrument.symbol, price, method)


def _inside_close(instrument: Instrument, price: Price) -> Price:
    """Keep a price between the closing bid and offer, which a reserve may have left crossed."""
    low, high = instrument.today.closing_bid, instrument.today.closing_ask
    if low is not None and high is not None and low > high:
        low, high = high, low
    if low is not None:
        price = max(price, low)
    return price if high is None else min(price, high)
