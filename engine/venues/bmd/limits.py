"""Daily price limits."""

from engine.book.order import Order
from engine.events import LimitsChanged, OrderAmended
from engine.instrument import Instrument, Limits
from engine.state import MarketState
from engine.terms import CancelReason, OrderType, Side
from engine.values import MAX_PRICE, Price


def daily_limits(market: MarketState, instrument: Instrument) -> Limits | None:
    """Measured from the previous settlement price, or at lunch from the morning's last trade."""
    rule = instrument.product.limits
    spot, *later = market.months_of(instrument.product.code)
    if rule is None or instrument is spot:
        return None
    days_left = market.calendar.count(market.day, spot.last_day)
    if instrument is later[0] and days_left <= rule.free_days:
        return None
    base, tick = instrument.last_or_reference, instrument.product.tick
    width = base * rule.percent // (100 * tick) * tick  # rounds both limits inward
    return Limits(Price(base - width), Price(min(base + width, MAX_PRICE)))


def protected_price(instrument: Instrument, side: Side, start: Price) -> Price:
    """A price plus the protection (minus, for a sell), kept inside the daily limits."""
    product = instrument.product
    price = Price(start + instrument.sides[side].sign * product.protection * product.tick)
    limits = instrument.limits or Limits(product.tick, MAX_PRICE)
    return min(max(price, limits.lower), limits.upper)


def move_limits(market: MarketState, instrument: Instrument) -> None:
    limits = daily_limits(market, instrument)
    if limits == instrument.limits:
        return
    instrument.limits = limits
    lower, upper = (limits.lower, limits.upper) if limits else (None, None)
    market.events.append(LimitsChanged(market.time, instrument.symbol, lower, upper))
    for order in instrument.orders():
        waiting = order.id in instrument.stops.waiting
        protected = waiting and order.type is OrderType.STOP
        prices = (order.trigger if waiting else None, None if protected else order.price)
        if limits and any(p is not None and not limits.lower <= p <= limits.upper for p in prices):
            detail = (
                f"The daily limits moved past it, to {instrument.show(limits.lower)} and "
                f"{instrument.show(limits.upper)}."
            )
            market.cancel(order, CancelReason.PRICE_LIMIT, detail)
        elif protected:
            _protect_again(market, instrument, order)


def _protect_again(market: MarketState, instrument: Instrument, stop: Order) -> None:
    """A stop with protection has no limit of its owner's choosing, so it follows the limits."""
    assert stop.trigger is not None
    price = protected_price(instrument, stop.side, stop.trigger)
    if price != stop.price:
        stop.price = price
        instrument.stops.changes += 1
        market.events.append(
            OrderAmended(
                market.time,
                stop.id,
                stop.account,
                stop.quantity,
                price,
                stop.type,
                stop.trigger,
                kept_place=True,
            )
        )
