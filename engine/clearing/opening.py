"""Starting to clear a market, changing its rules, and the start of its days."""

from collections.abc import Callable
from typing import TypeVar

from engine.clearing.calls import set_deadline_timer
from engine.clearing.corporate import go_ex
from engine.clearing.equity import worth_of
from engine.clearing.exposure import index_exposures
from engine.clearing.records import House, Observations
from engine.clearing.rule_checks import check_rules
from engine.commands import SetClearing
from engine.events import ClearingSet
from engine.rejection import Rejection
from engine.session import check_under_way
from engine.state import MarketState
from engine.steps import Step, StepKind
from engine.terms import RejectCode

C = TypeVar("C")


def set_clearing(market: MarketState, command: SetClearing) -> None:
    """Futures that were open before the first get all their profit as the next variation."""
    check_under_way(market, "has nothing to clear")
    check_rules(market.config, command.rules)
    first = market.house is None
    house = market.house = market.house or House(command.rules, Observations())
    house.rules = command.rules
    market.events.append(ClearingSet(market.time, command.rules))
    if first:
        _write_off_expired(market, house)
    index_exposures(market)
    if first:
        for account in sorted({*market.accounts, *house.accounts}):
            house.record(account).base = worth_of(market, house, account)
        add_incentive_step(market)
    set_deadline_timer(market, house)


def _write_off_expired(market: MarketState, house: House) -> None:
    """A future that had its final settlement earlier today will have no next variation."""
    for future in (each for months in market.futures.values() for each in months):
        if future.last_day == market.day and future.today.settlement is not None:
            for account, position in future.positions.by_account.items():
                house.record(account).marked[future.symbol] = position.realised


def add_incentive_step(market: MarketState) -> None:
    """Just before the settlement, so that the statements have the rebates."""
    for at, step in enumerate(market.steps):
        if step.kind is StepKind.SETTLEMENT:
            market.steps.insert(at, Step(step.time, StepKind.INCENTIVE))
            return


def before_listing(market: MarketState, house: House) -> None:
    house.observed.index, house.observed.closing_trades = [], {}
    go_ex(market, house)


def after_listing(market: MarketState, house: House) -> None:
    for record in house.accounts.values():
        record.marked = {e: paid for e, paid in record.marked.items() if e in market.instruments}
        record.instructions = {
            symbol: told
            for symbol, told in record.instructions.items()
            if symbol in market.instruments
        }
    index_exposures(market)


def cleared(handler: Callable[[MarketState, House, C], None]) -> Callable[[MarketState, C], None]:
    """The handler is given the market's clearing house."""

    def checked(market: MarketState, command: C) -> None:
        check_under_way(market, "takes no such command")
        handler(market, house_of(market), command)

    return checked


def house_of(market: MarketState) -> House:
    if market.house is None:
        raise Rejection(RejectCode.SESSION, "This market is not being cleared.")
    return market.house
