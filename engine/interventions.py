"""What the operator can do to one contract."""

from engine.commands import FixSettlement, HaltContract, ReopenContract
from engine.config_checks import check_price
from engine.events import SettlementFixed
from engine.instrument import Instrument
from engine.listing import activate
from engine.lookup import find
from engine.rejection import Rejection
from engine.session import check_under_way
from engine.state import MarketState
from engine.steps import StepKind
from engine.terms import LimitStage, Phase, RejectCode


def halt_contract(market: MarketState, command: HaltContract) -> None:
    """A halt lasts until the operator reopens the contract, or the timetable's next step."""
    check_under_way(market, "has nothing to halt")
    instrument = _outright(market, command.symbol)
    if instrument.phase not in (Phase.OPEN, Phase.RESERVED):
        detail = f"{instrument.symbol} is not trading: its phase is {instrument.phase}."
        raise Rejection(RejectCode.PHASE, detail)
    activate(market, instrument)
    instrument.venue.change_phases(market, [instrument], Phase.HALTED)


def reopen_contract(market: MarketState, command: ReopenContract) -> None:
    check_under_way(market, "has nothing to reopen")
    instrument = _outright(market, command.symbol)
    if instrument.phase is not Phase.HALTED:
        detail = f"{instrument.symbol} is not halted: its phase is {instrument.phase}."
        raise Rejection(RejectCode.PHASE, detail)
    if instrument.series is not None and instrument.series.chain.stopped:
        detail = f"{instrument.symbol} can't reopen while a stop spike has paused the options."
        raise Rejection(RejectCode.PHASE, detail)
    reserving = market.limit_stages.get(instrument.product.code) is LimitStage.RESERVE
    instrument.venue.change_phases(
        market, [instrument], Phase.RESERVED if reserving else Phase.OPEN
    )


def fix_settlement(market: MarketState, command: FixSettlement) -> None:
    check_under_way(market, "has nothing to settle")
    instrument = _outright(market, command.symbol)
    if not any(step.kind is StepKind.SETTLEMENT for step in market.steps):
        detail = f"No settlement is still to come on {market.day}, so there is no price to fix."
        raise Rejection(RejectCode.PHASE, detail)
    price = check_price(instrument.product, command.price, "A settlement price", RejectCode.TICK)
    activate(market, instrument)
    instrument.today.fixed_settlement = price
    market.events.append(SettlementFixed(market.time, instrument.symbol, price))


def _outright(market: MarketState, symbol: str) -> Instrument:
    instrument = find(market, symbol)
    if instrument.legs:
        detail = f"{instrument.symbol} is a spread, and follows its legs: name one of those."
        raise Rejection(RejectCode.PHASE, detail)
    return instrument
