"""A trader with no view, who now and then takes a few lots at the best price."""

from collections.abc import Iterator

from engine.bots.dice import Dice
from engine.bots.sight import BUSY_MONTHS, Family, Sight
from engine.commands import CancelOrder, OrderCommand, PlaceOrder
from engine.terms import Phase, Side, Validity
from engine.times import Time
from engine.values import Quantity

ACCOUNT = "bot:noise"
TRADES_PERCENT = 65
OPTIONS_PERCENT = 5
SIZES = (1, 1, 1, 2, 2, 3, 4, 5, 8)
MOST_HELD = 50


def trade(family: Family, seed: int, time: Time) -> Iterator[OrderCommand]:
    """In pre-open it leaves one order in a month, so that the auction has a price."""
    for month in family.months:
        if month.phase is Phase.OPEN:
            yield from (CancelOrder(time, ACCOUNT, order.id) for order in month.orders)
    dice = Dice(seed, ACCOUNT, family.code, time)
    roll = dice.randrange(100)
    if roll < OPTIONS_PERCENT:
        options = [each.contract for each in family.options() if each.contract.phase is Phase.OPEN]
        yield from _take(dice.choice(options), dice, time) if options else ()
    elif roll < TRADES_PERCENT:
        months = family.months[:BUSY_MONTHS]
        [month] = dice.choices(months, weights=[3**-distance for distance in range(len(months))])
        yield from _take(month, dice, time)


def _take(contract: Sight, dice: Dice, time: Time) -> Iterator[PlaceOrder]:
    side = Side.BUY if dice.randint(-MOST_HELD, MOST_HELD - 1) >= contract.position else Side.SELL
    price, (low, high) = contract.best[side.other], contract.allowed[side]
    if price is None or not low <= price <= high:
        return
    lots = Quantity(min(dice.choice(SIZES), contract.max_quantity))
    if contract.phase is Phase.OPEN:
        yield PlaceOrder(time, ACCOUNT, contract.symbol, side, lots, price, validity=Validity.FAK)
    elif contract.phase is Phase.PRE_OPEN and not contract.orders:
        yield PlaceOrder(time, ACCOUNT, contract.symbol, side, lots, price)
