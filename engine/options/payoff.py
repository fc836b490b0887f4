"""What a spread of options would be worth at other prices of its future."""

from collections.abc import Iterator
from math import sqrt

from engine.instrument import Instrument
from engine.options.valuation import YEAR, fair_value, greeks_at, volatility_of
from engine.state import MarketState
from engine.times import Time
from engine.values import PRICE_SCALE, Price, nearest_tick

POINTS = 40
DEVIATIONS = 1.5  # of the future's move by expiry, drawn beyond the outer strikes
LEAST_MARGIN = 0.02
TAILS = (-0.4, -0.25, -0.1, 0.1, 0.25, 0.4)  # of the future, beyond the picture's ends


def first_future(spread: Instrument) -> Instrument:
    first = spread.legs[0].contract
    return first if first.series is None else first.series.chain.future


def payoff(
    market: MarketState, spread: Instrument, now: Time, tails: bool = False
) -> Iterator[tuple[Price, float, float]]:
    """The future's price, and the value then both now and at the first expiry.

    Other months move by the same amount. Every strike is a point, so that corners are exact.
    With `tails`, it gives instead a few prices far out, where a later month's value levels off.
    """
    legs = [
        (leg.ratio, series, fair_value(market, series.chain.future))
        for leg in spread.legs
        if (series := leg.contract.series) is not None
    ]
    if not legs:
        return
    tick, (_, first, start) = first_future(spread).product.tick, legs[0]
    corners = {0, *(series.strike - future for _, series, future in legs)}
    deviation = volatility_of(first, start) * sqrt(max(spread.ends_at - now, 0) / YEAR)
    margin = int(start * max(DEVIATIONS * deviation, LEAST_MARGIN))
    lowest = max(min(corners) - margin, tick - min(future for *_, future in legs))
    width = max(corners) + margin - lowest
    moves = {nearest_tick(lowest + width * point // POINTS, tick) for point in range(POINTS + 1)}

    def value(move: int, time: Time) -> float:
        total = sum(
            ratio * greeks_at(market, series, Price(max(future + move, tick)), time).value
            for ratio, series, future in legs
        )
        if (cover := spread.cover) is not None:
            gain = fair_value(market, cover.contract) + move - cover.price
            total += cover.delta * gain / PRICE_SCALE**2
        return total

    shown = sorted(corners.union(moves))
    far = (nearest_tick(shown[-(part > 0)] + int(part * start), tick) for part in TAILS)
    for move in (each for each in far if start + each > 0) if tails else shown:
        yield Price(start + move), value(move, now), value(move, spread.ends_at)
