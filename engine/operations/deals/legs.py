"""A deal's legs once they have passed their checks, and the checks of an account taking them."""

from collections.abc import Sequence
from math import gcd

from msgspec import Struct

from engine.account_terms import UNDECLARED
from engine.clearing.checks import check_account
from engine.clearing.equity import equity_of
from engine.clearing.fixings import in_ringgit
from engine.clearing.margin import need_of
from engine.clearing.opening import house_of
from engine.clearing.outlook import Asked, only_reduces
from engine.instrument import Instrument, Leg
from engine.options.valuation import mark_of
from engine.rejection import Rejection
from engine.spreads.spread import make_spread
from engine.state import MarketState
from engine.terms import Kind, RejectCode, Side
from engine.values import Price, money_of, show_money
from engine.venues.securities.short_selling import check_holds

FAILS = {
    RejectCode.CREDIT: "lacks the credit for it",
    RejectCode.POSITION_LIMIT: "would pass a position limit",
    RejectCode.BROKER_LIMIT: "would pass a limit of its broker's",
    RejectCode.ACCOUNT_STOPPED: "is stopped",
    RejectCode.SHORT_SALE: "lacks the shares to sell",
}


class Agreed(Struct, frozen=True):
    """`side` is that of whoever is meant: the asker's, until it is `turned`."""

    contract: Instrument
    side: Side
    lots: int
    price: Price

    @property
    def turned(self) -> "Agreed":
        return Agreed(self.contract, self.side.other, self.lots, self.price)

    def __str__(self) -> str:
        contract = self.contract
        return f"{self.side}s {self.lots:,} {contract.symbol} at {contract.show(self.price)}"


def check_taker(market: MarketState, account: str, legs: Sequence[Agreed]) -> None:
    """As for an order: shares to sell, credit, position limits and the broker's own limits."""
    first, house = legs[0], house_of(market)
    if first.contract.stock is not None and first.side is Side.SELL:
        check_holds(market, first.contract, account, first.lots)
    asked = [_as_one_order(legs)]
    check_account(market, house, account, asked)
    unchecked = market.accounts.get(account, UNDECLARED).cash is None
    if unchecked or first.contract.kind is not Kind.FUTURE or only_reduces(market, account, asked):
        return
    worse = sum(e.side.sign * e.lots * (e.price - mark_of(market, e.contract)) for e in legs)
    product = first.contract.product
    loss = in_ringgit(house, product.currency, money_of(max(worse, 0), product.point_value))
    need, equity = need_of(market, house, account, asked), equity_of(market, house, account)
    if need + loss > equity:
        raise Rejection(
            RejectCode.CREDIT,
            f"At this price {account} would lose {show_money(loss)} against the market at once, "
            f"and need {show_money(need)} of margin. Its equity is {show_money(equity)}.",
        )


def discreet(rejection: Rejection, account: str) -> Rejection:
    """An account's failed check, in words that another may read."""
    return Rejection(rejection.code, f"{account} {FAILS.get(rejection.code, 'fails its checks')}.")


def _as_one_order(legs: Sequence[Agreed]) -> Asked:
    """A strategy's legs trade together or not at all, so they offset as a spread's do."""
    first = legs[0]
    if len(legs) == 1:
        return Asked(first.contract, first.side, first.lots, first.price)
    lots = gcd(*(each.lots for each in legs))
    ratios = [Leg(each.contract, each.side.sign * each.lots // lots) for each in legs]
    return Asked(make_spread("", Kind.STRATEGY, "", ratios), Side.BUY, lots, Price(0))
