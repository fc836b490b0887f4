"""What options and spreads are worth. The market's rules use only the rounded results."""

from math import floor

from msgspec.structs import astuple

from engine.instrument import Instrument
from engine.options import black76
from engine.options.black76 import Greeks
from engine.options.chain import Series
from engine.products.product import OptionTerms
from engine.state import MarketState
from engine.terms import Right
from engine.times import DAY, Time
from engine.values import PERCENT, PRICE_SCALE, Price, divide, nearest_tick

YEAR = 365 * DAY
WHOLE = 100 * PERCENT
SKEW_STEP = 0.1  # the skew is quoted for a strike this far below the future
LEAST_VOLATILITY = 0.01


def future_price(market: MarketState, series: Series) -> Price:
    future = series.chain.future
    return future.venue.band_reference(market, future)


def volatility_of(series: Series, future: Price) -> float:
    return skewed_volatility(series.chain.terms, series.strike, future)


def skewed_volatility(terms: OptionTerms, strike: int, future: int) -> float:
    steps = (future - strike) / future / SKEW_STEP
    return max((terms.volatility + terms.skew * max(steps, -10)) / WHOLE, LEAST_VOLATILITY)


def greeks_at(market: MarketState, series: Series, future: Price, time: Time) -> Greeks:
    return black76.black76(
        series.right is Right.CALL,
        future / PRICE_SCALE,
        series.strike / PRICE_SCALE,
        (series.chain.ends_at - time) / YEAR,
        volatility_of(series, future),
        market.config.interest_rate / WHOLE,
    )


def implied_volatility(
    market: MarketState, series: Series, price: int, future: Price, time: Time
) -> float | None:
    return black76.implied_volatility(
        price / PRICE_SCALE,
        series.right is Right.CALL,
        future / PRICE_SCALE,
        series.strike / PRICE_SCALE,
        (series.chain.ends_at - time) / YEAR,
        market.config.interest_rate / WHOLE,
    )


def rounded(points: float) -> Price:
    return Price(floor(points * PRICE_SCALE + 0.5))


def value_to_tick(market: MarketState, series: Series, future: Price, time: Time) -> Price:
    value = rounded(greeks_at(market, series, future, time).value)
    return nearest_tick(value, series.chain.product.tick)


def fair_value(market: MarketState, instrument: Instrument, time: Time | None = None) -> Price:
    """A future's is its band reference, and a spread's that of its legs plus any cover's gain."""
    if instrument.legs:
        total = sum(leg.ratio * fair_value(market, leg.contract, time) for leg in instrument.legs)
        return Price(divide(total, instrument.divisor) + cover_gain(market, instrument))
    if instrument.series is None:
        return instrument.venue.band_reference(market, instrument)
    return rounded(greeks_of(market, instrument, time).value)


def cover_gain(market: MarketState, spread: Instrument) -> int:
    """What its buyer gains by trading the cover at the stated price, and not at the future's."""
    if (cover := spread.cover) is None:
        return 0
    return divide(cover.delta * (fair_value(market, cover.contract) - cover.price), PRICE_SCALE)


def greeks_of(market: MarketState, instrument: Instrument, time: Time | None = None) -> Greeks:
    """Of one lot bought, at a time no earlier than the market's."""
    if (series := instrument.series) is not None:
        now = market.time if time is None else time
        return greeks_at(market, series, future_price(market, series), now)
    if not instrument.legs:
        return Greeks(fair_value(market, instrument) / PRICE_SCALE, 1.0)
    legs = [
        [leg.ratio * figure for figure in astuple(greeks_of(market, leg.contract, time))]
        for leg in instrument.legs
    ]
    value, delta, *others = map(sum, zip(*legs, strict=True))
    covered = instrument.cover.delta / PRICE_SCALE if instrument.cover else 0.0
    gain = cover_gain(market, instrument) / PRICE_SCALE
    return Greeks(value / instrument.divisor + gain, delta + covered, *others)


def mark_of(market: MarketState, instrument: Instrument, time: Time | None = None) -> Price:
    """The price that open profit is measured at. An option's last trade is too often stale."""
    if instrument.series is None or instrument.today.settlement is not None:
        return instrument.mark
    return nearest_tick(fair_value(market, instrument, time), instrument.product.tick)
