"""Each venue's auction by brute force, from its rules and with none of the engine.

An order is a price, or None if it has none, and a quantity. Each returns a price and a volume.
"""

NO_PRICE = (None, 0)


def tick_at(price):
    """A share's."""
    return 50 if price < 1_0000 else 100 if price < 10_0000 else 200 if price < 100_0000 else 1000


def _table(bids, asks, prices):
    return {
        at: (
            sum(lots for price, lots in bids if price is None or price >= at),
            sum(lots for price, lots in asks if price is None or price <= at),
        )
        for at in sorted(prices)
    }


def _best(table, score):
    top = max((score(at, *sides) for at, sides in table.items()), default=None)
    return {at: sides for at, sides in table.items() if score(at, *sides) == top}


def _tied(bids, asks, prices):
    """The prices with the most volume and then the least surplus, and who has the surplus."""
    left = _best(_table(bids, asks, prices), lambda _, d, s: (min(d, s), -abs(d - s)))
    left = {at: sides for at, sides in left.items() if min(sides)}
    buyers = [at for at, (demand, supply) in left.items() if demand > supply]
    sellers = [at for at, (demand, supply) in left.items() if supply > demand]
    return left, buyers, sellers


def _limits(orders):
    return [price for price, _ in orders if price is not None]


def _at(bids, asks, price):
    return price, min(_table(bids, asks, [price])[price])


def bmd(bids, asks, reference, tick):
    prices = _limits(bids + asks)
    every_tick = range(min(prices), max(prices) + 1, tick) if prices else ()
    left, buyers, sellers = _tied(bids, asks, every_tick)
    if not left:
        return NO_PRICE
    if len(buyers) == len(left):
        return _at(bids, asks, max(left))
    if len(sellers) == len(left):
        return _at(bids, asks, min(left))
    return _at(bids, asks, min(left, key=lambda at: abs(at - reference)))


def securities(bids, asks, reference):
    limits = _limits(bids + asks)
    prices = set(limits) or {reference}
    if limits and len(_limits(bids)) < len(bids):
        prices.add(max(limits) + tick_at(max(limits)))
    if limits and len(_limits(asks)) < len(asks):
        prices.add(min(limits) - tick_at(min(limits) - 1))
    left, buyers, sellers = _tied(bids, asks, prices - {0})
    if not left:
        return NO_PRICE
    if len(buyers) == len(left):
        return _at(bids, asks, max(left))
    if len(sellers) == len(left):
        return _at(bids, asks, min(left))
    low, high = (max(buyers), min(sellers)) if buyers else (min(left), max(left))
    return _at(bids, asks, sorted((low, reference, high))[1])


def hkats(bids, asks, close):
    """`close` is None in an afternoon whose morning had no trade."""
    if not _limits(bids) or not _limits(asks) or max(_limits(bids)) < min(_limits(asks)):
        return NO_PRICE
    prices = {p for p in _limits(bids + asks) if min(_limits(asks)) <= p <= max(_limits(bids))}

    def score(at, demand, supply):
        nearness = 0 if close is None else -abs(at - close)
        return min(demand, supply), -abs(demand - supply), max(demand, supply), nearness, at

    [price] = _best(_table(bids, asks, prices), score)
    return _at(bids, asks, price)
