"""The prices at which the legs are booked when two spread orders trade. They add up exactly."""

from engine.events import LegTrade
from engine.instrument import Instrument, Leg
from engine.options.valuation import fair_value
from engine.spreads.spread import leg_bounds
from engine.state import MarketState
from engine.terms import Kind
from engine.values import PRICE_SCALE, Price, divide, nearest_tick


def leg_trades(
    market: MarketState, spread: Instrument, price: Price, lots: int, filled: int
) -> tuple[LegTrade, ...]:
    """`filled` is what the earlier order had filled before, from which a cover is counted."""
    if spread.kind is Kind.CALENDAR:
        return _calendar(market, spread, price, lots)
    tick = spread.product.tick
    if spread.kind is Kind.STRIP:
        starts = [leg.contract.reference for leg in spread.legs]
    else:
        starts = [nearest_tick(fair_value(market, leg.contract), tick) for leg in spread.legs]
    booked = _share_out(spread.legs, starts, price * spread.divisor, tick)
    legs = [LegTrade(leg.contract.symbol, at, ratio * lots) for leg, at, ratio in booked]
    if (cover := spread.cover) is not None:
        before, after = (divide(abs(cover.delta) * n, PRICE_SCALE) for n in (filled, filled + lots))
        if after > before:
            covering = after - before if cover.delta > 0 else before - after
            legs.append(LegTrade(cover.contract.symbol, cover.price, covering))
    return tuple(legs)


def repriced(
    spread: Instrument, booked: tuple[LegTrade, ...], price: Price, lots: int
) -> tuple[LegTrade, ...]:
    """A trade's legs, moved to add up to another price. A cover keeps its own."""
    first = {each.symbol: each.price for each in reversed(booked)}
    starts = [first.pop(leg.contract.symbol) for leg in spread.legs]
    moved = _share_out(spread.legs, starts, price * spread.divisor, spread.product.tick)
    legs = (LegTrade(leg.contract.symbol, at, ratio * lots) for leg, at, ratio in moved)
    return (*legs, *(each for each in booked if each.symbol in first))


def _calendar(
    market: MarketState, spread: Instrument, price: Price, lots: int
) -> tuple[LegTrade, ...]:
    """The near leg takes its band reference, unless that puts a leg outside its limits."""
    near, far = (leg.contract for leg in spread.legs)
    far_price = far.bounds.clamp(fair_value(market, near) - price)
    near_price = near.bounds.clamp(far_price + price)
    return (
        LegTrade(near.symbol, near_price, lots),
        LegTrade(far.symbol, Price(near_price - price), -lots),
    )


def _share_out(
    legs: tuple[Leg, ...], starts: list[Price], total: int, tick: int
) -> list[tuple[Leg, Price, int]]:
    """Move every leg by the same number of ticks, as nearly as the ratios and bounds allow.

    The last ticks go to the last legs. Each result is a leg, a price, and its share of the ratio.
    """
    bounds = [leg_bounds(leg.contract) for leg in legs]
    prices: list[int] = [each.clamp(start) for each, start in zip(bounds, starts, strict=True)]
    gap = total - sum(leg.ratio * price for leg, price in zip(legs, prices, strict=True))
    steps = [tick if (leg.ratio > 0) == (gap > 0) else -tick for leg in legs]
    sizes = [abs(leg.ratio) for leg in legs]
    left = abs(gap) // tick

    def room(at: int) -> int:
        end = bounds[at].upper if steps[at] > 0 else bounds[at].lower
        return (end - prices[at]) // steps[at]

    split: dict[int, int] = {}
    while left:
        movable = [at for at in reversed(range(len(legs))) if room(at)]
        assert movable, "an order's price is inside what its legs can add up to"
        ticks = min(left // sum(sizes[at] for at in movable), *map(room, movable))
        before = left
        for at in movable:
            if ticks or sizes[at] <= left:
                prices[at] += steps[at] * (ticks or 1)
                left -= sizes[at] * (ticks or 1)
        if left == before:  # less than any leg's ratio, so some of one leg's lots take a tick
            split[movable[0]], left = left, 0

    booked = []
    for at, leg in enumerate(legs):
        moved = split.get(at, 0) * (1 if leg.ratio > 0 else -1)
        booked.append((leg, Price(prices[at]), leg.ratio - moved))
        if moved:
            booked.append((leg, Price(prices[at] + steps[at]), moved))
    return booked
