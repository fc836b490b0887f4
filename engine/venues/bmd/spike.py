"""The cascade of elected stops, and the reserve that ends one that runs too far."""

from engine.events import StopSpiked
from engine.instrument import Instrument, Limits, Spike
from engine.matching.continuous import match, rest
from engine.state import MarketState
from engine.terms import Phase
from engine.times import SECOND, Time
from engine.values import Price
from engine.venues.bmd.transitions import begin_e_stop, change_phases
from engine.venues.common import follow_legs

CHECK_EVERY = 5 * SECOND
LAST_CHECK = 12


def enter_elected_stops(market: MarketState, instrument: Instrument) -> None:
    """Stops enter one at a time, and those that they elect, in any month, join the line's end."""
    anchors: dict[str, Price] = {}
    while market.elected:
        stop = market.elected.popleft()
        instrument = market.instruments[stop.symbol]
        if instrument.spike is None:
            anchor = anchors.setdefault(stop.symbol, instrument.last_or_reference)
            reach = _spike_range(instrument)
            within = Limits(Price(anchor - reach), Price(anchor + reach))
            if (refused_price := match(market, instrument, stop, within)) is not None:
                _reserve(market, instrument, anchor, refused_price)
        rest(market, instrument, stop)


def check_reserve(market: MarketState, instrument: Instrument) -> None:
    """At check n, reopen if the indicative price is within n + 1 ranges of the anchor."""
    assert instrument.spike is not None
    anchor, check = instrument.spike.anchor, instrument.spike.checks + 1
    opening = instrument.venue.indicative(market, instrument)
    reach = (check + 1) * _spike_range(instrument)
    if opening is None or abs(opening.price - anchor) <= reach or check == LAST_CHECK:
        change_phases(market, [instrument], Phase.OPEN)
    else:
        instrument.spike = Spike(anchor, check)
        market.set_timer(
            instrument.symbol, Time(market.time + CHECK_EVERY), instrument.product.venue
        )


def _reserve(market: MarketState, instrument: Instrument, anchor: Price, refused: Price) -> None:
    market.events.append(StopSpiked(market.time, instrument.symbol, anchor, refused))
    market.set_phase(instrument, Phase.RESERVED)
    begin_e_stop(market, instrument)
    follow_legs(market)
    instrument.spike = Spike(anchor)
    market.set_timer(instrument.symbol, Time(market.time + CHECK_EVERY), instrument.product.venue)


def _spike_range(instrument: Instrument) -> int:
    return instrument.product.spike * instrument.product.tick
