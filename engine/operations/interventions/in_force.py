"""What the operator's standing measures mean for one contract. The venues ask these."""

from collections.abc import Iterable

from engine.instrument import Instrument, Limits
from engine.operations.interventions.records import SUSPENDED_BAND, Stoppage
from engine.options.chain import Chain
from engine.state import MarketState
from engine.terms import Phase

_SHUT = (Phase.CLOSED, Phase.PAUSE, Phase.SURVEILLANCE)
_STRICTEST_FIRST = (Phase.SUSPENDED, Phase.FORBIDDEN, Phase.HALTED, Phase.RESERVED, Phase.PRE_OPEN)


def scopes_of(contract: Instrument | Chain) -> tuple[str, ...]:
    """Those that cover it, the narrowest first. An odd lot goes with its stock."""
    wider = (contract.product.code, contract.product.venue)
    if isinstance(contract, Chain):
        return (contract.symbol, *wider)
    if contract.series is not None:
        return (contract.symbol, contract.series.chain.symbol, *wider)
    return (contract.positions.symbol, *wider)


def stoppages_of(market: MarketState, contract: Instrument | Chain) -> list[Stoppage]:
    stoppages = market.interventions.stoppages
    return [stoppages[e] for e in scopes_of(contract) if e in stoppages] if stoppages else []


def held_phase(market: MarketState, contract: Instrument | Chain, phase: Phase) -> Phase:
    """The phase that it takes in place of this one. Outside its hours it is shut as usual."""
    stoppages = stoppages_of(market, contract)
    if not stoppages or phase in _SHUT:
        return phase
    phases = {phase, *(each.phase for each in stoppages)}
    return next(each for each in _STRICTEST_FIRST if each in phases)


def band_times(market: MarketState, contract: Instrument) -> int:
    """The widest that was set for it, or for any leg of a spread."""
    bands = market.interventions.bands
    covered: Iterable[Instrument] = (contract.parts or [contract]) if bands else ()
    found = [bands[scope] for each in covered for scope in scopes_of(each) if scope in bands]
    return SUSPENDED_BAND if SUSPENDED_BAND in found else max(found, default=1)


def operators_limits(market: MarketState, contract: Instrument) -> Limits | None:
    prices = market.interventions.limits.get(contract.positions.symbol)
    return None if prices is None else Limits(*prices)
