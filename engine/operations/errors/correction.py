"""Putting a trade right, so that the market is as if it had always been so."""

from msgspec.structs import replace

from engine.clearing.calls import lift_if_met
from engine.clearing.exposure import index_exposures
from engine.clearing.moves import tell
from engine.clearing.records import MoveReason
from engine.events import PositionRestated, TradeMoved, TradeStruck
from engine.instrument import Instrument
from engine.operations.errors import figures, money, settled_day
from engine.operations.errors.case import Case
from engine.operations.errors.evidence import Aftermath, Standing
from engine.operations.errors.past import Change
from engine.operations.errors.plan import Plan
from engine.operations.errors.policies import policy_of
from engine.state import MarketState
from engine.terms import Side, TradeStatus


def correct(case: Case, plan: Plan, aftermath: Aftermath, request_id: int, outcome: str) -> None:
    """It changes no order, and elects no stop."""
    market, changes = case.market, plan.changes()
    _strike(case, plan, request_id)
    money.repay(case, plan)
    for standing in aftermath.standings:
        account, contract = standing.account, market.instruments[standing.symbol]
        gone, come = changes[account, standing.symbol]
        lots = _restate(market, contract, standing, gone, come)
        if (house := market.house) is not None:
            signed = list(money.signed(gone, come))
            if case.settled:
                settled_day.put_right(case, house, contract, standing, signed)
            else:
                money.put_right(house.record(account), contract, signed)
            tell(house, account, MoveReason.CORRECTION, contract.symbol, lots, outcome)
    figures.restate(case, plan, aftermath)
    index_exposures(market)
    if market.house is not None:
        lift_if_met(market, market.house, list(market.house.calls))


def _strike(case: Case, plan: Plan, request_id: int) -> None:
    market, again = case.market, plan.added.trade if plan.added else None
    if again is not None and plan.status is TradeStatus.MOVED:
        side, account = (Side.BUY, again.buyer)
        if again.buyer == case.trade.buyer:
            side, account = Side.SELL, again.seller
        moved = TradeMoved(market.time, case.trade, case.line.place, side, account, request_id)
        market.events.append(moved)
        return
    liable = plan.at_fault if policy_of(case).hears_claims else ""
    for line in plan.removed:
        struck = (line.trade, line.place, plan.status, request_id, again, liable)
        market.events.append(TradeStruck(market.time, *struck))
    if again is not None:
        market.last_trade_id = again.trade_id
        market.events.append(replace(again, time=market.time))


def _restate(
    market: MarketState,
    contract: Instrument,
    standing: Standing,
    gone: list[Change],
    come: list[Change],
) -> int:
    """Returns the lots gained. Total profit follows from the prices alone, so it stays exact."""
    before = contract.positions.of(standing.account)
    position = replace(before, cost=standing.cost)
    position.realised += standing.cost - before.cost
    for sign, change in money.signed(gone, come):
        position.quantity += sign * change.lots
        position.bought += sign * max(change.lots, 0)
        position.sold -= sign * min(change.lots, 0)
        position.realised -= sign * position.worth(change.lots, change.price)
    contract.positions.restate(position)
    market.events.append(PositionRestated(market.time, replace(position)))
    return position.quantity - before.quantity
