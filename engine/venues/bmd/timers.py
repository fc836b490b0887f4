from engine.state import MarketState
from engine.venues.bmd import spike, widening


def run_timer(market: MarketState, name: str) -> None:
    """A contract's timer is its stop spike's, and a product's is that of its widening limit."""
    if name in market.products:
        widening.next_stage(market, market.products[name])
    else:
        spike.check_reserve(market, market.instruments[name])
