"""How far each seat has worked its clients' orders, from events alone, by the marks' rules."""

from collections.abc import Callable, Mapping

from msgspec import Struct, field, msgpack
from msgspec.structs import replace

from engine.account_terms import UNDECLARED, AccountTerms
from engine.events import (
    AccountSet,
    ContractListed,
    LegTrade,
    TaskAssigned,
    Traded,
    TradeMoved,
    TradeStruck,
)
from engine.lesson.records import ClientOrder, seat_of
from engine.terms import APART, Side, TradeKind
from engine.times import Time
from engine.values import Price, divide


class Tally(Struct):
    """`value` is the sum of price × lots."""

    lots: int = 0
    value: int = 0

    @property
    def average(self) -> Price | None:
        return Price(divide(self.value, self.lots)) if self.lots else None

    def add(self, lots: int, price: Price) -> None:
        self.lots += lots
        self.value += lots * price


class Share(Struct):
    """One seat's. Lots `beyond` the limit use the order up.

    `traded` is what its VWAP leaves out: its own trades, and any from before it could begin.
    """

    done: Tally = field(default_factory=Tally)
    beyond: int = 0
    traded: Tally = field(default_factory=Tally)


class Worked(Struct):
    """`market` is all that traded while the order was open."""

    order: ClientOrder
    market: Tally = field(default_factory=Tally)
    seats: dict[str, Share] = field(default_factory=dict)
    since: int = 0

    def of(self, seat: str) -> Share:
        return self.seats.get(seat) or Share()

    def left(self, seat: str) -> int:
        share = self.of(seat)
        return self.order.quantity - share.done.lots - share.beyond

    def vwap(self, seat: str) -> Price | None:
        """Of everybody else's trades, or a large order would be its own benchmark."""
        own = self.of(seat).traded
        return Tally(self.market.lots - own.lots, self.market.value - own.value).average


class WorkedOrders(Struct, omit_defaults=True):
    """`orders` are by task. `open` has those whose time may not be up, by symbol, oldest first."""

    accounts: dict[str, AccountTerms] = field(default_factory=dict)
    orders: dict[int, Worked] = field(default_factory=dict)
    open: dict[str, list[int]] = field(default_factory=dict)

    def copy(self) -> "WorkedOrders":
        return msgpack.decode(msgpack.encode(self), type=WorkedOrders)

    def record(self, event: AccountSet | TaskAssigned) -> None:
        match event:
            case AccountSet():
                if event.terms.for_clients and event.account not in self.accounts:
                    self._begin(seat_of(event.account, event.terms), event.time)
                self.accounts[event.account] = event.terms
            case TaskAssigned(task=ClientOrder() as order):
                self.orders[event.task_id] = Worked(order, since=event.time)
                self.open.setdefault(order.symbol, []).append(event.task_id)

    def trade(self, trade: Traded, contracts: Mapping[str, ContractListed]) -> None:
        """One that is entered again was counted when the first was struck out."""
        if self.open and trade.kind is not TradeKind.ADJUSTED:
            self._count(trade, contracts, lambda symbol: self._open_in(symbol, trade.time), 1)

    def correct(
        self, event: TradeStruck | TradeMoved, contracts: Mapping[str, ContractListed]
    ) -> None:
        """In the orders that were open when the trade was made, though their time is up."""
        trade = event.trade
        then = [e for e in self.orders.values() if e.since <= trade.time <= e.order.until]
        again = event.replacement if isinstance(event, TradeStruck) else event.moved
        for sign, each in ((-1, trade), (1, again)):
            if each is not None:
                self._count(
                    each, contracts, lambda s: [e for e in then if e.order.symbol == s], sign
                )

    def _count(
        self,
        trade: Traded,
        contracts: Mapping[str, ContractListed],
        open_in: Callable[[str], list[Worked]],
        sign: int,
    ) -> None:
        """A spread's legs and an odd lot fill an order too, but are no part of its VWAP."""
        seats = [self._seat(trade.buyer), self._seat(trade.seller)]
        if seats[0] == seats[1] and ":" not in seats[0]:  # a bot is nobody's seat
            return  # a trade between one's own accounts counts for nothing
        in_vwap = trade.kind not in APART and trade.kind is not TradeKind.MARRIED
        lots, count = sign * trade.quantity, self._allot if sign > 0 else self._take_back
        for worked in open_in(trade.symbol) if in_vwap else ():
            worked.market.add(lots, trade.price)
            for seat in seats:
                worked.seats.setdefault(seat, Share()).traded.add(lots, trade.price)
        for leg in trade.legs or (LegTrade(trade.symbol, trade.price, trade.quantity),):
            orders = open_in(contracts[leg.symbol].held_in or leg.symbol)
            bought = Side.BUY if leg.lots > 0 else Side.SELL
            for account, side in ((trade.buyer, bought), (trade.seller, bought.other)):
                if self.accounts.get(account, UNDECLARED).for_clients:
                    count([each for each in orders if each.order.side is side], account, leg)

    def _seat(self, account: str) -> str:
        return seat_of(account, self.accounts.get(account, UNDECLARED))

    def _open_in(self, symbol: str, now: Time) -> list[Worked]:
        numbers = [e for e in self.open.pop(symbol, ()) if now <= self.orders[e].order.until]
        if numbers:
            self.open[symbol] = numbers
        return [self.orders[each] for each in numbers]

    def _begin(self, seat: str, now: Time) -> None:
        for symbol in list(self.open):
            for worked in self._open_in(symbol, now):
                worked.seats.setdefault(seat, Share()).traded = replace(worked.market)

    def _allot(self, orders: list[Worked], account: str, fill: LegTrade) -> None:
        """To the oldest order whose limit it suits, and then to any with room (house rule)."""
        terms, left = self.accounts[account], abs(fill.lots)
        seat = seat_of(account, terms)
        for worked in sorted(orders, key=lambda each: not each.order.allows(fill.price)):
            if worked.order.to.includes(account, terms) and (lots := min(left, worked.left(seat))):
                share, left = worked.seats.setdefault(seat, Share()), left - lots
                if worked.order.allows(fill.price):
                    share.done.add(lots, fill.price)
                else:
                    share.beyond += lots

    def _take_back(self, orders: list[Worked], account: str, fill: LegTrade) -> None:
        """In the order that they were given out, since no fill is remembered."""
        left, seat = abs(fill.lots), self._seat(account)
        for worked in sorted(orders, key=lambda each: not each.order.allows(fill.price)):
            share, allowed = worked.of(seat), worked.order.allows(fill.price)
            lots = min(left, share.done.lots if allowed else share.beyond)
            left -= lots
            if allowed:
                share.done.add(-lots, fill.price)
            else:
                share.beyond -= lots
