"""The credit check."""

from collections.abc import Sequence

from engine.book.order import Order
from engine.clearing.equity import equity_of
from engine.clearing.exposure import Exposure
from engine.clearing.margin import margin_of, need_of
from engine.clearing.outlook import Asked
from engine.clearing.records import House
from engine.clearing.rules import HOME_CURRENCY
from engine.instrument import Instrument
from engine.rejection import Rejection
from engine.state import MarketState
from engine.terms import BUY, RejectCode
from engine.values import PRICE_SCALE, show_money


def check_credit(market: MarketState, house: House, account: str, asked: Sequence[Asked]) -> None:
    equity = equity_of(market, house, account)
    if account in house.calls and equity < (margin := margin_of(market, house, account)):
        raise Rejection(
            RejectCode.CREDIT,
            f"{account} has a margin call, so it can only reduce its positions: its equity, "
            f"{show_money(equity)}, is {show_money(margin - equity)} short of its margin.",
        )
    if (need := need_of(market, house, account, asked)) > equity:
        raise Rejection(
            RejectCode.CREDIT,
            f"With this order {account} would need {show_money(need)} for margin, premiums and "
            f"purchases, resting orders included. Its equity is {show_money(equity)}, which is "
            f"{show_money(need - equity)} short.",
        )


def surely_has_credit(
    market: MarketState, house: House, exposure: Exposure, instrument: Instrument, order: Order
) -> bool:
    """Whether a futures dealer would pass even if no month offset another.

    It spares most futures orders the 16 scenarios. A no means only that the full check decides.
    """
    account = order.account
    if exposure.plain is None or instrument not in exposure.contracts or house.deliveries:
        return False
    cash = market.cash.get(account)
    if cash is None or len(cash) > 1 or HOME_CURRENCY not in cash or account in house.calls:
        return False
    record = house.accounts[account]
    free = cash[HOME_CURRENCY] + record.unsettled
    for future, most in exposure.plain:
        long, short = future.bids.owned[account], future.asks.owned[account]
        if future is instrument:
            if order.side is BUY:
                long += order.remaining
            else:
                short += order.remaining
        if (held := future.positions.by_account.get(account)) is not None:
            lots = held.quantity
            long, short = long + lots, short - lots
            worth = lots * future.mark * held.point_value // PRICE_SCALE
            free += held.realised + worth - held.cost - record.marked.get(future.symbol, 0)
        free -= most * (long if long > short else short)
    return free >= 0
