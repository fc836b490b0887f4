from engine.instrument import Instrument, Leg
from engine.products.months import consecutive_quarterlies
from engine.rejection import Rejection
from engine.spreads.spread import LISTED_STRIP_LEGS, make_strip
from engine.state import MarketState
from engine.terms import RejectCode

MAX_STRIP_LEGS = 20


def strip_of(market: MarketState, legs: list[Leg]) -> Instrument:
    """Besides calendars, the only spreads of futures that BMD has."""
    months, product = [leg.contract for leg in legs], legs[0].contract.product
    in_a_row = consecutive_quarterlies([each.month for each in months])
    long_enough = LISTED_STRIP_LEGS <= len(legs) <= MAX_STRIP_LEGS
    if product.strips and all(leg.ratio == 1 for leg in legs) and in_a_row and long_enough:
        strip = make_strip(months)
        strip.user_defined = len(legs) > LISTED_STRIP_LEGS
        return market.instruments.get(strip.symbol, strip)
    strips = (
        f", or a strip, which buys {LISTED_STRIP_LEGS} to {MAX_STRIP_LEGS} quarterlies in a row"
    )
    raise Rejection(
        RejectCode.SPREAD_LEGS,
        f"A spread of {product.code} is a calendar, which buys a near month and sells a far one"
        f"{strips if product.strips else ''}.",
    )
