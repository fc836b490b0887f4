"""Implied prices the slow way: one lot at a time, straight from the rulebook's table."""

from itertools import combinations
from types import SimpleNamespace

# What is implied, and from what. The last column is whether the second price is added.
TABLE = {
    ("spread", "buy"): (("near", "buy"), ("far", "sell"), False),
    ("spread", "sell"): (("near", "sell"), ("far", "buy"), False),
    ("near", "buy"): (("spread", "buy"), ("far", "buy"), True),
    ("near", "sell"): (("spread", "sell"), ("far", "sell"), True),
    ("far", "buy"): (("near", "buy"), ("spread", "sell"), False),
    ("far", "sell"): (("near", "sell"), ("spread", "buy"), False),
}


class NaiveBooks:
    """A copy of a product's books, to use up. Without `hidden`, only what is displayed is there."""

    def __init__(self, market, hidden=True):
        self.market, self.queues = market, {}
        for symbol, instrument in market.instruments.items():
            for side, book in instrument.sides.items():
                self.queues[symbol, side] = [
                    SimpleNamespace(
                        id=order.id,
                        account=order.account,
                        price=order.price,
                        shown=order.shown,
                        left=order.remaining if hidden else order.shown,
                        display=order.display,
                    )
                    for order in book.orders()
                ]

    def triangles(self):
        """Earlier months first."""
        for near, far in combinations(self.market.months_of("FKLI"), 2):
            if near.phase == far.phase == "open":
                corners = (near.symbol, far.symbol, f"{near.symbol}-{far.symbol}")
                yield dict(zip(("near", "far", "spread"), corners, strict=True))

    def implied(self, symbol, side):
        """Each triangle's price, the queues that make it, and the orders that would be met."""
        limits = self.market.instrument(symbol).limits
        for corners in self.triangles():
            for corner in (name for name in corners if corners[name] == symbol):
                *sources, added = TABLE[corner, side]
                queues = [self.queues.get((corners[name], of), []) for name, of in sources]
                if all(queues):
                    first, second = queues[0][0], queues[1][0]
                    price = first.price + second.price if added else first.price - second.price
                    allowed = limits.lower <= price <= limits.upper if limits else price > 0
                    met = {"spread": [first, second], "near": [first], "far": [second]}[corner]
                    if allowed or corner == "spread":
                        yield price, queues, met

    def lots(self, symbol, side, real=True):
        """Uses up a side, best first: each lot's price, and the orders that it would meet."""
        while True:
            queue = self.queues.get((symbol, side)) if real else None
            offers = [(queue[0].price, [queue], [queue[0]])] if queue else []
            offers += self.implied(symbol, side)
            if not offers:
                return
            price, queues, met = (max if side == "buy" else min)(offers, key=lambda each: each[0])
            yield price, met
            for each in queues:
                self.take_one(each)

    @staticmethod
    def take_one(queue):
        order = queue[0]
        order.left, order.shown = order.left - 1, order.shown - 1
        if not order.shown:
            del queue[0]
            if order.left:
                order.shown = min(order.display, order.left)
                queue.insert(sum(each.price == order.price for each in queue), order)
