"""How far each seat has worked its clients' orders, from events alone, by the marks' rules."""

from msgspec import Struct, field, msgpack

from engine.account_terms import UNDECLARED, AccountTerms
from engine.events import AccountSet, TaskAssigned, Traded
from engine.lesson.records import ClientOrder, seat_of
from engine.terms import Side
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
    """One seat's. Lots `beyond` the limit use the order up. `traded` is in any of its accounts."""

    done: Tally = field(default_factory=Tally)
    beyond: int = 0
    traded: Tally = field(default_factory=Tally)


class Worked(Struct):
    """`market` is all that traded while the order was open."""

    order: ClientOrder
    market: Tally = field(default_factory=Tally)
    seats: dict[str, Share] = field(default_factory=dict)

    def of(self, seat: str) -> Share:
        return self.seats.get(seat) or Share()

    def left(self, seat: str) -> int:
        share = self.of(seat)
        return self.order.quantity - share.done.lots - share.beyond

    def vwap(self, seat: str) -> Price | None:
        """Of everybody else's trades, or a large order would be its own benchmark."""
        own = self.of(seat).traded
        return Tally(self.market.lots - own.lots, self.market.value - own.value).average

    def breaks_limit(self, price: Price) -> bool:
        return (
            self.order.limit is not None and self.order.side.sign * (price - self.order.limit) > 0
        )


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
                self.accounts[event.account] = event.terms
            case TaskAssigned(task=ClientOrder() as order):
                self.orders[event.task_id] = Worked(order)
                self.open.setdefault(order.symbol, []).append(event.task_id)

    def trade(self, trade: Traded) -> None:
        if not (numbers := self.open.get(trade.symbol)):
            return
        numbers[:] = [each for each in numbers if trade.time <= self.orders[each].order.until]
        orders = [self.orders[each] for each in numbers]
        parties = {Side.BUY: trade.buyer, Side.SELL: trade.seller}
        seats = [seat_of(each, self.accounts.get(each, UNDECLARED)) for each in parties.values()]
        for worked in orders if seats[0] != seats[1] else ():
            worked.market.add(trade.quantity, trade.price)
            for seat in seats:
                worked.seats.setdefault(seat, Share()).traded.add(trade.quantity, trade.price)
        for side, account in parties.items():
            if self.accounts.get(account, UNDECLARED).for_clients:
                self._allot([each for each in orders if each.order.side is side], account, trade)

    def _allot(self, orders: list[Worked], account: str, trade: Traded) -> None:
        """To the oldest order whose limit it suits, and then to any with room (house rule)."""
        terms, left = self.accounts[account], int(trade.quantity)
        seat = seat_of(account, terms)
        for worked in sorted(orders, key=lambda each: each.breaks_limit(trade.price)):
            if worked.order.to.includes(account, terms) and (lots := min(left, worked.left(seat))):
                share, left = worked.seats.setdefault(seat, Share()), left - lots
                if worked.breaks_limit(trade.price):
                    share.beyond += lots
                else:
                    share.done.add(lots, trade.price)
