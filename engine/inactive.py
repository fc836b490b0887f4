"""Taking an order off the book but keeping it, and putting it back."""

from engine.clearing import checks
from engine.commands import ActivateOrder, DeactivateOrder, PlaceOrder
from engine.events import OrderActivated
from engine.orders import arrive, own_order
from engine.rejection import Rejection
from engine.session import check_running
from engine.state import MarketState
from engine.terms import RejectCode
from engine.values import Quantity, is_priced


def deactivate_order(market: MarketState, command: DeactivateOrder) -> None:
    order = own_order(market, command)
    instrument = market.instruments[order.symbol]
    instrument.venue.admit_deactivation(instrument)
    if order.id in instrument.inactive:
        raise Rejection(RejectCode.AMENDMENT, f"Order {order.id} is inactive already.")
    market.deactivate(order, None)
    instrument.venue.sources_changed(market, instrument)


def activate_order(market: MarketState, command: ActivateOrder) -> None:
    """It is checked, and queued, as a new order."""
    check_running(market, "takes no orders")
    order = own_order(market, command)
    instrument = market.instruments[order.symbol]
    if order.id not in instrument.inactive:
        raise Rejection(RejectCode.AMENDMENT, f"Order {order.id} is active already.")
    as_new = PlaceOrder(
        market.time,
        order.account,
        order.symbol,
        order.side,
        Quantity(order.remaining),
        order.price if is_priced(order.price) else None,
        order.type,
        order.validity,
        expires_on=order.expires_on,
    )
    instrument.venue.admit_order(market, instrument, as_new)
    checks.admit_order(market, instrument, order)
    del instrument.inactive[order.id]
    market.events.append(OrderActivated(market.time, order.id))
    arrive(market, instrument, order)
