"""BMD's opening auction, which also ends a reserve or a halt."""

from collections.abc import Sequence

from engine.book.order import Order
from engine.instrument import Instrument
from engine.matching.auction import (
    Candidate,
    Opening,
    least_surplus,
    most_volume,
    nearest,
    pressure_price,
    tick_candidates,
)
from engine.terms import CALL_PHASES
from engine.values import OrderId, Price, Quantity


def opening_price(candidates: Sequence[Candidate], previous_settlement: Price) -> Price | None:
    """Choose the price of the auction, or None if nothing would trade."""
    tied = least_surplus(most_volume(candidates))
    if not tied:
        return None
    pressed = pressure_price(tied)
    return nearest(tied, previous_settlement) if pressed is None else pressed


def opening(instrument: Instrument) -> Opening | None:
    """Stops that the price would elect join at their limits, until no more are elected."""
    elected: dict[OrderId, tuple[Order, Price]] = {}
    while True:
        candidates = tick_candidates(instrument, [stop for stop, _ in elected.values()])
        price = opening_price(candidates, instrument.reference)
        if price is None:
            return None
        more = [stop for stop in instrument.stops.elected_by(price) if stop.id not in elected]
        if not more:
            volume = max(candidate.volume for candidate in candidates)
            return Opening(price, Quantity(volume), tuple(elected.values()))
        elected |= {stop.id: (stop, price) for stop in more}


def indicative(instrument: Instrument) -> Opening | None:
    if instrument.phase not in CALL_PHASES:
        return None
    changes = (instrument.bids.changes, instrument.asks.changes, instrument.stops.changes)
    key = (*changes, instrument.reference)
    if instrument.cached_opening[0] != key:
        instrument.cached_opening = (key, opening(instrument))
    return instrument.cached_opening[1]
