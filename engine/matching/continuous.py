"""Continuous matching: best price first, then earliest, at the resting order's price."""

from engine.book.order import Order
from engine.instrument import Instrument, Limits
from engine.matching.trade import elect, record_trade
from engine.state import MarketState
from engine.terms import IMMEDIATE_VALIDITIES, CancelReason, Side, Validity
from engine.values import Price


def enter(market: MarketState, instrument: Instrument, incoming: Order, minimum: int = 0) -> None:
    """Trade what an incoming order can. The rest joins the book, or is cancelled."""
    if incoming.validity is Validity.FOK:
        minimum = incoming.quantity
    if minimum and (found := available(instrument, incoming, minimum)) < minimum:
        _cancel_unmet(market, instrument, incoming, minimum, found)
        return
    match(market, instrument, incoming)
    rest(market, instrument, incoming)


def match(
    market: MarketState, instrument: Instrument, incoming: Order, within: Limits | None = None
) -> Price | None:
    """Trade with resting orders. Stop at a price outside `within`, and return that price."""
    opposite = instrument.opposite[incoming.side]
    worst = opposite.sign * incoming.price
    while incoming.remaining and (level := opposite.best) and opposite.sign * level.price >= worst:
        price, resting = level.price, level.first()
        if resting.account == incoming.account and instrument.product.prevent_self_match:
            detail = f"It would have traded with order {resting.id}, of the same account."
            market.cancel_incoming(incoming, CancelReason.SELF_MATCH, detail)
            incoming.remaining = 0
            break
        if within is not None and not within.lower <= price <= within.upper:
            return price
        quantity = min(incoming.remaining, resting.shown)
        incoming.remaining -= quantity
        opposite.fill_shown(resting, quantity)
        buy, sell = (incoming, resting) if incoming.side is Side.BUY else (resting, incoming)
        record_trade(market, instrument, buy, sell, price, quantity, incoming.side)
        if instrument.stops.waiting:
            for stop in instrument.stops.elected_by(price):
                elect(market, instrument, stop, price)
                instrument.elected.append(stop)
    return None


def rest(market: MarketState, instrument: Instrument, order: Order) -> None:
    if not order.remaining:
        return
    if order.validity in IMMEDIATE_VALIDITIES:
        detail = (
            f"Fill and kill: {order.filled} of {order.quantity} could trade at "
            f"{instrument.show(order.price)} or better."
        )
        market.cancel_incoming(order, CancelReason.FAK, detail)
    else:
        instrument.sides[order.side].add(order, order.full_part)


def available(instrument: Instrument, incoming: Order, enough: int) -> int:
    """What the order could trade at once, hidden quantity included, counted up to `enough`."""
    found = 0
    for level in instrument.opposite[incoming.side].levels_to(incoming.price):
        if instrument.product.prevent_self_match:
            # Hidden parts rejoin behind the account's own order, where matching would end.
            ahead = 0
            for resting in level.queue.values():
                if resting.account == incoming.account:
                    return found + ahead
                ahead += resting.shown
        found += level.total
        if found >= enough:
            break
    return found


def _cancel_unmet(
    market: MarketState, instrument: Instrument, order: Order, minimum: int, found: int
) -> None:
    all_or_none = order.validity is Validity.FOK
    detail = (
        f"{'Fill or kill' if all_or_none else 'Minimum quantity'}: it needed {minimum} at "
        f"{instrument.show(order.price)} or better, and {found} could trade."
    )
    market.cancel_incoming(order, CancelReason.FOK if all_or_none else CancelReason.MINIMUM, detail)
