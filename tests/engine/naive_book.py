"""A list of orders that is sorted whenever it is read, for the naive stock and the naive EF3."""

from collections import Counter
from dataclasses import dataclass
from itertools import count

DAY = 86_400_000
SIGN = {"buy": 1, "sell": -1}
OTHER = {"buy": "sell", "sell": "buy"}


def at(hour, minute=0):
    return (60 * hour + minute) * 60_000


class Refused(Exception):
    pass


def need(holds, code):
    if not holds:
        raise Refused(code)


@dataclass(eq=False)
class Entry:
    id: int
    account: str
    symbol: str
    side: str
    price: int | None
    quantity: int
    left: int
    validity: str
    expires_on: object = None
    since: int = 0
    short: bool = False
    active: bool = True


class NaiveBook:
    """A subclass has a method for each command, its `moments` that matter, and `tick`."""

    def __init__(self, time):
        self.time, self.orders, self.trades, self.held = time, [], [], Counter()
        self.ids, self.turns, self.phase, self.last = count(1), count(1), "closed", None

    def apply(self, command):
        """Returns the reject code, if there is one."""
        while due := [each for each in self.moments() if self.time < each <= command.time]:
            self.time = min(due)
            self.tick()
        self.time = command.time
        try:
            getattr(self, type(command).__name__, lambda _: None)(command)
        except Refused as refused:
            return refused.args[0]
        return None

    def queue(self, symbol, side):
        found = (o for o in self.orders if (o.symbol, o.side, o.active) == (symbol, side, True))
        return sorted(
            found, key=lambda o: (o.price is not None, -SIGN[side] * (o.price or 0), o.since)
        )

    def sides(self, symbol):
        return [[(o.price, o.left) for o in self.queue(symbol, side)] for side in SIGN]

    def best_limit(self, symbol, side):
        return next((o.price for o in self.queue(symbol, side) if o.price is not None), None)

    def own(self, command):
        found = [o for o in self.orders if (o.id, o.account) == (command.order_id, command.account)]
        need(found, "unknown_order")
        return found[0]

    def drop(self, unwanted):
        self.orders = [order for order in self.orders if not unwanted(order)]

    def fill(self, orders, lots):
        for order in orders:
            order.left -= lots
        self.drop(lambda order: not order.left)

    def trade(self, one, other, price):
        buy, sell = (one, other) if one.side == "buy" else (other, one)
        lots = min(buy.left, sell.left)
        self.fill((buy, sell), lots)
        self.trades.append((self.time, buy.id, sell.id, lots, price))
        self.held[buy.account] += lots
        self.held[sell.account] -= lots
        self.last = price
        return lots

    def cross(self, symbol, price, volume):
        while volume:
            volume -= self.trade(self.queue(symbol, "buy")[0], self.queue(symbol, "sell")[0], price)

    def reachable(self, order):
        return [
            each
            for each in self.queue(order.symbol, OTHER[order.side])
            if None in (each.price, order.price)
            or SIGN[order.side] * (order.price - each.price) >= 0
        ]
