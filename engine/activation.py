"""A contract joins the market's state when it is listed, or if idle when it is first used."""

from engine.events import ContractListed
from engine.instrument import Instrument
from engine.state import MarketState
from engine.terms import Kind


def activate(market: MarketState, instrument: Instrument) -> None:
    """After its legs, and unless it has joined already."""
    if instrument.active:
        return
    for part in instrument.parts:
        activate(market, part)
    instrument.active = True
    market.instruments[instrument.symbol] = instrument
    product, held_in = instrument.product, instrument.positions.symbol
    market.events.append(
        ContractListed(
            market.time,
            instrument.symbol,
            product.code,
            product.currency,
            product.tick,
            product.point_value,
            instrument.last_day,
            instrument.reference,
            instrument.kind,
            instrument.strategy,
            instrument.listed_legs,
            instrument.listed_cover,
            None if held_in == instrument.symbol else held_in,
        )
    )
    if (
        instrument.stock is not None
        and instrument.kind is not Kind.BUYING_IN
        and (due := market.timers.get(held_in)) is not None
    ):
        market.set_timer(
            instrument.symbol, due, product.venue
        )  # an odd lot shares its stock's halt
