"""The checks of an account that come after the venue's checks of its order."""

from collections.abc import Sequence

from engine.account_terms import UNDECLARED
from engine.book.order import Order
from engine.clearing.broker_limits import check_broker_limits
from engine.clearing.credit import check_credit, surely_has_credit
from engine.clearing.outlook import Asked, only_reduces
from engine.clearing.position_limits import check_position_limits, owner_of
from engine.clearing.records import House
from engine.clearing.restrictions import check_restrictions
from engine.instrument import Instrument
from engine.rejection import Rejection
from engine.state import MarketState
from engine.terms import RejectCode


def admit_order(
    market: MarketState, instrument: Instrument, order: Order, old: Order | None = None
) -> None:
    """`old` is the order that it would replace. The venue must have admitted it already."""
    if (house := market.house) is None:
        return
    account, exposures = order.account, market.exposures
    terms = market.accounts.get(account, UNDECLARED)
    # The short way, for an outright order that is far from every limit.
    exposure, key = exposures.by_account[account], (terms.owner or account, instrument.family)
    room = exposures.room.get(key, 0) - order.remaining
    if (
        (room >= 0 or instrument.stock is not None)
        and not (instrument.legs or terms.stopped or terms.limits)
        and (terms.cash is None or surely_has_credit(market, house, exposure, instrument, order))
    ):
        exposures.room[key] = room
        if instrument not in exposure.contracts:
            exposure.add(market, instrument)
        return
    replaced = [Asked.of(instrument, old, -1)] if old and old.account == account else []
    admit_orders(market, account, [Asked.of(instrument, order), *replaced])


def admit_orders(market: MarketState, account: str, asked: Sequence[Asked]) -> None:
    """All together, as the sides of a mass quote are."""
    if (house := market.house) is None:
        return
    for each in asked:  # it is worked out again if the position limits are reached
        market.exposures.room.pop((owner_of(market, account), each.instrument.family), None)
    check_account(market, house, account, asked)
    for each in asked:
        market.exposures.by_account[account].add(market, each.instrument)


def check_account(market: MarketState, house: House, account: str, asked: Sequence[Asked]) -> None:
    """Raises `Rejection`. An order that can only reduce a position fails for no limit."""
    terms = market.accounts.get(account, UNDECLARED)
    if any(each.lots > 0 for each in asked):
        check_not_stopped(market, account)
    try:
        if terms.cash is not None:
            check_credit(market, house, account, asked)
        check_position_limits(market, house, account, asked)
        check_restrictions(market, house, account, asked)
        if terms.limits is not None:
            check_broker_limits(market, house, account, terms.limits, asked)
    except Rejection:
        if not only_reduces(market, account, asked):
            raise


def check_not_stopped(market: MarketState, account: str) -> None:
    if (terms := market.accounts.get(account, UNDECLARED)).stopped:
        detail = terms.say_stopped(f"has stopped {account}, so it can send no orders")
        raise Rejection(RejectCode.ACCOUNT_STOPPED, detail)
