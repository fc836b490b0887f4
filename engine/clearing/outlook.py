"""What accounts hold in a family of products, and would hold if their resting orders filled."""

from collections import Counter
from collections.abc import Iterable, Iterator, Sequence

from msgspec import Struct

from engine.book.order import Order
from engine.clearing.equity import shares_of
from engine.instrument import Instrument
from engine.state import MarketState
from engine.terms import SIDE_BOARDS, Side
from engine.values import PRICE_SCALE, Price, divide


class Asked(Struct, frozen=True):
    """Lots that a command would add to the book, or if negative take off it."""

    instrument: Instrument
    side: Side
    lots: int
    price: Price

    @classmethod
    def of(cls, instrument: Instrument, order: Order, sign: int = 1) -> "Asked":
        return cls(instrument, order.side, sign * order.remaining, order.price)


def legs_of(instrument: Instrument, lots: int) -> Iterator[tuple[Instrument, int]]:
    """The contracts that a purchase of so many lots trades. Negative is a sale."""
    if not instrument.legs:
        yield instrument, lots
    for leg in instrument.legs:
        yield leg.contract, leg.ratio * lots
    if (cover := instrument.cover) is not None:
        yield cover.contract, divide(cover.delta * lots, PRICE_SCALE)


def involved(market: MarketState, account: str, family: str) -> Sequence[Instrument]:
    exposure = market.exposures.by_account.get(account)
    return exposure.families.get(family, ()) if exposure else ()


def held(market: MarketState, accounts: Iterable[str], family: str) -> Counter[Instrument]:
    lots = Counter[Instrument]()
    for account in accounts:
        for contract in involved(market, account, family):
            position = contract.positions.by_account.get(account)
            if position and position.quantity and contract.kind not in SIDE_BOARDS:
                lots[contract] += position.quantity
    return lots


def resting(
    market: MarketState, accounts: Iterable[str], family: str, asked: Iterable[Asked] = ()
) -> Counter[tuple[Instrument, Side]]:
    """Lots on each side of each book, stops included. It never looks at single orders."""
    lots = Counter[tuple[Instrument, Side]]()
    for account in accounts:
        for instrument in involved(market, account, family):
            for side, book in instrument.sides.items():
                if owned := book.owned.get(account):
                    lots[instrument, side] += owned
    for each in asked:
        if each.instrument.family == family:
            lots[each.instrument, each.side] += each.lots
    return lots


def pending(
    market: MarketState, accounts: Iterable[str], family: str, asked: Iterable[Asked] = ()
) -> list[dict[Instrument, int]]:
    """For each side of each book, the contracts that its resting orders would buy or sell."""
    books = resting(market, accounts, family, asked).items()
    return [dict(legs_of(book, side.sign * lots)) for (book, side), lots in books if lots]


def reach(start: int, changes: Iterable[int]) -> tuple[int, int]:
    """The lowest and the highest that a figure can become, if any of the changes may happen."""
    listed = list(changes)
    return start + sum(n for n in listed if n < 0), start + sum(n for n in listed if n > 0)


def goes_past(limit: int, before: tuple[int, int], after: tuple[int, int]) -> int | None:
    """The end of a reach that an order takes past a limit, or further past it."""
    ends = zip((-1, 1), before, after, strict=True)
    return next((new for way, old, new in ends if way * new > max(limit, way * old)), None)


def closable(market: MarketState, account: str, contract: Instrument) -> int:
    """The position that an order can close.

    Shares that an exercise has still to give are sold already, and those that it has still to take
    close a short position but can't be sold yet.
    """
    lots = contract.positions.of(account).quantity
    if contract.stock is None or market.house is None:
        return lots
    net = shares_of(market.house, account, market.stocks[contract.positions.symbol])
    return min(net, max(lots, 0))


def only_reduces(market: MarketState, account: str, asked: Sequence[Asked]) -> bool:
    """Whether each contract that is asked for stays at or short of flat, whatever else fills."""
    for family in {each.instrument.family for each in asked}:
        wanted = Counter[tuple[str, int]]()
        for (instrument, side), lots in resting(market, [account], family, asked).items():
            for contract, count in legs_of(instrument, side.sign * lots):
                wanted[contract.positions.symbol, 1 if count > 0 else -1] += abs(count)
        for each in (each for each in asked if each.lots > 0 and each.instrument.family == family):
            for contract, count in legs_of(each.instrument, each.side.sign * each.lots):
                way, position = 1 if count > 0 else -1, closable(market, account, contract)
                if count and wanted[contract.positions.symbol, way] > -way * position:
                    return False
    return True
