"""What a dealer may change in an order that the broker has sent."""

from engine.book.order import Order
from engine.broker.prices import entry_price
from engine.broker.records import BrokerOrder
from engine.instrument import Instrument
from engine.rejection import Rejection
from engine.terms import RejectCode


def check_amendment(held: BrokerOrder, instrument: Instrument, old: Order, new: Order) -> None:
    if held.entry != old.id:
        if new.quantity != old.quantity:
            raise Rejection(
                RejectCode.AMENDMENT,
                f"Order {old.id} is a branch of broker order {held.id}, which sets its quantity. "
                "Only its price can be amended.",
            )
        return
    if (new.price, new.trigger) == (old.price, old.trigger):
        return
    # Once some lots have filled, their stop may have been moved anywhere.
    enters_at = entry_price(new)
    for branch in (e for e in held.branches if not (e.dropped or (e.is_held and held.armed))):
        name, at, way = (
            ("stop", branch.trigger, -1) if branch.is_held else ("target", branch.price, 1)
        )
        if at is not None and way * new.side.sign * (enters_at - at) >= 0:
            raise Rejection(
                RejectCode.AMENDMENT,
                f"An entry at {instrument.show(enters_at)} would be at or past its bracket's "
                f"{name}, {instrument.show(at)}. Move the {name} first.",
            )
