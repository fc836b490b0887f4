"""The single checks of an order. Each raises `Rejection` if it fails."""

from datetime import date

from engine.commands import PlaceOrder
from engine.instrument import Instrument
from engine.matching.implied import best_price
from engine.rejection import Rejection
from engine.terms import (
    IMMEDIATE_VALIDITIES,
    STOP_TYPES,
    Kind,
    OrderType,
    Phase,
    RejectCode,
    Side,
    Validity,
)
from engine.values import MAX_PRICE, Price, Quantity, Unfit, is_too_large
from engine.venues.bmd.band import band_ticks, last_trade

# Whether each type of order that BMD takes has a price, and whether it has a trigger.
SHAPES = {
    OrderType.LIMIT: (True, False),
    OrderType.MARKET: (False, False),
    OrderType.MARKET_LIMIT: (False, False),
    OrderType.STOP: (False, True),
    OrderType.STOP_LIMIT: (True, True),
    OrderType.CABINET: (False, False),
}
# The types that only one kind of contract takes.
ONLY_FOR = {
    OrderType.STOP: Kind.FUTURE,
    OrderType.STOP_LIMIT: Kind.FUTURE,
    OrderType.CABINET: Kind.OPTION,
}
MARKET_TYPES = frozenset({OrderType.MARKET, OrderType.MARKET_LIMIT})


def order_types(instrument: Instrument) -> list[OrderType]:
    return [each for each in SHAPES if ONLY_FOR.get(each, instrument.kind) is instrument.kind]


def check_order_type(instrument: Instrument, asked: PlaceOrder) -> None:
    shape = SHAPES.get(asked.type)
    immediate = asked.validity in IMMEDIATE_VALIDITIES
    cannot_rest = immediate or asked.minimum is not None or asked.type in MARKET_TYPES
    if shape is None:
        detail = f"{instrument.symbol} takes no {asked.type} orders."
    elif asked.type in ONLY_FOR and ONLY_FOR[asked.type] is not instrument.kind:
        only = ONLY_FOR[asked.type]
        detail = f"{instrument.symbol} takes no {asked.type} orders: only a single {only} does."
    elif shape != (asked.price is not None, asked.trigger is not None):
        price, trigger = ("a" if needed else "no" for needed in shape)
        detail = f"A {asked.type} order has {price} price and {trigger} trigger."
    elif asked.type in STOP_TYPES and (cannot_rest or asked.display is not None):
        detail = "A stop order takes no FAK, FOK, minimum or display quantity."
    elif asked.display is not None and (immediate or asked.type is not OrderType.LIMIT):
        detail = "A display quantity goes only on a limit order that is not FAK or FOK."
    elif cannot_rest and instrument.phase is not Phase.OPEN:
        detail = (
            f"In its {instrument.phase} phase {instrument.symbol} takes only orders that can "
            "rest: no market, market-limit, FAK, FOK or minimum-quantity order."
        )
    else:
        return
    raise Rejection(RejectCode.ORDER_TYPE, detail)


def check_quantity(quantity: Quantity | Unfit, most: int, what: str = "quantity") -> Quantity:
    if isinstance(quantity, str) or not 1 <= quantity <= most:
        raise Rejection(
            RejectCode.QUANTITY,
            f"A {what} of {quantity} is not a whole number of lots from 1 to {most}.",
        )
    return quantity


def check_validity(asked: PlaceOrder, today: date) -> None:
    if asked.validity is not Validity.GTD:
        if asked.expires_on is None:
            return
        detail = f"Only a GTD order has a date, and this {asked.validity.upper()} order has one."
    elif asked.expires_on is None:
        detail = f"A GTD order needs its date: {today} or later."
    elif asked.expires_on < today:
        detail = f"The date {asked.expires_on} has passed: the market's date is {today}."
    else:
        return
    raise Rejection(RejectCode.VALIDITY, detail)


def check_tick(instrument: Instrument, price: Price | Unfit, what: str = "price") -> None:
    tick = instrument.product.tick
    if isinstance(price, str):
        if is_too_large(price):
            return
    elif not price % tick and (price > 0 or instrument.legs):
        return
    show = instrument.show
    if isinstance(price, str):
        problem = f"has more digits than a price can: the tick is {show(tick)}"
    elif price <= 0 and not instrument.legs:
        problem = "is not above zero"
        if instrument.series is not None:
            problem += ". A cabinet order takes the lowest price there is"
    else:
        below = price - price % tick
        nearby = (
            f"{show(below)} or {show(below + tick)}" if below or instrument.legs else show(tick)
        )
        problem = f"is off the tick of {show(tick)}: try {nearby}"
    raise Rejection(RejectCode.TICK, f"A {what} of {show(price)} {problem}.")


def check_limits(instrument: Instrument, price: Price | Unfit, what: str = "price") -> Price:
    limits = instrument.bounds
    if not isinstance(price, str) and limits.lower <= price <= limits.upper:
        return price
    show = instrument.show
    if instrument.legs:
        problem = (
            f"outside what its legs can add up to, {show(limits.lower)} to {show(limits.upper)}"
        )
    elif instrument.limits is None:
        problem = f"above {show(MAX_PRICE)}, the highest that any contract may have"
    else:
        problem = f"outside today's limits, {show(limits.lower)} to {show(limits.upper)}"
    raise Rejection(RejectCode.PRICE_LIMIT, f"A {what} of {show(price)} is {problem}.")


def check_stop_price(
    instrument: Instrument, side: Side, trigger: Price, price: Price | None
) -> None:
    last, source = last_trade(instrument)
    sign, ticks, show = instrument.sides[side].sign, band_ticks(instrument), instrument.show
    beyond, plus = ("above", "plus") if side is Side.BUY else ("below", "minus")
    furthest = trigger + sign * ticks * instrument.product.tick
    if sign * trigger <= sign * last:
        detail = (
            f"A {side} stop's trigger must be {beyond} {source}, {show(last)}, "
            f"and {show(trigger)} is not."
        )
    elif price is not None and not sign * trigger <= sign * price <= sign * furthest:
        detail = (
            f"A {side} stop-limit's price must lie from its trigger, {show(trigger)}, to "
            f"{show(furthest)}: the trigger {plus} {ticks} ticks. {show(price)} does not."
        )
    else:
        return
    raise Rejection(RejectCode.STOP_PRICE, detail)


def check_market(instrument: Instrument, side: Side) -> Price:
    """The best opposite price, real or implied."""
    best = best_price(instrument, instrument.opposite[side])
    if best is None:
        wanted = "offers" if side is Side.BUY else "bids"
        raise Rejection(
            RejectCode.NO_MARKET,
            f"A {side} at the market takes its price from the {wanted}, "
            f"and {instrument.symbol} has none.",
        )
    return instrument.bounds.clamp(best)  # only a cabinet order may have a price of zero
