"""Halting, forbidding and reserving, and the pre-open through which trading resumes."""

from msgspec.structs import replace

from engine.activation import activate
from engine.operations.interventions.in_force import scopes_of
from engine.operations.interventions.plan import Plan, counted, unfit, untimely
from engine.operations.interventions.records import ResumeTrading, Stoppage, StopTrading
from engine.operations.interventions.scopes import Scope, scope_of
from engine.state import MarketState
from engine.terms import Phase
from engine.times import MINUTE, Time
from engine.venues.common import clock

TIMER = "resumption"  # the name of the next one's timer, and of its venue
LONGEST_PRE_OPEN = 60  # minutes

_EFFECTS = {
    Phase.HALTED: "Orders can be entered, amended and cancelled, but nothing matches.",
    Phase.RESERVED: "Orders are collected for an auction, and nothing matches until then.",
    Phase.FORBIDDEN: "No order can be entered, amended or cancelled.",
    Phase.SUSPENDED: "Its orders are cancelled.",
}


def stop(market: MarketState, measure: StopTrading, reason: str) -> Plan:
    scope = scope_of(market, measure.scope)
    if measure.phase not in (Phase.HALTED, Phase.FORBIDDEN, Phase.RESERVED):
        raise unfit(f"Trading is halted, forbidden or reserved, and not {measure.phase}.")
    if scope.contract is not None and market.time >= scope.contract.ends_at:
        raise untimely(f"{scope.title} stopped trading on {scope.contract.last_day}.")
    phase = scope.venue.halted_phase if measure.phase is Phase.HALTED else measure.phase
    standing = market.interventions.stoppages.get(scope.name)
    if standing is not None and standing.phase is phase and standing.until is None:
        raise untimely(f"{scope.title} is {phase} already.")

    def carry_out() -> None:
        if scope.contract is not None:
            activate(market, scope.contract)
        _put(market, scope, Stoppage(phase, market.time, reason))

    text = f"{scope.title} is {phase} until further notice. {_EFFECTS[phase]}"
    return Plan(scope.name, text, carry_out, _swept(market, scope) * (phase is Phase.SUSPENDED))


def resume(market: MarketState, measure: ResumeTrading, reason: str) -> Plan:
    """A reserve has been a pre-open all along, so it needs no other."""
    scope = scope_of(market, measure.scope)
    standing = market.interventions.stoppages.get(scope.name) or _brief_halt(market, scope)
    if standing.until is not None:
        raise untimely(f"{scope.title} has had its notice already, for {clock(standing.until)}.")
    rule, reserved = scope.venue.resumption, standing.phase is Phase.RESERVED
    usual, least = (0, 0) if reserved else (rule.usual_pre_open, rule.least_pre_open)
    minutes = usual if measure.minutes is None else measure.minutes
    if not least <= minutes <= LONGEST_PRE_OPEN:
        raise unfit(
            f"On {scope.venue.name}, this pre-open lasts from {least} to {LONGEST_PRE_OPEN} "
            f"minutes, not {minutes}."
        )
    opens = Time(market.time + minutes * MINUTE)
    after = replace(standing, phase=Phase.PRE_OPEN, until=opens) if minutes else None
    text = (
        f"{scope.title} resumes at {clock(opens)} with an auction, after a pre-open of "
        f"{counted(minutes, 'minute')}."
    )
    if not reserved and (end := scope.venue.too_late_to_resume(market, opens)) is not None:
        after = replace(standing, until=end)
        text = (
            f"{scope.title} resumes at the next opening, since too little trading would be left "
            f"between {clock(opens)} and {clock(end)}."
        )
    elif not _in_hours(market, scope, opens):
        text = f"{scope.title} resumes at the next opening."
    elif not minutes:
        text = f"{scope.title} resumes at once, with an auction."
    if wider := _stopped_around(market, scope):
        text += f" It can't trade while {wider} is stopped."
    return Plan(scope.name, text, lambda: _put(market, scope, after))


def end_those_due(market: MarketState) -> None:
    for name, stoppage in list(market.interventions.stoppages.items()):
        if stoppage.until is not None and stoppage.until <= market.time:
            _put(market, scope_of(market, name), None)


def forget_delisted(market: MarketState) -> None:
    listed = {*market.instruments, *market.chains, *market.products, *market.venues}
    stoppages = market.interventions.stoppages
    for name in [e for e in stoppages if e not in listed and e != market.board.code]:
        del stoppages[name]
        _set_timer(market)


def _put(market: MarketState, scope: Scope, stoppage: Stoppage | None) -> None:
    market.interventions.stoppages.pop(scope.name, None)
    if stoppage is not None:
        market.interventions.stoppages[scope.name] = stoppage
    if (contract := scope.contract) is not None:  # it takes over from a brief halt
        contract.today.halted = False
        if contract.symbol in market.suspended:
            del market.suspended[contract.symbol]
            market.set_timer(contract.symbol, None)
    _set_timer(market)
    for product in scope.products:
        scope.venue.follow_operator(market, product)


def _set_timer(market: MarketState) -> None:
    ends = (each.until for each in market.interventions.stoppages.values())
    market.set_timer(TIMER, min((at for at in ends if at is not None), default=None), TIMER)


def _brief_halt(market: MarketState, scope: Scope) -> Stoppage:
    """One that `HaltContract` began, which can end through a pre-open too."""
    contract = scope.contract
    if contract is not None and (contract.today.halted or contract.symbol in market.suspended):
        return Stoppage(scope.venue.halted_phase, market.time)
    if wider := _stopped_around(market, scope):
        raise untimely(f"{scope.title} is stopped as a part of {wider}: reopen that.")
    others = ", ".join(market.interventions.stoppages)
    hint = f" What is stopped: {others}." if others else ""
    raise untimely(f"The operator has not stopped {scope.name}.{hint}")


def _stopped_around(market: MarketState, scope: Scope) -> str | None:
    part, product = scope.contract or market.chains.get(scope.name), scope.products[0]
    around = scopes_of(part)[1:] if part else (product.venue,) * (scope.name == product.code)
    return next((each for each in around if each in market.interventions.stoppages), None)


def _in_hours(market: MarketState, scope: Scope, time: Time) -> bool:
    return any(
        scope.venue.in_special_session(market, each) or market.trades_at(each, time)
        for each in scope.products
    )


def _swept(market: MarketState, scope: Scope) -> int:
    """The active orders of its contracts, and of the spreads that have one as a leg."""
    return sum(
        len(each.orders()) - len(each.inactive)
        for each in market.instruments.values()
        if each.phase is not Phase.CLOSED
        and any(scope.name in scopes_of(part) for part in each.parts or [each])
    )
