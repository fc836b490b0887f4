"""The operator's halts, and the equity group's stopping and resuming with the stocks."""

from engine.activation import activate
from engine.instrument import Instrument
from engine.operations.interventions.in_force import held_phase, stoppages_of
from engine.products.product import Group, Product
from engine.rejection import Rejection
from engine.state import MarketState
from engine.terms import CALL_PHASES, LimitStage, Phase, RejectCode
from engine.times import DAY
from engine.venues.bmd.phases import timetable
from engine.venues.bmd.transitions import change_phases
from engine.venues.common import scheduled_phase

STOPPED_BY_BREAKER = CALL_PHASES | {Phase.OPEN}


def halt(market: MarketState, instrument: Instrument) -> None:
    """It lasts until the operator reopens the contract, or the timetable's next step."""
    if instrument.phase not in (Phase.OPEN, Phase.RESERVED):
        raise _refuse(f"{instrument.symbol} is not trading: its phase is {instrument.phase}.")
    activate(market, instrument)
    instrument.today.halted = True
    change_phases(market, [instrument], Phase.HALTED)


def reopen(market: MarketState, instrument: Instrument) -> None:
    if instrument.phase is not Phase.HALTED:
        raise _refuse(f"{instrument.symbol} is not halted: its phase is {instrument.phase}.")
    if breaker_holds(market, instrument.product) or not instrument.today.halted:
        raise _refuse(f"{instrument.symbol} can't reopen while the circuit breaker has stopped it.")
    if instrument.series is not None and instrument.series.chain.stopped:
        raise _refuse(
            f"{instrument.symbol} can't reopen while a stop spike has paused the options."
        )
    instrument.today.halted = False
    reserving = market.limit_stages.get(instrument.product.code) is LimitStage.RESERVE
    change_phases(market, [instrument], Phase.RESERVED if reserving else Phase.OPEN)


def follow_operator(market: MarketState, product: Product) -> None:
    """Months that open together do so in one move, so that their calendars are matched after."""
    scheduled = scheduled_phase(market, timetable(product))
    moving: dict[Phase, list[Instrument]] = {}
    for each in market.outrights_of(product.code) if scheduled in STOPPED_BY_BREAKER else ():
        phase = _unstopped_phase(market, each, scheduled)
        stopped_spike = each.spike is not None and stoppages_of(market, each)
        changes = stopped_spike or held_phase(market, each, phase) is not each.phase
        if changes and market.time < each.ends_at:
            moving.setdefault(phase, []).append(each)
    for phase, outrights in moving.items():
        change_phases(market, outrights, phase)


def _unstopped_phase(market: MarketState, instrument: Instrument, scheduled: Phase) -> Phase:
    if instrument.today.halted or breaker_holds(market, instrument.product):
        return Phase.HALTED
    if instrument.series is not None:  # its month knows of an e-stop
        return instrument.series.chain.phase
    reserving = market.limit_stages.get(instrument.product.code) is LimitStage.RESERVE
    return Phase.RESERVED if reserving or instrument.spike is not None else scheduled


def breaker_holds(market: MarketState, product: Product) -> bool:
    """Where the stocks stop for the rest of a morning or afternoon, so does the equity group."""
    halt = market.index.breaker if market.index else None
    if halt is None or product.group is not Group.EQUITY:
        return False
    stocks, own, until = market.board.hours, product.hours, halt.until % DAY
    ends = {stocks.morning_end: own.morning_end, stocks.afternoon_end: own.afternoon_end}
    return market.time % DAY < max(until, ends.get(until, 0))


def follow_breaker(market: MarketState, product: Product) -> None:
    scheduled = scheduled_phase(market, timetable(product))
    if product.group is not Group.EQUITY or scheduled not in STOPPED_BY_BREAKER:
        return
    phase = Phase.HALTED if market.breaker else scheduled
    for chain in market.chains_of(product.code):
        if market.time < chain.ends_at:
            chain.phase, chain.stopped = phase, False
    trading = (each for each in market.outrights_of(product.code) if market.time < each.ends_at)
    change_phases(
        market, [e for e in trading if e.phase is not phase and not e.today.halted], phase
    )


def _refuse(detail: str) -> Rejection:
    return Rejection(RejectCode.PHASE, detail)
