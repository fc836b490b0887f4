"""BMD's checks in the rulebook's order: the first failure is the one reported."""

from engine.book.order import Order
from engine.commands import AmendOrder, PlaceOrder
from engine.instrument import Instrument
from engine.rejection import Rejection
from engine.state import MarketState
from engine.terms import OrderType, RejectCode, Side
from engine.values import OrderId, Price, Unfit
from engine.venues.bmd.band import check_band
from engine.venues.bmd.checks import check_market, check_order_type, check_stop_price
from engine.venues.bmd.phases import TAKES_AMENDMENTS, TAKES_CANCELLATIONS, TAKES_ORDERS, forbidden
from engine.venues.checks import (
    check_limits,
    check_quantity,
    check_tick,
    check_validity,
    with_quantity,
)
from engine.venues.moving_limits import protected_price


def admit_order(market: MarketState, instrument: Instrument, asked: PlaceOrder) -> Order:
    if instrument.phase not in TAKES_ORDERS:
        raise forbidden(instrument, "orders")
    check_order_type(instrument, asked)
    quantity = check_quantity(asked.quantity, instrument.product.max_quantity)
    if asked.minimum is not None:
        check_quantity(asked.minimum, quantity, "minimum quantity")
    display = None
    if asked.display is not None:
        display = check_quantity(asked.display, quantity, "display quantity")
    check_validity(asked, market.day)
    trigger = None
    if asked.trigger is not None:
        trigger, price = _stop_prices(instrument, asked.side, asked.trigger, asked.price)
    elif asked.price is not None:
        price = _limit_price(market, instrument, asked.side, asked.price)
    elif asked.type is OrderType.CABINET:
        price = _cabinet_price(market, instrument, asked.side)
    else:
        price = check_market(instrument, asked.side)
        if asked.type is OrderType.MARKET:
            price = protected_price(instrument, asked.side, price)
    if (cover := instrument.cover) is not None:
        check_limits(cover.contract, cover.price, "cover price")
    return Order(
        OrderId(market.last_order_id + 1),
        asked.account,
        instrument.symbol,
        asked.side,
        price,
        quantity,
        quantity,
        asked.type,
        asked.validity,
        trigger,
        asked.expires_on,
        display,
    )


def admit_amendment(
    market: MarketState, instrument: Instrument, order: Order, asked: AmendOrder
) -> Order:
    """Checked like a new order, the band only if the price changes."""
    if instrument.phase not in TAKES_AMENDMENTS:
        raise forbidden(instrument, "amendments")
    waiting = order.id in instrument.stops.waiting
    if asked.trigger is not None and not waiting:
        detail = f"Order {order.id} is not a waiting stop, so it has no trigger to change."
        raise Rejection(RejectCode.ORDER_TYPE, detail)
    if asked.validity not in (None, order.validity) or asked.expires_on not in (
        None,
        order.expires_on,
    ):
        detail = "An order's validity can't be amended on BMD. Cancel it, and send another."
        raise Rejection(RejectCode.AMENDMENT, detail)
    amended = with_quantity(instrument, order, asked)
    price = order.price if asked.price is None else asked.price
    if waiting:
        assert order.trigger is not None
        trigger = order.trigger if asked.trigger is None else asked.trigger
        protected = order.type is OrderType.STOP and asked.price is None
        amended.type = OrderType.STOP if protected else OrderType.STOP_LIMIT
        amended.trigger, amended.price = _stop_prices(
            instrument, order.side, trigger, None if protected else price
        )
    elif price != order.price:
        amended.price = _limit_price(market, instrument, order.side, price)
        if order.type is OrderType.CABINET:
            amended.type = OrderType.LIMIT
    return amended


def admit_cancellation(instrument: Instrument) -> None:
    if instrument.phase not in TAKES_CANCELLATIONS:
        raise forbidden(instrument, "cancellations")


def admit_cover(market: MarketState, future: Instrument, price: Price | Unfit) -> Price:
    """One party buys at it and the other sells, so it must be inside both ends of the band."""
    _limit_price(market, future, Side.BUY, price)
    return _limit_price(market, future, Side.SELL, price)


def _cabinet_price(market: MarketState, option: Instrument, side: Side) -> Price:
    """The band keeps it to options that are all but worthless."""
    assert option.series is not None
    price = Price(0 if option.series.chain.terms.cabinet_at_zero else option.product.tick)
    check_band(market, option, side, price)
    return price


def _limit_price(
    market: MarketState, instrument: Instrument, side: Side, asked: Price | Unfit
) -> Price:
    check_tick(instrument, asked, instrument.product.tick)
    price = check_limits(instrument, asked)
    check_band(market, instrument, side, price)
    return price


def _stop_prices(
    instrument: Instrument, side: Side, asked_trigger: Price | Unfit, asked: Price | Unfit | None
) -> tuple[Price, Price]:
    """The stop's trigger and its limit."""
    check_tick(instrument, asked_trigger, instrument.product.tick, "trigger")
    if asked is not None:
        check_tick(instrument, asked, instrument.product.tick)
    trigger = check_limits(instrument, asked_trigger, "trigger")
    price = None if asked is None else check_limits(instrument, asked)
    check_stop_price(instrument, side, trigger, price)
    return trigger, protected_price(instrument, side, trigger) if price is None else price
