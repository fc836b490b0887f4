"""Daily price limits."""

from engine.book.order import Order
from engine.events import LimitsChanged, OrderAmended
from engine.instrument import Instrument, Limits
from engine.products.product import IndexLimits, Product, SteppedLimits, WideningLimits
from engine.spreads.spread import bounds_of_legs
from engine.state import MarketState
from engine.terms import CancelReason, LimitStage, OrderType, Side
from engine.values import Price


def daily_limits(market: MarketState, instrument: Instrument) -> Limits | None:
    product, rule = instrument.product, instrument.product.limits
    spot, *later = market.months_of(product.code)
    base = instrument.reference
    if isinstance(rule, IndexLimits) and instrument is not spot:
        days_left = market.calendar.count(market.day, spot.last_day)
        if instrument is later[0] and days_left <= rule.free_days:
            return None
        base = instrument.last_or_reference  # at lunch, the morning's last trade
        width = base * rule.percent // 100
    elif isinstance(rule, WideningLimits):
        if instrument is spot and (rule.months or spot.last_day == market.day):
            return None
        wider = market.limit_stages.get(product.code) in (LimitStage.RESERVE, LimitStage.WIDER)
        width = base * (rule.wider if wider else rule.percent) // 100
    elif isinstance(rule, SteppedLimits) and instrument is not spot:
        width = rule.steps[market.limit_steps.get(product.code, 0)]
    else:
        return None
    width -= width % product.tick  # rounds both limits inward
    possible = Limits(product.tick, product.highest_price)
    return Limits(possible.clamp(base - width), possible.clamp(base + width))


def protected_price(instrument: Instrument, side: Side, start: Price) -> Price:
    """A price plus the protection (minus, for a sell), kept inside the daily limits."""
    product = instrument.product
    return instrument.bounds.clamp(start + side.sign * product.protection * product.tick)


def move_limits(market: MarketState, product: Product) -> None:
    """Orders that the limits move past are cancelled, in the months and in their spreads."""
    months = market.months_of(product.code)
    for future in months:
        limits = daily_limits(market, future)
        if limits != future.limits:
            future.set_limits(limits)
            lower, upper = (limits.lower, limits.upper) if limits else (None, None)
            market.events.append(LimitsChanged(market.time, future.symbol, lower, upper))
            _clear_outside(market, future)
    for spread in market.instruments.values() if months else ():
        if spread.legs and spread.product.family == product.code:
            spread.bounds = bounds_of_legs(spread)
            _clear_outside(market, spread)


def _clear_outside(market: MarketState, instrument: Instrument) -> None:
    bounds, cover = instrument.bounds, instrument.cover
    uncovered = cover is not None and cover.contract.bounds.clamp(cover.price) != cover.price
    for order in instrument.orders():
        waiting = order.id in instrument.stops.waiting
        protected = waiting and order.type is OrderType.STOP
        prices = (order.trigger if waiting else None, None if protected else order.price)
        if uncovered or any(p is not None and bounds.clamp(p) != p for p in prices):
            low, high = instrument.show(bounds.lower), instrument.show(bounds.upper)
            moved = (
                "moved past its legs" if instrument.legs else f"moved past it, to {low} and {high}"
            )
            market.cancel(order, CancelReason.PRICE_LIMIT, f"The daily limits {moved}.")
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
