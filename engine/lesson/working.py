"""How far each seat has worked its clients' orders, from events alone."""

from msgspec import Struct, field, msgpack

from engine.account_terms import AccountTerms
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


class Worked(Struct):
    """What the whole market traded while the order was open, and what each seat did for it."""

    order: ClientOrder
    market: Tally = field(default_factory=Tally)
    seats: dict[str, Tally] = field(default_factory=dict)


class ClientWork(Struct, omit_defaults=True):
    """`orders` are by task. `open` has those whose time may not be up, by symbol, oldest first."""

    accounts: dict[str, AccountTerms] = field(default_factory=dict)
    orders: dict[int, Worked] = field(default_factory=dict)
    open: dict[str, list[int]] = field(default_factory=dict)

    def copy(self) -> "ClientWork":
        return msgpack.decode(msgpack.encode(self), type=ClientWork)

    def record(self, event: AccountSet | TaskAssigned) -> None:
        match event:
            case AccountSet(account=account, terms=terms) if terms.for_clients:
                self.accounts[account] = terms
            case AccountSet(account=account):
                self.accounts.pop(account, None)
            case TaskAssigned(task=ClientOrder() as order):
                self.orders[event.task_id] = Worked(order)
                self.open.setdefault(order.symbol, []).append(event.task_id)

    def trade(self, trade: Traded) -> None:
        if not (numbers := self.open.get(trade.symbol)):
            return
        numbers[:] = [each for each in numbers if trade.time <= self.orders[each].order.until]
        orders = [self.orders[each] for each in numbers]
        for worked in orders:
            worked.market.add(trade.quantity, trade.price)
        for account, side in ((trade.buyer, Side.BUY), (trade.seller, Side.SELL)):
            if account in self.accounts:
                self._allot([each for each in orders if each.order.side is side], account, trade)

    def _allot(self, orders: list[Worked], account: str, trade: Traded) -> None:
        """To the oldest order that has room (house rule). Lots beyond them all count for none."""
        terms, left = self.accounts[account], int(trade.quantity)
        for worked in orders:
            if left and worked.order.to.includes(account, terms):
                done = worked.seats.setdefault(seat_of(account, terms), Tally())
                lots = min(left, worked.order.quantity - done.lots)
                done.add(lots, trade.price)
                left -= lots
