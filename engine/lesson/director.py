"""Following a plan. The market counts the cues that have run, so a restart repeats none."""

from collections.abc import Iterator

from msgspec.structs import replace

from engine.commands import Command, CountCue, SeatAccount
from engine.lesson.plan import Plan
from engine.lookup import find
from engine.rejection import Rejection
from engine.state import MarketState
from engine.terms import SessionStatus
from engine.times import NEVER, Time

SENDER = "lantai:scenario"
_UNDER_WAY = (SessionStatus.RUNNING, SessionStatus.PAUSED)


def next_cue_at(market: MarketState, plan: Plan) -> Time:
    run = market.lesson.cues_run
    return plan.cues[run].time if run < len(plan.cues) and market.status in _UNDER_WAY else NEVER


def due(market: MarketState, plan: Plan, now: Time) -> Iterator[Command]:
    """Apply each before taking the next. A cue keeps its own time, unless the market is past it.

    It waits for every step of its moment, so a lesson that ends with the day is settled first.
    """
    while (planned := next_cue_at(market, plan)) <= now and planned < market.steps[0].time:
        time, run = max(planned, market.time), market.lesson.cues_run
        yield CountCue(time, run + 1)
        yield replace(plan.cues[run], time=time)


def seatings(market: MarketState, plan: Plan, now: Time) -> Iterator[SeatAccount]:
    """Its role's opening positions that have not expired, for each account that has had none."""
    if market.status in _UNDER_WAY:
        for account, terms in list(market.accounts.items()):
            role = None if terms.for_clients else plan.role(terms.role)
            if role and role.positions and account not in market.lesson.seated:
                live = tuple(e for e in role.positions if _trades(market, e.symbol, now))
                yield from [SeatAccount(now, account, live)] if live else ()


def _trades(market: MarketState, symbol: str, now: Time) -> bool:
    try:
        return now < find(market, symbol).ends_at
    except Rejection:
        return False
