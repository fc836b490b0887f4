"""SPAN margin for a future and its options, after the method's published outline."""

from collections import Counter
from collections.abc import Mapping
from functools import lru_cache
from math import floor

from msgspec import Struct

from engine.clearing.records import Margin
from engine.clearing.rules import ClearingRules, ProductRules
from engine.instrument import Instrument
from engine.options.black76 import black76
from engine.options.valuation import LEAST_VOLATILITY, WHOLE, YEAR, rounded, volatility_of
from engine.state import MarketState
from engine.terms import Right
from engine.times import MINUTE
from engine.values import PRICE_SCALE, Money, divide, money_of, percent_of

Lots = Mapping[Instrument, int]

USUAL_SPREAD_SHARE = 5  # a fifth of the scan range
_PARTS = 300  # of a sen, so that a third of a range at 35% is whole


class Scenario(Struct, frozen=True):
    """The price moves by `thirds` of the scan range, and volatility up (1) or down (-1)."""

    thirds: int
    volatility: int
    percent: int = 100


SCENARIOS = (
    *(Scenario(thirds, way) for thirds in (0, 1, -1, 2, -2, 3, -3) for way in (1, -1)),
    Scenario(6, 0, percent=35),
    Scenario(-6, 0, percent=35),
)


class RiskArray(Struct, frozen=True):
    """Of one lot bought: its loss in each scenario, and its delta in ten-thousandths."""

    losses: tuple[int, ...]
    delta: int = PRICE_SCALE
    value: int = 0


def scan_range(rules: ProductRules, future: Instrument) -> Money:
    if rules.scan_range is not None:
        return rules.scan_range
    return percent_of(money_of(future.mark, future.product.point_value), rules.scan_percent)


def risk_array(market: MarketState, rules: ClearingRules, contract: Instrument) -> RiskArray:
    """An option is valued at its future's mark, to the minute, or once settled at that price."""
    future, series = contract.future, contract.series
    scan = scan_range(rules.products[contract.family], future)
    if series is None:
        return _future_array(scan)
    array = _option_array(
        series.right is Right.CALL,
        future.mark / PRICE_SCALE,
        series.strike / PRICE_SCALE,
        (contract.ends_at - market.time) // MINUTE * MINUTE / YEAR,
        volatility_of(series, future.mark),
        market.config.interest_rate / WHOLE,
        scan / future.product.point_value,
        rules.volatility_range / WHOLE,
        contract.product.point_value,
    )
    if (settled := contract.today.settlement) is None:
        return array
    return RiskArray(array.losses, array.delta, money_of(settled, contract.product.point_value))


def losses_and_value(
    market: MarketState, rules: ClearingRules, held: Lots
) -> tuple[tuple[Money, ...], int]:
    """What the contracts lose together in each scenario, and what their options are worth."""
    losses, value = [0] * len(SCENARIOS), 0
    for contract, lots in held.items():
        array = risk_array(market, rules, contract)
        losses = [total + lots * loss for total, loss in zip(losses, array.losses, strict=True)]
        value += lots * array.value
    return tuple(Money(divide(loss, _PARTS)) for loss in losses), value


def delta_of(market: MarketState, rules: ClearingRules, held: Lots) -> int:
    return sum(lots * risk_array(market, rules, each).delta for each, lots in held.items())


def span(market: MarketState, rules: ClearingRules, family: str, held: Lots) -> Margin:
    terms, spot = rules.products[family], market.months_of(family)[0]
    in_sen, value = losses_and_value(market, rules, held)
    deltas, short_ranges = Counter[Instrument](), 0
    for contract, lots in held.items():
        deltas[contract.future] += lots * risk_array(market, rules, contract).delta
        if lots < 0 and contract.series is not None:
            short_ranges -= lots * scan_range(terms, contract.future)
    scan_risk = Money(max(0, *in_sen))
    offset = min(
        sum(n for n in deltas.values() if n > 0), -sum(n for n in deltas.values() if n < 0)
    )
    spread_charge = Money(divide(offset * _spread_charge(terms, spot), PRICE_SCALE))
    # Once a month stops trading the next is spot, and that night's margin must have its charge.
    in_spot = sum(abs(deltas[each]) for each in {spot, market.spot_month(family) or spot})
    spot_charge = Money(divide(in_spot * terms.spot_charge, PRICE_SCALE))
    least = percent_of(short_ranges, rules.short_option_minimum)
    total = max(max(scan_risk + spread_charge + spot_charge, least) - value, 0)
    if all(lots == 0 or (lots > 0 and each.series is not None) for each, lots in held.items()):
        total = 0  # a buyer of options can lose only the premium, whatever the charges
    parts = (scan_risk, spread_charge, spot_charge, least, Money(value))
    return Margin(family, spot.product.currency, Money(total), in_sen, *parts)


def _spread_charge(terms: ProductRules, spot: Instrument) -> int:
    if terms.spread_charge is not None:
        return terms.spread_charge
    return divide(scan_range(terms, spot), USUAL_SPREAD_SHARE)


@lru_cache(maxsize=256)
def _future_array(scan: int) -> RiskArray:
    return RiskArray(tuple(-scan * each.thirds * each.percent for each in SCENARIOS))


@lru_cache(maxsize=4096)
def _option_array(
    call: bool,
    future: float,
    strike: float,
    years: float,
    volatility: float,
    rate: float,
    scan: float,
    volatility_range: float,
    point_value: int,
) -> RiskArray:
    now = black76(call, future, strike, years, volatility, rate)
    losses = []
    for each in SCENARIOS:
        price = max(future + scan * each.thirds / 3, 1 / PRICE_SCALE)
        moved = max(volatility + volatility_range * each.volatility, LEAST_VOLATILITY)
        loss = now.value - black76(call, price, strike, years, moved, rate).value
        losses.append(floor(loss * point_value + 0.5) * _PARTS * each.percent // 100)
    return RiskArray(tuple(losses), rounded(now.delta), floor(now.value * point_value + 0.5))
