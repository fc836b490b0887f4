"""The little that putting a trade right needs to know of the past."""

from collections.abc import Collection, Iterable, Iterator, Sequence
from datetime import date
from typing import Protocol

from msgspec import Struct

from engine import events as ev
from engine.blotter import BlotterSnapshot
from engine.clearing.records import Rebate
from engine.operations.errors.evidence import Line
from engine.products.stocks import BUYING_IN, ODD_LOT
from engine.terms import APART, Side, TradeKind
from engine.values import NO_ORDER, Money, OrderId, Price

PRICED = frozenset(TradeKind) - APART
Transfer = ev.SharesGranted | ev.PositionMoved | ev.PositionAdjusted | ev.ContractAdjusted
_Arrival = ev.OrderPlaced | ev.OrderAmended | ev.OrderActivated | ev.StopElected


class Print(Struct, frozen=True, order=True):
    """A price on the tape."""

    place: int
    price: Price
    quantity: int


class Span(Struct, frozen=True):
    first: Print
    last: Print
    high: Price
    low: Price


class Change(Struct, frozen=True, gc=False):
    """Lots that a position gained, or if negative lost. Only a trade's has a `place` and a `key`.

    A corporate action adds a `cost`, or changes the point value from the first of `sizes`.
    """

    time: int
    lots: int
    price: Price = Price(0)
    place: int = 0
    key: OrderId = NO_ORDER
    cost: int | None = None
    sizes: tuple[Money, Money] | None = None


class Past(Protocol):
    """Trades that were struck out are in no price and no change. Times run to just before `end`."""

    def line(self, number: int) -> Line | None: ...

    def calendar_fill(self, number: int) -> ev.SpreadFilled | None:
        """If the trade is one of the two that filled a calendar order."""

    def first_of_order(self, number: int) -> int:
        """As `first_of_sweep` finds it, for a trade that was made in the book."""

    def listing(self, symbol: str) -> ev.ContractListed: ...

    def latest(self, symbol: str, start: int, end: int, before: int) -> Print | None:
        """The last price with a place before that one."""

    def span(
        self, symbol: str, start: int, end: int, without: int, kinds: Collection[TradeKind]
    ) -> Span | None:
        """Of the prices in every place but one."""

    def settlement_before(self, symbol: str, day: date) -> Price | None: ...

    def run_up(self, number: int) -> tuple[BlotterSnapshot, Iterable[ev.Event]]:
        """A blotter from some time before a trade, and the events from then to at least it."""

    def changes(self, account: str, symbol: str) -> Iterator[Change]:
        """Newest first."""

    def rebate(self, account: str, symbol: str, day: date) -> Rebate | None:
        """As that day's statement has it."""

    def claim_paid(self, account: str, number: int) -> bool: ...


def changes_of(line: Line) -> Iterator[tuple[str, str, Change]]:
    """Each with its account and the symbol that it is held under, as they were booked."""
    trade = line.trade
    buyer = (trade.buyer, share_key(trade.buy_order, line.place, Side.BUY))
    seller = (trade.seller, share_key(trade.sell_order, line.place, Side.SELL))
    for leg in trade.legs or (ev.LegTrade(trade.symbol, trade.price, trade.quantity),):
        long, short = (buyer, seller) if leg.lots > 0 else (seller, buyer)
        for (account, key), lots in ((long, abs(leg.lots)), (short, -abs(leg.lots))):
            change = Change(trade.time, lots, leg.price, line.place, key)
            yield account, leg.symbol.removesuffix(ODD_LOT).removesuffix(BUYING_IN), change


def share_key(order: int, place: int, side: Side) -> OrderId:
    """What a side's shares are charged under: its order, or minus the number of its fill."""
    return OrderId(order or -2 * place - (side is Side.SELL))


def change_by(event: Transfer, point_value: Money) -> Change:
    """`point_value` is the contract's before the event."""
    match event:
        case ev.SharesGranted():
            return Change(event.time, event.shares, event.price)
        case ev.PositionMoved():
            return Change(event.time, event.lots, event.price)
        case ev.PositionAdjusted():
            return Change(event.time, event.lots, cost=event.cost)
    return Change(event.time, 0, sizes=(point_value, event.point_value))


def first_of_sweep(events: Sequence[ev.Event], at: int) -> int:
    """The first trade that the incoming order made as it arrived, given where one of them is."""
    trade = events[at]
    assert isinstance(trade, ev.Traded)
    first, order = (
        trade.trade_id,
        trade.buy_order if trade.aggressor is Side.BUY else trade.sell_order,
    )
    for event in (events[each] for each in range(at, -1, -1)) if trade.aggressor else ():
        if event.time != trade.time or (isinstance(event, _Arrival) and event.order_id == order):
            break
        if isinstance(event, ev.Traded) and order in (event.buy_order, event.sell_order):
            first = event.trade_id
    return first


def span_of(prints: Collection[Print]) -> Span | None:
    prices = [each.price for each in prints]
    return Span(min(prints), max(prints), max(prices), min(prices)) if prints else None


def joined(*spans: Span | None) -> Span | None:
    if not (found := [each for each in spans if each is not None]):
        return None
    first, last = min(each.first for each in found), max(each.last for each in found)
    return Span(first, last, max(each.high for each in found), min(each.low for each in found))
