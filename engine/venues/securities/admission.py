"""The checks of an order in a stock, in the rulebook's order."""

from msgspec.structs import replace

from engine.book.order import Order
from engine.commands import AmendOrder, PlaceOrder
from engine.instrument import Instrument
from engine.products.stocks import BOARD_LOT, ODD_LOT
from engine.rejection import Rejection
from engine.state import MarketState
from engine.terms import CALL_PHASES, Kind, OrderType, Phase, RejectCode, Side, Validity
from engine.values import Price, Quantity, Unfit, is_priced
from engine.venues.checks import check_limits, check_shape, check_tick, no_market
from engine.venues.common import clock
from engine.venues.entry import Entry, Taken
from engine.venues.new_order import new_order
from engine.venues.securities.short_selling import check_not_regulated, check_sale

DAY, FAK, FOK = Validity.DAY, Validity.FAK, Validity.FOK
_ANY = (DAY, FAK, FOK)
_CALL = Entry((Taken(OrderType.LIMIT, (DAY, FAK)),), ("lower",), cancel=True)
_AT_LAST = replace(_CALL, orders=(Taken(OrderType.LIMIT, _ANY, _ANY),))
_OPEN = replace(
    _CALL,
    orders=(
        Taken(OrderType.LIMIT, _ANY, _ANY),
        Taken(OrderType.MARKET, _ANY, (FAK, FOK)),
        Taken(OrderType.MARKET_LIMIT, _ANY, _ANY),
    ),
)
_ENTRIES = dict.fromkeys(CALL_PHASES, _CALL) | {Phase.OPEN: _OPEN, Phase.AT_LAST: _AT_LAST}


def order_types(instrument: Instrument) -> list[OrderType]:
    return [each.type for each in _OPEN.orders]


def entry(instrument: Instrument) -> Entry:
    return _ENTRIES.get(instrument.phase) or Entry()


def forbidden(instrument: Instrument, what: str) -> Rejection:
    end = clock(instrument.product.hours.afternoon_end)
    why = f"Stocks take orders from 08:30 to 12:30, and from 14:00 to {end}, on a business day."
    if instrument.phase is Phase.FORBIDDEN:
        why = "An announcement or the circuit breaker has stopped it."
    detail = f"{instrument.symbol} takes no {what} in its {instrument.phase} phase. {why}"
    return Rejection(RejectCode.PHASE, detail)


def admit_order(market: MarketState, instrument: Instrument, asked: PlaceOrder) -> Order:
    if instrument.phase not in _ENTRIES:
        raise forbidden(instrument, "orders")
    _check_order_type(instrument, asked)
    quantity = check_shares(instrument, asked.quantity)
    minimum = asked.minimum
    if minimum is not None and (isinstance(minimum, str) or not 1 <= minimum <= quantity):
        detail = f"A minimum quantity of {minimum} is not from 1 to {quantity:,} shares."
        raise Rejection(RejectCode.QUANTITY, detail)
    if asked.validity not in _ANY or asked.expires_on is not None:
        detail = f"Every order in a stock is for the day, so it can't be {asked.validity.upper()}."
        raise Rejection(RejectCode.VALIDITY, detail)
    price = None if asked.price is None else limit_price(instrument, asked.price)
    order = new_order(market, instrument, asked, price, quantity)
    if asked.side is Side.SELL:
        order.short = check_sale(market, instrument, asked.account, quantity, order.price)
    elif instrument.kind is Kind.ODD_LOT:
        check_not_regulated(market, asked.account, "odd lots")
    if asked.type is OrderType.MARKET_LIMIT:
        best = instrument.opposite[asked.side].best_price
        if best is None:
            raise no_market(instrument, asked.side)
        order.price = best if is_priced(best) else market_order_price(instrument, order)
    return order


def admit_amendment(
    market: MarketState, instrument: Instrument, order: Order, asked: AmendOrder
) -> Order:
    if instrument.phase not in _ENTRIES:
        raise forbidden(instrument, "amendments")
    others = (
        (asked.price, order.price),
        (asked.new_account, order.account),
        (asked.validity, order.validity),
    )
    unchanged = all(new in (None, old) for new, old in others)
    if (
        unchanged
        and asked.quantity is not None
        and (asked.trigger, asked.expires_on) == (None, None)
    ):
        quantity = check_shares(instrument, asked.quantity)
        if order.filled < quantity < order.quantity:
            return replace(order, quantity=quantity, remaining=quantity - order.filled)
    raise Rejection(
        RejectCode.AMENDMENT,
        f"The only amendment in a stock is a lower quantity: below {order.quantity:,}, and above "
        f"the {order.filled:,} already filled. For anything else, cancel it and send another.",
    )


def admit_cancellation(instrument: Instrument) -> None:
    if instrument.phase not in _ENTRIES:
        raise forbidden(instrument, "cancellations")


def market_order_price(instrument: Instrument, incoming: Order) -> Price:
    """Against a resting market buy, the highest of the last trade, the best limit bid and the
    incoming order's limit. A resting market sell mirrors that.
    """
    resting = instrument.opposite[incoming.side]
    prices = (instrument.last_or_reference, resting.best_limit, incoming.price)
    known = (price for price in prices if price is not None and is_priced(price))
    return max(known, key=lambda price: resting.sign * price)


def _check_order_type(instrument: Instrument, asked: PlaceOrder) -> None:
    taken = next((each for each in entry(instrument).orders if each.type is asked.type), None)
    where = f"In its {instrument.phase} phase {instrument.symbol} takes no"
    if taken is None and all(each.type is not asked.type for each in _OPEN.orders):
        detail = (
            f"A stock takes limit, market and market-to-limit orders, and no {asked.type} order."
        )
    elif taken is None:
        detail = f"{where} {asked.type} order."
    elif asked.display is not None:
        detail = "An order in a stock has no display quantity."
    elif not taken.with_minimum and (asked.minimum is not None or asked.validity is FOK):
        detail = f"{where} FOK or minimum quantity."
    elif asked.minimum is not None and asked.validity is DAY and DAY not in taken.with_minimum:
        detail = "A market order takes a minimum quantity only with FAK."
    else:
        check_shape(asked, priced=asked.type is OrderType.LIMIT, triggered=False)
        return
    raise Rejection(RejectCode.ORDER_TYPE, detail)


def check_shares(instrument: Instrument, shares: Quantity | Unfit) -> Quantity:
    lot, most = instrument.lot, instrument.max_quantity
    if not isinstance(shares, str) and 1 <= shares <= most and not shares % lot:
        return shares
    if instrument.kind is Kind.ODD_LOT:
        detail = f"The odd-lot board takes 1 to {most} shares, not {shares}."
    else:
        detail = (
            f"The normal board takes multiples of {BOARD_LOT} shares up to {most:,}, not {shares}. "
            f"Fewer than {BOARD_LOT} trade as {instrument.symbol}{ODD_LOT}."
        )
    raise Rejection(RejectCode.QUANTITY, detail)


def limit_price(instrument: Instrument, asked: Price | Unfit) -> Price:
    check_tick(instrument, asked, instrument.ticks.at(0 if isinstance(asked, str) else asked))
    if instrument.phase is Phase.AT_LAST:
        _check_at_last(instrument, asked)
    return check_limits(instrument, asked)


def _check_at_last(instrument: Instrument, price: Price | Unfit) -> None:
    close, show = instrument.last_or_reference, instrument.show
    if price != close:
        detail = f"Trading at last is only at the closing price, {show(close)}, not {show(price)}."
        raise Rejection(RejectCode.AT_LAST_PRICE, detail)
    for what, side in (("A bid", instrument.bids), ("An offer", instrument.asks)):
        if side.best_limit is not None and side.sign * side.best_limit > side.sign * close:
            raise Rejection(
                RejectCode.PRICE_LIMIT,
                f"{what} rests at {show(side.best_limit)}, which is better than the closing price, "
                f"{show(close)}, so no order can trade at last.",
            )
