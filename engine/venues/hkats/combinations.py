"""Tailor-made combinations."""

from engine.commands import DefineSpread
from engine.instrument import Instrument, Leg
from engine.products.product import Combination
from engine.rejection import Rejection
from engine.spreads.spread import BUTTERFLY, CONDOR, STRIP, make_spread
from engine.state import MarketState
from engine.terms import Kind, RejectCode
from engine.venues.hkats.day import terms_of

_SHAPES = {
    (1, -2, 1): (Combination.BUTTERFLY, BUTTERFLY),
    (1, -1, -1, 1): (Combination.CONDOR, CONDOR),
    **{(1,) * legs: (Combination.STRIP, STRIP) for legs in (2, 3, 4)},
}
_DESCRIBED = {
    Combination.BUTTERFLY: "a butterfly (buy 1, sell 2, buy 1)",
    Combination.CONDOR: "a condor (buy 1, sell 1, sell 1, buy 1)",
    Combination.STRIP: "a strip (buy 1 of each of 2 to 4 months in a row)",
}


def tailor_made(market: MarketState, legs: list[Leg]) -> Instrument:
    product = legs[0].contract.product
    allowed = terms_of(product).combinations
    shape, code = _SHAPES.get(tuple(leg.ratio for leg in legs), (None, ""))
    places = [market.months_of(product.code).index(leg.contract) for leg in legs]
    gaps = places[-1] - places[0] >= len(legs)
    if shape not in allowed or (shape is Combination.STRIP and gaps):
        kinds = ", ".join(["a calendar (buy 1, sell 1)", *(_DESCRIBED[each] for each in allowed)])
        detail = f"From the nearest month on, a combination of {product.code} is one of: {kinds}."
        raise Rejection(RejectCode.SPREAD_LEGS, detail)
    listed = (each for each in market.instruments.values() if each.legs == tuple(legs))
    symbol = f"{product.code}:{code}.{market.last_spread_id + 1}"
    spread = make_spread(symbol, Kind.STRIP if code == STRIP else Kind.STRATEGY, code, legs)
    spread.user_defined = True
    return next(listed, spread)


def admit_tailor_made(market: MarketState, spread: Instrument, asked: DefineSpread) -> None:
    most = terms_of(spread.product).per_dealer
    if market.spreads_made.get((asked.account, spread.product.code), 0) >= most:
        detail = (
            f"An account may make {most} tailor-made combinations of {spread.product.code} a day."
        )
        raise Rejection(RejectCode.SPREAD_LIMIT, detail)
    if asked.order is None:
        detail = "A tailor-made combination is made together with its first order."
        raise Rejection(RejectCode.ORDER_NEEDED, detail)
