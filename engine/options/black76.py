"""Black's 1976 model of a European option on a future. Times are in years, rates are fractions."""

from math import erfc, exp, log, pi, sqrt

from msgspec import Struct

LEAST_VOLATILITY = 1e-4
MOST_VOLATILITY = 20.0
_MOST_STEPS = 100
_CLOSE_ENOUGH = 1e-13


class Greeks(Struct, frozen=True):
    """The value, and its slope against the future, volatility, a passing year and the rate."""

    value: float
    delta: float
    gamma: float = 0.0
    vega: float = 0.0
    theta: float = 0.0
    rho: float = 0.0


def black76(
    call: bool, future: float, strike: float, years: float, volatility: float, rate: float
) -> Greeks:
    sign = 1 if call else -1
    if years <= 0:
        value = max(sign * (future - strike), 0.0)
        return Greeks(value, sign if value else 0.0)
    discount, deviation = exp(-rate * years), volatility * sqrt(years)
    d1 = log(future / strike) / deviation + deviation / 2
    in_the_money = _normal(sign * (d1 - deviation))
    value = discount * sign * (future * _normal(sign * d1) - strike * in_the_money)
    density = discount * exp(-d1 * d1 / 2) / sqrt(2 * pi)
    return Greeks(
        value=max(value, 0.0),
        delta=discount * sign * _normal(sign * d1),
        gamma=density / (future * deviation),
        vega=future * density * sqrt(years),
        theta=rate * value - future * density * deviation / (2 * years),
        rho=-years * value,
    )


def implied_volatility(
    price: float, call: bool, future: float, strike: float, years: float, rate: float
) -> float | None:
    """None if no volatility gives the price, as when it is no more than the intrinsic value."""
    if years <= 0:
        return None
    # By parity, the time value is the price of whichever of the two is out of the money.
    intrinsic = exp(-rate * years) * max(future - strike if call else strike - future, 0.0)
    wanted = price - intrinsic

    def time_value(volatility: float) -> Greeks:
        return black76(strike >= future, future, strike, years, volatility, rate)

    low, high, guess = LEAST_VOLATILITY, MOST_VOLATILITY, 0.3
    if not time_value(low).value < wanted < time_value(high).value:
        return None
    for _ in range(_MOST_STEPS):
        found = time_value(guess)
        low, high = (guess, high) if found.value < wanted else (low, guess)
        # Newton's step on the logarithm, which stays steep where the price is tiny.
        sloped = found.value > 0 and found.vega > 0
        step = log(wanted / found.value) * found.value / found.vega if sloped else high
        if abs(step) <= _CLOSE_ENOUGH * guess:
            break
        guess = guess + step if low < guess + step < high else sqrt(low * high)
    return guess


def _normal(x: float) -> float:
    return erfc(-x / sqrt(2)) / 2
