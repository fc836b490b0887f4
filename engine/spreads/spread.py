"""A spread, and all that it takes from its legs."""

from collections.abc import Callable, Sequence

from engine.instrument import Cover, Instrument, Leg, Limits
from engine.matching.implied import Triangle
from engine.terms import Kind, Phase
from engine.values import Price, divide, nearest_tick

CALENDAR = "SP"
STRIP = "FS"
BUTTERFLY = "BF"
CONDOR = "CF"
STRIP_MARK = ":FS03M "
LISTED_STRIP_LEGS = 4

# A spread takes the first of these that any of its legs is in.
_STRICTEST_FIRST = (
    *(Phase.SUSPENDED, Phase.CLOSED, Phase.FORBIDDEN),
    *(Phase.SURVEILLANCE, Phase.PAUSE, Phase.NO_CANCEL),
    *(Phase.ALLOCATION, Phase.PRE_ALLOCATION, Phase.PRE_TRADING),
    *(Phase.HALTED, Phase.RESERVED, Phase.PRE_OPEN, Phase.OPEN),
)


def make_spread(
    symbol: str, kind: Kind, strategy: str, legs: Sequence[Leg], cover: Cover | None = None
) -> Instrument:
    first = min((leg.contract for leg in legs), key=lambda contract: contract.ends_at)
    ending = min(first, cover.contract if cover else first, key=lambda contract: contract.ends_at)
    spread = Instrument(
        symbol,
        kind,
        first.product,
        first.venue,
        first.month,
        ending.last_day,
        ending.ends_at,
        Price(0),
    )
    spread.legs, spread.cover, spread.strategy = tuple(legs), cover, strategy
    spread.reference, spread.bounds = reference_of_legs(spread), bounds_of_legs(spread)
    spread.phase = phase_of_legs(spread)
    if kind is Kind.CALENDAR:
        spread.triangles = [Triangle(spread)]
    return spread


def make_calendar(near: Instrument, far: Instrument) -> Instrument:
    legs = (Leg(near, 1), Leg(far, -1))
    return make_spread(f"{near.symbol}-{far.symbol}", Kind.CALENDAR, CALENDAR, legs)


def strip_symbol(months: Sequence[Instrument]) -> str:
    length = "" if len(months) == LISTED_STRIP_LEGS else f"X{len(months)}"
    return f"{months[0].product.code}{STRIP_MARK}{months[0].month.code}{length}"


def make_strip(months: Sequence[Instrument]) -> Instrument:
    return make_spread(strip_symbol(months), Kind.STRIP, STRIP, [Leg(each, 1) for each in months])


def phase_of_legs(spread: Instrument) -> Phase:
    return min((part.phase for part in spread.parts), key=_STRICTEST_FIRST.index)


def reference_of_legs(spread: Instrument) -> Price:
    total = sum(leg.ratio * leg.contract.reference for leg in spread.legs)
    return nearest_tick(divide(total, spread.divisor), spread.product.tick)


def leg_bounds(contract: Instrument) -> Limits:
    """An option may be booked at zero as a leg, and a future only inside its limits."""
    return contract.bounds if contract.series is None else Limits(Price(0), contract.bounds.upper)


def bounds_of_legs(
    spread: Instrument, of_future: Callable[[Instrument], Limits] = leg_bounds
) -> Limits:
    """The prices that its legs can add up to."""
    low = high = 0
    for leg in spread.legs:
        bounds = (of_future if leg.contract.series is None else leg_bounds)(leg.contract)
        ends = (leg.ratio * bounds.lower, leg.ratio * bounds.upper)
        low, high = low + min(ends), high + max(ends)
    step, tick = spread.divisor * spread.product.tick, spread.product.tick
    most = spread.product.highest_price
    return Limits(Price(max(-(-low // step) * tick, -most)), Price(min(high // step * tick, most)))
