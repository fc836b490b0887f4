"""Final settlement values. Each is None if what it needs was never fixed."""

from collections.abc import Mapping
from fractions import Fraction
from math import floor

from engine.clearing.bonds import notional_price
from engine.clearing.fixings import DOLLAR, GOLD, KLIBOR, rate_of
from engine.clearing.observing import days_in_dollars, index_samples, index_today, vwap_to_sen
from engine.clearing.records import House
from engine.clearing.rules import FinalValue
from engine.instrument import Instrument
from engine.products.stocks import SEN
from engine.state import MarketState
from engine.times import NEVER
from engine.values import PRICE_SCALE, Price

DROPPED_SAMPLES = 3  # of the highest, and of the lowest
GRAMS_IN_OUNCE = Fraction("31.1034768")


def final_value(
    market: MarketState, house: House, contract: Instrument, daily: Mapping[str, Price]
) -> Price | None:
    """For an option it is what the strike is compared with. `daily` has the futures' prices."""
    if market.day in market.interventions.holidays:
        return None  # the operator's value for the future stands
    code, tick = contract.product.code, contract.future.product.tick
    rules = house.rules.products[code]
    match rules.final_value:
        case FinalValue.INDEX:
            return _round(index_average(market, house), tick)
        case FinalValue.STOCK_VWAP if stock := market.stocks.get(rules.underlying):
            return vwap_to_sen(stock) or house.observed.vwaps.get(stock.symbol)
        case FinalValue.STOCK_CLOSE:
            return _round(closing_average(house, rules.underlying), SEN)
        case FinalValue.IN_DOLLARS if f"{DOLLAR}MYR" in house.observed.fixings:
            days = days_in_dollars(market, house, code, daily)
            prices = [Fraction(price * PRICE_SCALE, rate) for price, rate in days]
            return _round(sum(prices, Fraction()) / len(prices) if prices else None, tick)
        case FinalValue.GOLD if gold := _fixed_today(market, house, GOLD):
            ounce = Fraction(gold * rate_of(house, DOLLAR), PRICE_SCALE)
            return _round(ounce / GRAMS_IN_OUNCE, tick)
        case FinalValue.KLIBOR if rate := _fixed_today(market, house, KLIBOR):
            return _round(Fraction(100 * PRICE_SCALE - rate), tick)
        case FinalValue.BOND if basket := _fixed_today(market, house, code):
            return _round(notional_price(basket, rules.years) * PRICE_SCALE, tick)
    return None


def index_average(market: MarketState, house: House) -> Fraction | None:
    taken = (*index_samples(market, house, NEVER), index_today(market))
    samples = sorted(each for each in taken if each is not None)
    kept = samples[DROPPED_SAMPLES:-DROPPED_SAMPLES] or samples
    return Fraction(sum(kept), len(kept)) if kept else None


def closing_average(house: House, stock: str) -> Fraction | None:
    """With only one or two trades, none is left out."""
    if (trades := house.observed.closing_trades.get(stock)) is None:
        return None
    if trades.count <= 2:
        return Fraction(trades.total, trades.count)
    return Fraction(trades.total - trades.low - trades.high, trades.count - 2)


def to_step(price: Fraction, step: int) -> Price:
    """Halves round up, and nothing becomes zero."""
    return Price(max(floor(price / step + Fraction(1, 2)), 1) * step)


def _round(price: Fraction | None, step: int) -> Price | None:
    return None if price is None else to_step(price, step)


def _fixed_today(market: MarketState, house: House, name: str) -> Price | None:
    fixing = house.observed.fixings.get(name)
    return fixing.value if fixing and fixing.day == market.day else None
