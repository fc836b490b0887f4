"""The checks of an order that are BMD's own. Each raises `Rejection` if it fails."""

from engine.commands import PlaceOrder
from engine.instrument import Instrument
from engine.matching.implied import best_price
from engine.rejection import Rejection
from engine.terms import (
    IMMEDIATE_VALIDITIES,
    LIMIT,
    STOP_TYPES,
    Kind,
    OrderType,
    Phase,
    RejectCode,
    Side,
)
from engine.values import Price
from engine.venues.bmd.band import band_ticks, last_trade
from engine.venues.checks import no_market, wrong_shape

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


def check_order_type(instrument: Instrument, asked: PlaceOrder) -> None:
    immediate = asked.validity in IMMEDIATE_VALIDITIES
    priced = asked.type is LIMIT and asked.price is not None and asked.trigger is None
    if priced and not immediate and asked.minimum is None:
        return  # a limit order that can rest, as most are
    shape = SHAPES.get(asked.type)
    cannot_rest = immediate or asked.minimum is not None or asked.type in MARKET_TYPES
    if shape is None:
        detail = f"{instrument.symbol} takes no {asked.type} orders."
    elif asked.type in ONLY_FOR and ONLY_FOR[asked.type] is not instrument.kind:
        only = ONLY_FOR[asked.type]
        detail = f"{instrument.symbol} takes no {asked.type} orders: only a single {only} does."
    elif shape != (asked.price is not None, asked.trigger is not None):
        raise wrong_shape(asked, *shape)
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
        raise no_market(instrument, side)
    return instrument.bounds.clamp(best)  # only a cabinet order may have a price of zero
