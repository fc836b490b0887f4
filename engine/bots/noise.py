"""A trader with no view, who now and then takes a few lots at the best price."""

from collections.abc import Iterator, Sequence

from engine.bots.dice import Dice
from engine.bots.sight import Sight
from engine.commands import CancelOrder, OrderCommand, PlaceOrder
from engine.terms import Phase, Side, Validity
from engine.times import Time
from engine.values import Quantity

ACCOUNT = "bot:noise"
TRADES_PERCENT = 65
SIZES = (1, 1, 1, 2, 2, 3, 4, 5, 8)
MOST_HELD = 50


def trade(months: Sequence[Sight], product: str, seed: int, time: Time) -> Iterator[OrderCommand]:
    """In pre-open it leaves one order in a month, so that the auction has a price."""
    for month in months:
        if month.phase is Phase.OPEN:
            yield from (CancelOrder(time, ACCOUNT, order.id) for order in month.orders)
    dice = Dice(seed, ACCOUNT, product, time)
    if dice.randrange(100) >= TRADES_PERCENT:
        return
    [month] = dice.choices(months, weights=[3**-distance for distance in range(len(months))])
    buys = dice.randint(-MOST_HELD, MOST_HELD - 1) >= month.position
    side, price = (Side.BUY, month.best[Side.SELL]) if buys else (Side.SELL, month.best[Side.BUY])
    low, high = month.allowed[side]
    if price is None or not low <= price <= high:
        return
    lots = Quantity(dice.choice(SIZES))
    if month.phase is Phase.OPEN:
        yield PlaceOrder(time, ACCOUNT, month.symbol, side, lots, price, validity=Validity.FAK)
    elif month.phase is Phase.PRE_OPEN and not month.orders:
        yield PlaceOrder(time, ACCOUNT, month.symbol, side, lots, price)
