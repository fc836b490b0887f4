"""Making margin calls, and lifting those that are met."""

from collections.abc import Iterable, Iterator

from engine.account_terms import UNDECLARED
from engine.clearing.equity import equity_of
from engine.clearing.margin import margin_of
from engine.clearing.outlook import Asked, closable, only_reduces
from engine.clearing.records import House, MarginCall
from engine.commands import CallMargins, Command, DealerCommand
from engine.events import MarginCalled, MarginCallMet, Traded
from engine.instrument import Instrument
from engine.products.stocks import STOCKS
from engine.state import MarketState
from engine.steps import StepKind
from engine.terms import CancelReason, Kind, Phase
from engine.times import MINUTE, Time, on
from engine.values import Money, show_money

CLEARING = "clearing"  # the name of its timer, and what stands for that timer's venue
TRY_AGAIN_IN = MINUTE


def shortfall(market: MarketState, house: House, account: str) -> int:
    """An account whose credit is not checked has none."""
    if market.accounts.get(account, UNDECLARED).cash is None:
        return 0
    return margin_of(market, house, account) - equity_of(market, house, account)


def make_calls(market: MarketState, house: House, command: CallMargins | None = None) -> None:
    """A call that still stands gets the new amount, and keeps its deadline."""
    called = set()
    for account in sorted(house.accounts):
        if (short := shortfall(market, house, account)) <= 0:
            _lift(market, house, account)
            continue
        old = house.calls.get(account)
        deadline = old.deadline if old else _deadline(market, house, account)
        call = house.calls[account] = MarginCall(Money(short), market.time, deadline)
        market.events.append(MarginCalled(market.time, account, call))
        called.add(account)
    _cancel_what_could_add(market, house, called)
    set_deadline_timer(market, house)


def review_calls(market: MarketState, house: House, command: Command) -> None:
    """After a dealer's command only the accounts that it touched are looked at, else all."""
    accounts: Iterable[str] = house.calls
    if isinstance(command, DealerCommand):
        traded = {each.symbol for each in market.events if isinstance(each, Traded)}
        accounts = {command.account, *_revalued(market, house, traded)}
    lift_if_met(market, house, accounts)


def _revalued(market: MarketState, house: House, traded: set[str]) -> Iterator[str]:
    """The called accounts that deal in what traded. A stock's price reaches other families too."""
    for family in {
        market.instruments[symbol].family for symbol in traded if symbol in market.instruments
    }:
        for account in house.calls:
            if family == STOCKS.code or family in market.exposures.by_account[account].families:
                yield account


def lift_if_met(market: MarketState, house: House, accounts: Iterable[str]) -> None:
    for account in sorted(house.calls.keys() & accounts):
        if shortfall(market, house, account) <= 0:
            _lift(market, house, account)


def positions_of(market: MarketState, account: str) -> list[Instrument]:
    """Where it has a position, by symbol."""
    contracts = market.exposures.by_account[account].of_kind(Kind.FUTURE, Kind.OPTION, Kind.STOCK)
    held = (each for each in contracts if abs(closable(market, account, each)) >= each.lot)
    return sorted(held, key=lambda each: each.symbol)


def set_deadline_timer(market: MarketState, house: House) -> None:
    """Past its deadline, an account is tried each minute, or if nothing trades at the next step."""
    times = []
    for account, call in house.calls.items() if market.steps else ():
        if call.deadline > market.time:
            times.append(call.deadline)
        elif house.rules.close_out and (held := positions_of(market, account)):
            trading = any(each.phase is Phase.OPEN for each in held)
            times.append(Time(market.time + TRY_AGAIN_IN) if trading else market.steps[0].time)
    market.set_timer(CLEARING, min(times, default=None), CLEARING)


def _lift(market: MarketState, house: House, account: str) -> None:
    if house.calls.pop(account, None) is not None:
        market.events.append(MarginCallMet(market.time, account))


def _deadline(market: MarketState, house: House, account: str) -> Time:
    """Counted from when all that it holds has opened, so that it can trade out of any of it."""
    products = [each.product for each in positions_of(market, account)] or market.timetabled[:1]
    settled = not any(step.kind is StepKind.SETTLEMENT for step in market.steps)
    settled |= market.day in market.interventions.holidays
    day = market.calendar.after(market.day) if settled else market.day
    opening = on(day, max(each.hours.morning_open for each in products))
    return Time(max(opening, market.time) + house.rules.call_minutes * MINUTE)


def _cancel_what_could_add(market: MarketState, house: House, called: set[str]) -> None:
    """The newest first, so that the oldest of those that reduce can stay."""
    orders = [each for each in market.orders.values() if each.account in called]
    for order in sorted(orders, key=lambda each: -each.id):
        instrument = market.instruments[order.symbol]
        again = [Asked.of(instrument, order), Asked.of(instrument, order, -1)]
        if order.id not in instrument.inactive and not only_reduces(market, order.account, again):
            amount = show_money(house.calls[order.account].amount)
            detail = f"The account has a margin call for {amount}, so it can only reduce positions."
            market.withdraw(order, CancelReason.MARGIN_CALL, detail)
