"""Black-76 against QuantLib, and implied volatility back to where it began."""

import random
from itertools import product
from math import exp, sqrt

import pytest
import QuantLib as ql
from msgspec.structs import asdict

from engine.options.black76 import black76, implied_volatility

MINUTE = 1 / (365 * 24 * 60)
YEARS = (MINUTE, 60 * MINUTE, 1 / 365, 0.1, 0.6, 2)
MONEYNESS = (0.3, 0.7, 0.95, 0.999, 1, 1.001, 1.05, 1.4, 3)


def cases():
    """A grid that reaches a minute from expiry and far into the money, then random ones."""
    grid = product((True, False), (5.24, 1600, 3000), MONEYNESS, YEARS, (0.01, 0.15, 3), (0, 0.03))
    for call, future, moneyness, years, volatility, rate in grid:
        yield call, future, future * moneyness, years, volatility, rate
    rng = random.Random(1)
    for _ in range(3000):
        future, years = 10 ** rng.uniform(-1, 4), 10 ** rng.uniform(-5.7, 0.4)
        volatility, rate = rng.uniform(0.01, 3), rng.uniform(0, 0.5)
        strike = future * exp(rng.uniform(-6, 6) * min(volatility * sqrt(years), 0.5))
        yield rng.random() < 0.5, future, strike, years, volatility, rate


def quantlib(call, future, strike, years, volatility, rate):
    payoff = ql.PlainVanillaPayoff(ql.Option.Call if call else ql.Option.Put, strike)
    model = ql.BlackCalculator(payoff, future, volatility * sqrt(years), exp(-rate * years))
    return {
        "value": model.value(),
        "delta": model.deltaForward(),
        "gamma": model.gammaForward(),
        "vega": model.vega(years),
        "theta": model.theta(future, years),
        # A future doesn't move with the rate: it is a stock whose dividend yield is the rate.
        "rho": model.rho(years) + model.dividendRho(years),
    }


def test_values_and_greeks_agree_with_quantlib():
    """To 1e-9, and to 1e-9 of itself for a figure above 1."""
    for case in cases():
        assert asdict(black76(*case)) == pytest.approx(quantlib(*case), rel=1e-9, abs=1e-9), case


def test_implied_volatility_round_trips():
    near_expiry = deep = 0
    for case in cases():
        call, future, strike, years, volatility, rate = case
        greeks = black76(*case)
        found = implied_volatility(greeks.value, call, future, strike, years, rate)
        if found is not None:
            again = black76(call, future, strike, years, found, rate)
            assert again.value == pytest.approx(greeks.value, rel=1e-9, abs=1e-9), case
        # Where vega is less, a float of the price no longer holds nine digits of the volatility.
        if greeks.vega > 1e-6 * max(future, strike):
            assert found == pytest.approx(volatility, abs=1e-9), case
            near_expiry += years <= 60 * MINUTE
            deep += abs(greeks.delta) > 0.99
    assert min(near_expiry, deep) > 100


@pytest.mark.parametrize(
    ("price", "strike", "years"),
    [(0, 1700, 0.1), (99, 1500, 0.1), (100, 1500, 0.1), (1600, 1500, 0.1), (5, 1600, 0)],
)
def test_a_price_that_no_volatility_gives_has_none(price, strike, years):
    assert implied_volatility(price, True, 1600, strike, years, 0) is None


@pytest.mark.parametrize(
    ("call", "strike", "value", "delta"),
    [(True, 1590, 10, 1), (True, 1610, 0, 0), (False, 1610, 10, -1), (False, 1600, 0, 0)],
)
def test_at_expiry_an_option_is_worth_its_intrinsic_value(call, strike, value, delta):
    greeks = black76(call, 1600, strike, 0, 0.15, 0.03)
    assert (greeks.value, greeks.delta, greeks.gamma, greeks.vega) == (value, delta, 0, 0)
