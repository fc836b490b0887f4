"""A market maker that keeps ladders of bids and offers in a future's months and its spreads."""

from collections.abc import Iterable, Iterator
from itertools import chain, zip_longest

from engine.blotter import OrderRecord
from engine.bots.dice import Dice
from engine.bots.drift import PARTS, drift
from engine.bots.sight import BUSY_MONTHS, Family, Sight
from engine.commands import AmendOrder, CancelOrder, OrderCommand, PlaceOrder
from engine.terms import Phase, Side
from engine.times import Time
from engine.values import Price, Quantity, divide

ACCOUNT = "bot:maker"
# An implied trade matches a calendar with a month, so one account for both would trade with itself.
SPREADS_ACCOUNT = "bot:spreads"
LEVELS = 5
WIDEST = 4  # ticks from the middle
LOTS_PER_TICK = 25  # for this many lots held, it moves its prices a tick to shed them
MOST_LEAN = 40
# A price moves as if it were at most this many bands high, or a rate's would move far too much.
BANDS_HIGH = 40
QUOTED_PHASES = (Phase.PRE_OPEN, Phase.OPEN)

# A command, and whether it brings an order nearer to trading.
Move = tuple[bool, OrderCommand]


def quote(family: Family, seed: int, time: Time) -> Iterator[OrderCommand]:
    """All the months move together, and a later month is quoted wider."""
    months, dice = family.months, Dice(seed, ACCOUNT, family.code, time)
    spot = months[0]
    height = min(spot.reference // spot.tick, BANDS_HIGH * spot.band)
    lean = divide(sum(month.position for month in months), LOTS_PER_TICK)
    ticks = divide(height * drift(seed, family.code, time), PARTS)
    if family.index_move is not None:
        ticks = divide(family.index_move, spot.tick)
    shift = (ticks - max(-MOST_LEAN, min(MOST_LEAN, lean))) * spot.tick
    moves: list[Move] = []
    for distance, month in enumerate(months):
        levels, width = LEVELS if distance < BUSY_MONTHS else 1, min(max(distance, 1), WIDEST)
        moves += _requote(family, month, month.reference + shift, width, levels, dice, time)
    return _retreats_first(moves)


def quote_spreads(family: Family, seed: int, time: Time) -> Iterator[OrderCommand]:
    dice = Dice(seed, family.account, family.code, time)
    moves = (
        _requote(family, spread, middle, 1, 1, dice, time) for spread, middle in family.spreads()
    )
    return _retreats_first(chain.from_iterable(moves))


def _retreats_first(moves: Iterable[Move]) -> Iterator[OrderCommand]:
    """So that the maker never meets its own orders, even by an implied price."""
    return (command for _, command in sorted(moves, key=lambda move: move[0]))


def _requote(
    family: Family, contract: Sight, middle: int, width: int, levels: int, dice: Dice, time: Time
) -> Iterator[Move]:
    for side in Side if contract.phase in QUOTED_PHASES else ():
        missing, spare = _ladder(contract, side, middle, width, levels), list[OrderRecord]()
        for order in (order for order in contract.orders if order.side is side):
            if order.price in missing:
                missing.remove(order.price)
            else:
                spare.append(order)
        for price, moved in zip_longest(missing, spare):
            if moved is None:
                lots = min(max(dice.randint(4, 30), contract.requested), contract.max_quantity)
                yield (
                    True,
                    PlaceOrder(time, family.account, contract.symbol, side, Quantity(lots), price),
                )
            elif price is None:
                yield False, CancelOrder(time, family.account, moved.id)
            else:
                nearer = side.sign * price > side.sign * moved.price
                yield nearer, AmendOrder(time, family.account, moved.id, price=price)


def _ladder(contract: Sight, side: Side, middle: int, width: int, levels: int) -> list[Price]:
    """Best first, from as near the middle as the band and the limits allow."""
    low, high = contract.allowed[side]
    step = -side.sign * contract.tick
    wanted = middle + width * step
    best = min(wanted, high) if side is Side.BUY else max(wanted, low)
    prices = (Price(best + level * step) for level in range(levels))
    return [price for price in prices if low <= price <= high]
