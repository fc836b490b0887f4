"""What happens as a phase begins, in an outright contract and in all that follows it."""

from collections.abc import Sequence

from engine.instrument import Instrument
from engine.matching.auction import hold_auction
from engine.matching.triangles import uncross
from engine.operations.interventions.in_force import held_phase
from engine.state import MarketState
from engine.terms import CancelReason, Kind, Phase
from engine.venues.bmd.opening import opening
from engine.venues.common import end_trading, follow_legs


def change_phases(market: MarketState, outrights: Sequence[Instrument], phase: Phase) -> None:
    """Outrights hold their auctions, then spreads do, then crossed triangles are matched."""
    for instrument in outrights:
        held = held_phase(market, instrument, phase)
        if held is phase or held is not instrument.phase or instrument.spike is not None:
            begin_phase(market, instrument, held)
    futures = [each for each in outrights if each.kind is Kind.FUTURE]
    opened = [each for each in futures if each.phase is Phase.OPEN]
    for future in futures:
        if future in opened or (phase is Phase.CLOSED and market.time == future.ends_at):
            _end_e_stop(market, future)
    follow_legs(market)
    triangles = {each.months: each for future in opened for each in future.triangles}
    uncross(market, (triangles[months] for months in sorted(triangles)))
    if market.elected:
        opened[0].venue.after_matching(market, opened[0])


def begin_e_stop(market: MarketState, future: Instrument) -> None:
    """A stop spike in the spot month pauses its product's options, and cancels their quotes."""
    if future is not market.spot_month(future.product.code):
        return
    for chain in market.chains.values():
        if chain.product.family == future.product.code and chain.phase is Phase.OPEN:
            chain.phase, chain.stopped = Phase.PAUSE, True
    detail = f"A stop spike in {future.symbol} paused its options, which cancels all their quotes."
    for instrument in market.instruments.values():
        if instrument.product.option and instrument.product.family == future.product.code:
            for order in instrument.orders():
                if order.quote:
                    market.cancel(order, CancelReason.E_STOP, detail)
            if instrument.series is not None and instrument.phase is Phase.OPEN:
                market.set_phase(instrument, Phase.PAUSE)


def _end_e_stop(market: MarketState, future: Instrument) -> None:
    """When the spot month reopens, or expires in the middle of the day."""
    code = future.product.code
    if (spot := market.spot_month(code)) is not None and spot.month < future.month:
        return
    chains = [
        each for each in market.chains.values() if each.stopped and each.product.family == code
    ]
    for chain in chains:
        chain.phase, chain.stopped = Phase.OPEN, False
    for instrument in market.instruments.values() if chains else ():
        paused = instrument.phase is Phase.PAUSE
        if paused and instrument.series is not None and instrument.series.chain in chains:
            phase = held_phase(market, instrument, Phase.OPEN)
            _auction_if_opening(market, instrument, phase)  # a stoppage may have left it crossed
            market.set_phase(instrument, phase)


def _auction_if_opening(market: MarketState, instrument: Instrument, phase: Phase) -> None:
    if phase is Phase.OPEN and (auction := opening(market, instrument)) is not None:
        hold_auction(market, instrument, auction)


def begin_phase(market: MarketState, instrument: Instrument, phase: Phase) -> None:
    """Any change of phase ends a stop spike's reserve, but only an opening holds an auction."""
    if instrument.spike is not None:
        instrument.spike = None
        market.set_timer(instrument.symbol, None)
    _auction_if_opening(market, instrument, phase)
    market.set_phase(instrument, phase)
    if phase is Phase.SURVEILLANCE or market.time == instrument.ends_at:
        end_trading(market, instrument, for_the_day=phase is Phase.SURVEILLANCE)
