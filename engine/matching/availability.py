"""What an incoming order could trade at once, for FOK and minimum quantity."""

from collections import deque
from collections.abc import Iterator
from heapq import merge
from itertools import groupby

from engine.book.levels import BookSide
from engine.book.order import Order
from engine.instrument import Instrument
from engine.matching.implied import Part, implied_parts


def available(instrument: Instrument, incoming: Order, enough: int) -> int:
    """Real, hidden and implied quantity, counted up to `enough` in the order of matching."""
    side, guarded = instrument.opposite[incoming.side], instrument.product.prevent_self_match
    parts_of = _each_shown_part if guarded else _whole_levels
    ladders = [parts_of(side), *implied_parts(instrument, side, parts_of)]
    found = 0
    best_first = merge(*ladders, key=lambda part: -side.sign * part[0])
    for price, at_price in groupby(best_first, key=lambda part: part[0]):
        if side.sign * price < side.sign * incoming.price:
            break
        before = found
        for _, lots, owners in at_price:
            if incoming.account in owners:  # self-match prevention would end the matching here
                # Bait orders queue by time, so that might be before anything else at the price.
                return before if instrument.baits else found
            found += lots
            if found >= enough and not instrument.baits:
                break
        if found >= enough:
            break
    return found


def _whole_levels(side: BookSide) -> Iterator[Part]:
    return ((level.price, level.total, ()) for level in side.levels())


def _each_shown_part(side: BookSide) -> Iterator[Part]:
    """Hidden parts come round again behind the others at their price."""
    for level in side.levels():
        hidden: deque[tuple[Order, int]] = deque()
        for order in level.queue.values():
            yield level.price, order.shown, (order.account,)
            hidden.append((order, order.remaining - order.shown))
        while hidden:
            order, left = hidden.popleft()
            if part := min(order.display or 0, left):
                yield level.price, part, (order.account,)
                hidden.append((order, left - part))
