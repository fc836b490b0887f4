"""The checks of an order that several venues make. Each raises `Rejection` if it fails."""

from datetime import date

from msgspec.structs import replace

from engine.book.order import Order
from engine.commands import AmendOrder, PlaceOrder
from engine.instrument import Instrument
from engine.rejection import Rejection
from engine.terms import GTD, RejectCode, Side
from engine.values import MAX_PRICE, Price, Quantity, Unfit, is_too_large


def check_shape(asked: PlaceOrder, priced: bool, triggered: bool) -> None:
    if (priced, triggered) != (asked.price is not None, asked.trigger is not None):
        raise wrong_shape(asked, priced, triggered)


def wrong_shape(asked: PlaceOrder, priced: bool, triggered: bool) -> Rejection:
    price, trigger = ("a" if needed else "no" for needed in (priced, triggered))
    detail = f"A {asked.type} order has {price} price and {trigger} trigger."
    return Rejection(RejectCode.ORDER_TYPE, detail)


def check_quantity(quantity: Quantity | Unfit, most: int, what: str = "quantity") -> Quantity:
    if isinstance(quantity, int) and 1 <= quantity <= most:
        return quantity
    raise Rejection(
        RejectCode.QUANTITY,
        f"A {what} of {quantity} is not a whole number of lots from 1 to {most}.",
    )


def check_validity(asked: PlaceOrder | Order, today: date) -> None:
    if asked.validity is not GTD:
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


def check_tick(
    instrument: Instrument, price: Price | Unfit, tick: int, what: str = "price"
) -> None:
    if isinstance(price, int):
        if not price % tick and (price > 0 or instrument.legs):
            return
    elif is_too_large(price):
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
    if isinstance(price, int) and limits.lower <= price <= limits.upper:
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


def with_quantity(instrument: Instrument, order: Order, asked: AmendOrder) -> Order:
    """A copy of the order with the amendment's quantity and account."""
    amended = replace(order, account=asked.new_account or order.account)
    amended.quote = order.quote and amended.account == order.account
    if asked.quantity is not None:
        amended.quantity = check_quantity(asked.quantity, instrument.max_quantity)
        amended.remaining = amended.quantity - order.filled
    if amended.remaining <= 0:
        raise Rejection(
            RejectCode.AMENDMENT,
            f"A new quantity is the total, fills included: {amended.quantity} must exceed "
            f"the {order.filled} already filled.",
        )
    return amended


def no_market(instrument: Instrument, side: Side) -> Rejection:
    wanted = "offers" if side is Side.BUY else "bids"
    return Rejection(
        RejectCode.NO_MARKET,
        f"A {side} at the market takes its price from the {wanted}, "
        f"and {instrument.symbol} has none.",
    )
