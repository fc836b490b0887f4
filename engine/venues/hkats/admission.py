"""HKATS's checks of an order, in the rulebook's order."""

from msgspec.structs import replace

from engine.book.order import Order
from engine.commands import AmendOrder, PlaceOrder
from engine.instrument import Instrument
from engine.rejection import Rejection
from engine.state import MarketState
from engine.terms import IMMEDIATE_VALIDITIES, OrderType, Phase, RejectCode, Validity
from engine.values import Price, Unfit
from engine.venues import checks
from engine.venues.common import clock
from engine.venues.entry import Entry, Taken
from engine.venues.new_order import new_order

_RESTING = (Validity.DAY, Validity.GTC, Validity.GTD)
_AUCTION = Taken(OrderType.AUCTION, (Validity.DAY,))
_KEEPING_PLACE = ("lower", "validity")
_AMENDABLE = (*_KEEPING_PLACE, "raise", "price", "account")
_COLLECTING = Entry((Taken(OrderType.LIMIT, _RESTING), _AUCTION), _AMENDABLE, True, True)
_ENTRIES = {
    Phase.PRE_OPEN: _COLLECTING,
    Phase.RESERVED: _COLLECTING,
    Phase.PRE_ALLOCATION: Entry((_AUCTION,)),
    Phase.PRE_TRADING: Entry((), _KEEPING_PLACE, True, True),
    Phase.OPEN: Entry((Taken(OrderType.LIMIT, tuple(Validity)),), _AMENDABLE, True, True),
}


def order_types(instrument: Instrument) -> list[OrderType]:
    return [OrderType.LIMIT] if instrument.legs else [OrderType.LIMIT, OrderType.AUCTION]


def entry(instrument: Instrument) -> Entry:
    """A combination takes no auction order, and a tailor-made one lasts only for the day."""
    found = _ENTRIES.get(instrument.phase) or Entry()
    if not instrument.legs:
        return found
    unfit = (Validity.GTC, Validity.GTD) if instrument.user_defined else ()
    limits = (each for each in found.orders if each.type is OrderType.LIMIT)
    orders = (Taken(e.type, tuple(v for v in e.validities if v not in unfit)) for e in limits)
    amend = tuple(each for each in found.amend if not unfit or each != "validity")
    return replace(found, orders=tuple(orders), amend=amend)


def forbidden(instrument: Instrument, what: str) -> Rejection:
    hours = instrument.product.hours
    why = f"It opens at {clock(hours.morning_open)} and {clock(hours.afternoon_open)}."
    if instrument.phase in (Phase.SUSPENDED, Phase.FORBIDDEN):
        why = "The operator gives notice before it resumes."
    elif instrument.today.stopped:
        why = f"It stopped trading on {instrument.last_day}."
    detail = f"{instrument.symbol} takes no {what} in its {instrument.phase} phase. {why}"
    return Rejection(RejectCode.PHASE, detail)


def admit_order(market: MarketState, instrument: Instrument, asked: PlaceOrder) -> Order:
    if not (_ENTRIES.get(instrument.phase) or Entry()).orders:
        raise forbidden(instrument, "orders")
    taken = _check_order_type(instrument, asked)
    quantity = checks.check_quantity(asked.quantity, instrument.max_quantity)
    _check_validity(market, taken, asked)
    price = None if asked.price is None else _limit_price(instrument, asked.price)
    return new_order(market, instrument, asked, price, quantity)


def admit_amendment(
    market: MarketState, instrument: Instrument, order: Order, asked: AmendOrder
) -> Order:
    """An auction order that is given a price becomes a limit order."""
    allowed = entry(instrument).amend
    if not allowed:
        raise forbidden(instrument, "amendments")
    if asked.trigger is not None:
        raise Rejection(RejectCode.ORDER_TYPE, "HKATS has no stop orders, so there is no trigger.")
    new = checks.with_quantity(instrument, order, asked)
    if asked.price not in (None, order.price):
        assert asked.price is not None
        new.price, new.type = _limit_price(instrument, asked.price), OrderType.LIMIT
    if asked.validity is not None or asked.expires_on is not None:
        new.validity, new.expires_on = asked.validity or order.validity, asked.expires_on
        lasting = new.type is OrderType.LIMIT and not instrument.user_defined
        _check_validity(market, Taken(new.type, _RESTING if lasting else (Validity.DAY,)), new)
    moves = (new.price, new.account) != (
        order.price,
        order.account,
    ) or new.quantity > order.quantity
    if moves and "price" not in allowed:
        raise forbidden(instrument, "amendments that lose an order's place")
    return new


def admit_cancellation(instrument: Instrument) -> None:
    if not entry(instrument).cancel:
        raise forbidden(instrument, "cancellations")


def _check_order_type(instrument: Instrument, asked: PlaceOrder) -> Taken:
    orders = entry(instrument).orders
    taken = next((each for each in orders if each.type is asked.type), None)
    where = f"In its {instrument.phase} phase {instrument.symbol} takes"
    if taken is None:
        kinds = " and ".join(each.type for each in orders)
        detail = f"{where} {f'only {kinds} orders, and ' if kinds else ''}no {asked.type} order."
    elif asked.minimum is not None or asked.display is not None:
        detail = "An order on HKATS has no minimum or display quantity."
    elif asked.validity in IMMEDIATE_VALIDITIES and asked.validity not in taken.validities:
        detail = f"{where} only orders that can rest: no FAK or FOK."
    else:
        checks.check_shape(asked, priced=asked.type is OrderType.LIMIT, triggered=False)
        return taken
    raise Rejection(RejectCode.ORDER_TYPE, detail)


def _check_validity(market: MarketState, taken: Taken, asked: PlaceOrder | Order) -> None:
    if asked.validity not in taken.validities:
        allowed = ", ".join(each.upper() for each in taken.validities)
        detail = f"This order can be {allowed}, and not {asked.validity.upper()}."
        raise Rejection(RejectCode.VALIDITY, detail)
    checks.check_validity(asked, market.day)


def _limit_price(instrument: Instrument, asked: Price | Unfit) -> Price:
    checks.check_tick(instrument, asked, instrument.product.tick)
    return checks.check_limits(instrument, asked)
