"""When the exchange stops everyone from opening positions in a product, or writing its options."""

from collections import Counter, defaultdict
from collections.abc import Sequence

from engine.clearing.equity import shares_of
from engine.clearing.margin import shares_in
from engine.clearing.outlook import Asked, legs_of, pending, reach
from engine.clearing.records import House
from engine.instrument import Instrument
from engine.rejection import Rejection
from engine.state import MarketState
from engine.terms import RejectCode, Right, Side

UNCOVERED_PERCENT = 10  # of the free float


def check_restrictions(
    market: MarketState, house: House, account: str, asked: Sequence[Asked]
) -> None:
    """An order that is cut down, or that only closes in the restricted contract, passes."""
    added = Counter[tuple[Instrument, Side]]()
    for each in asked:
        added[each.instrument, each.side] += each.lots
    for (instrument, side), lots in (+added).items():
        for contract, count in legs_of(instrument, side.sign * lots):
            rules = house.rules.products.get(contract.product.code)
            if not (rules and rules.restricted and _opens(market, account, asked, contract, count)):
                continue
            code = contract.product.code
            if rules.closing_only:
                raise Rejection(
                    RejectCode.POSITION_LIMIT,
                    f"The exchange allows only closing trades in {code}. {account} holds "
                    f"{contract.positions.of(account).quantity:,} of {contract.symbol}, and with "
                    "this order and those resting it could open a position.",
                )
            if count < 0 and rules.free_float is not None:
                _check_uncovered(market, house, code, rules.free_float)


def uncovered_shares(market: MarketState, house: House, code: str) -> int:
    """Behind every short option in the money, less the calls that their writers' shares cover."""
    stock = market.stocks.get(house.rules.products[code].underlying)
    puts, calls = 0, defaultdict[str, int](int)
    for option in market.instruments.values():
        if (series := option.series) is None or option.product.code != code:
            continue
        way = 1 if series.right is Right.CALL else -1
        if way * ((stock or option.future).mark - series.strike) <= 0:
            continue
        for account, position in option.positions.by_account.items():
            written = max(-position.quantity, 0) * shares_in(option)
            if series.right is Right.CALL:
                calls[account] += written
            else:
                puts += written
    lot = shares_in(market.months_of(market.products[code].family)[0])
    held = {each: max(shares_of(house, each, stock), 0) if stock else 0 for each in calls}
    return puts + sum(max(written - held[each] // lot * lot, 0) for each, written in calls.items())


def _check_uncovered(market: MarketState, house: House, code: str, free_float: int) -> None:
    shares = uncovered_shares(market, house, code)
    if 100 * shares > UNCOVERED_PERCENT * free_float:
        raise Rejection(
            RejectCode.POSITION_LIMIT,
            f"Nobody may write more {code}: the market's uncovered short options in the money are "
            f"for {shares:,} shares, over {UNCOVERED_PERCENT}% of the free float of "
            f"{free_float:,}.",
        )


def _opens(
    market: MarketState, account: str, asked: Sequence[Asked], contract: Instrument, count: int
) -> bool:
    """Whether the account's orders on that side could take it past flat."""
    books = pending(market, [account], contract.family, asked)
    held = contract.positions.of(account).quantity
    low, high = reach(held, (lots.get(contract, 0) for lots in books))
    return (count > 0 and high > 0) or (count < 0 and low < 0)
