"""What becomes of resting orders when limits move."""

from collections.abc import Callable, Mapping

from engine.book.order import Order
from engine.events import LimitsChanged, OrderAmended
from engine.instrument import Instrument, Limits
from engine.products.product import Product
from engine.spreads.spread import bounds_of_legs
from engine.state import MarketState
from engine.terms import CancelReason, OrderType, Side
from engine.values import Price, is_priced


def protected_price(instrument: Instrument, side: Side, start: Price) -> Price:
    """A price plus the protection (minus, for a sell), kept inside the daily limits."""
    product = instrument.product
    return instrument.bounds.clamp(start + side.sign * product.protection * product.tick)


def move_months(
    market: MarketState,
    product: Product,
    limits_of: Callable[[MarketState, Instrument], Limits | None],
) -> None:
    """Orders that the limits move past are cancelled, in the months and in their spreads."""
    months = market.months_of(product.code)
    for future in months:
        if set_limits(market, future, limits_of(market, future)):
            clear_outside(market, future)
    for spread in market.instruments.values() if months else ():
        if spread.legs and spread.product.family == product.code:
            spread.bounds = bounds_of_legs(spread)
            clear_outside(market, spread)


def set_limits(market: MarketState, instrument: Instrument, limits: Limits | None) -> bool:
    """Whether they changed."""
    if limits == instrument.limits:
        return False
    instrument.set_limits(limits)
    lower, upper = (limits.lower, limits.upper) if limits else (None, None)
    market.events.append(LimitsChanged(market.time, instrument.symbol, lower, upper))
    return True


def clear_outside(market: MarketState, instrument: Instrument) -> None:
    bounds, cover = instrument.bounds, instrument.cover
    uncovered = cover is not None and cover.contract.bounds.clamp(cover.price) != cover.price
    for order in instrument.orders():
        if uncovered or _is_outside(instrument, order, bounds):
            low, high = instrument.show(bounds.lower), instrument.show(bounds.upper)
            moved = (
                "moved past its legs" if instrument.legs else f"moved past it, to {low} and {high}"
            )
            market.cancel(order, CancelReason.PRICE_LIMIT, f"The daily limits {moved}.")
        elif _is_protected(instrument, order):
            _protect_again(market, instrument, order)


def count_passed(market: MarketState, wanted: Mapping[Instrument, Limits | None]) -> int:
    """The orders that these limits would cancel, in the contracts, their odd lots and spreads."""
    by_symbol = {each.symbol: limits for each, limits in wanted.items()}

    def bounds_of(each: Instrument) -> Limits:
        if each.positions.symbol not in by_symbol:
            return each.bounds
        widest = Limits(each.product.tick, each.product.highest_price)
        return by_symbol[each.positions.symbol] or widest

    count = 0
    for each in market.instruments.values():
        if any(part.positions.symbol in by_symbol for part in each.parts or [each]):
            bounds, cover = (
                bounds_of_legs(each, bounds_of) if each.legs else bounds_of(each),
                each.cover,
            )
            bare = cover is not None and bounds_of(cover.contract).clamp(cover.price) != cover.price
            count += sum(bare or _is_outside(each, order, bounds) for order in each.orders())
    return count


def _is_protected(instrument: Instrument, order: Order) -> bool:
    return order.id in instrument.stops.waiting and order.type is OrderType.STOP


def _is_outside(instrument: Instrument, order: Order, bounds: Limits) -> bool:
    trigger = order.trigger if order.id in instrument.stops.waiting else None
    limited = is_priced(order.price) and not _is_protected(instrument, order)
    prices = (trigger, order.price if limited else None)
    return any(each is not None and bounds.clamp(each) != each for each in prices)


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
