"""Continuous matching: best price first, then earliest, at the resting order's price."""

from engine.book.order import Order
from engine.instrument import Instrument, Limits
from engine.matching.availability import available
from engine.matching.trade import elect_stops, record_trade
from engine.matching.triangles import counterparties, sources_of, trade_implied, uncross
from engine.state import MarketState
from engine.terms import BUY, FOK, IMMEDIATE_VALIDITIES, CancelReason
from engine.values import Price, is_priced


def enter(market: MarketState, instrument: Instrument, incoming: Order, minimum: int = 0) -> None:
    """Trade what an incoming order can. The rest joins the book, or is cancelled."""
    if incoming.validity is FOK:
        minimum = incoming.quantity
    if minimum and (found := available(instrument, incoming, minimum)) < minimum:
        _cancel_unmet(market, instrument, incoming, minimum, found)
        return
    match(market, instrument, incoming, None, minimum)
    rest(market, instrument, incoming)


def match(
    market: MarketState,
    instrument: Instrument,
    incoming: Order,
    within: Limits | None = None,
    minimum: int = 0,
) -> Price | None:
    """Trade with resting orders, real ones before implied ones at the same price.

    Stop at a price outside `within`, and return that price. Nothing may cancel an order while
    the `minimum` that was found to be available is still being filled.
    """
    opposite = instrument.opposite[incoming.side]
    worst, triangle = opposite.sign * incoming.price, None
    while incoming.remaining:
        level = opposite.best
        price = None if level is None else level.price
        if instrument.triangles:
            price, triangle = instrument.venue.better_implied(market, instrument, opposite, price)
        if price is None or opposite.sign * price < worst:
            break
        if triangle is None:
            assert level is not None
            resting = met = [level.first()]
        else:
            resting = sources_of(instrument, triangle, incoming)
            met = counterparties(triangle, incoming, resting)
        if instrument.product.prevent_self_match and _cancel_if_own(market, incoming, met):
            break
        if within is not None and not within.lower <= price <= within.upper:
            return price
        if triangle is None:
            _trade(market, instrument, incoming, resting[0])
            if instrument.stock and instrument.stock.short_volume and incoming.filled >= minimum:
                instrument.venue.sold_short(market, instrument, incoming)
        else:
            trade_implied(market, triangle, incoming, resting, price)
    return None


def rest(market: MarketState, instrument: Instrument, order: Order) -> None:
    if not order.remaining:
        return
    if order.validity in IMMEDIATE_VALIDITIES:
        within = _within(instrument, order)
        detail = f"Fill and kill: {order.filled} of {order.quantity} could trade {within}."
        market.cancel_incoming(order, CancelReason.FAK, detail)
    else:
        join_book(market, instrument, order)


def join_book(market: MarketState, instrument: Instrument, order: Order) -> None:
    shown = order.remaining if order.display is None else order.full_part  # spares most a call
    instrument.sides[order.side].add(order, shown)
    if not instrument.triangles:
        return
    if instrument.legs:
        instrument.triangles[0].link()
    else:
        # No price is implied outside the limits, so the order may cross a triangle all the same.
        uncross(market, instrument.triangles)


def _trade(market: MarketState, instrument: Instrument, incoming: Order, resting: Order) -> None:
    quantity = resting.shown if resting.shown < incoming.remaining else incoming.remaining
    price = resting.price
    if not is_priced(price):
        price = instrument.venue.unpriced_trade_price(instrument, incoming)
    incoming.remaining -= quantity
    instrument.sides[resting.side].fill_shown(resting, quantity)
    buy, sell = (incoming, resting) if incoming.side is BUY else (resting, incoming)
    record_trade(market, instrument, buy, sell, price, quantity, incoming.side)
    elect_stops(market, instrument, price)


def _within(instrument: Instrument, order: Order) -> str:
    return f"at {instrument.show(order.price)} or better" if is_priced(order.price) else "at once"


def _cancel_if_own(market: MarketState, incoming: Order, met: list[Order]) -> bool:
    for order in met:
        if order.account == incoming.account:
            detail = f"It would have traded with order {order.id}, of the same account."
            market.cancel_incoming(incoming, CancelReason.SELF_MATCH, detail)
            incoming.remaining = 0
            return True
    return False


def _cancel_unmet(
    market: MarketState, instrument: Instrument, order: Order, minimum: int, found: int
) -> None:
    all_or_none = order.validity is FOK
    detail = (
        f"{'Fill or kill' if all_or_none else 'Minimum quantity'}: it needed {minimum} "
        f"{_within(instrument, order)}, and {found} could trade."
    )
    market.cancel_incoming(order, CancelReason.FOK if all_or_none else CancelReason.MINIMUM, detail)
