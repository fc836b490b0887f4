"""A market maker that keeps a ladder of bids and offers around its idea of the price."""

from collections.abc import Iterator, Sequence
from itertools import zip_longest

from engine.blotter import OrderRecord
from engine.bots.dice import Dice
from engine.bots.drift import PARTS, drift
from engine.bots.sight import Sight
from engine.commands import AmendOrder, CancelOrder, OrderCommand, PlaceOrder
from engine.terms import Phase, Side
from engine.times import Time
from engine.values import Price, Quantity, divide

ACCOUNT = "bot:maker"
LEVELS = 5
LOTS_PER_TICK = 25  # for this many lots held, it moves its prices a tick to shed them
MOST_LEAN = 40
QUOTED_PHASES = (Phase.PRE_OPEN, Phase.OPEN)


def quote(months: Sequence[Sight], product: str, seed: int, time: Time) -> Iterator[OrderCommand]:
    """All the months move together, and a later month is quoted wider."""
    held = sum(month.position for month in months)
    lean = max(-MOST_LEAN, min(MOST_LEAN, divide(held, LOTS_PER_TICK)))
    move = divide(months[0].reference * drift(seed, product, time), PARTS * months[0].tick) - lean
    dice = Dice(seed, ACCOUNT, product, time)
    for distance, month in enumerate(months):
        if month.phase in QUOTED_PHASES:
            middle = month.reference + move * month.tick
            yield from _requote(month, middle, max(distance, 1), dice, time)


def _requote(
    month: Sight, middle: int, half_spread: int, dice: Dice, time: Time
) -> Iterator[OrderCommand]:
    ladders = {side: _ladder(month, side, middle, half_spread) for side in Side}
    # The side that is in the way moves first, so that the maker never trades with itself.
    offers = [order.price for order in month.orders if order.side is Side.SELL]
    rising = bool(offers and ladders[Side.BUY]) and min(offers) <= ladders[Side.BUY][0]
    for side in (Side.SELL, Side.BUY) if rising else (Side.BUY, Side.SELL):
        missing, spare = list(ladders[side]), list[OrderRecord]()
        for order in (order for order in month.orders if order.side is side):
            if order.price in missing:
                missing.remove(order.price)
            else:
                spare.append(order)
        for price, moved in zip_longest(missing, spare):
            if moved is None:
                lots = Quantity(dice.randint(4, 30))
                yield PlaceOrder(time, ACCOUNT, month.symbol, side, lots, price)
            elif price is None:
                yield CancelOrder(time, ACCOUNT, moved.id)
            else:
                yield AmendOrder(time, ACCOUNT, moved.id, price=price)


def _ladder(month: Sight, side: Side, middle: int, half_spread: int) -> list[Price]:
    """Best first, from as near the middle as the band and the limits allow."""
    low, high = month.allowed[side]
    step = -month.tick if side is Side.BUY else month.tick
    wanted = middle + half_spread * step
    best = min(wanted, high) if side is Side.BUY else max(wanted, low)
    prices = (Price(best + level * step) for level in range(LEVELS))
    return [price for price in prices if low <= price <= high]
