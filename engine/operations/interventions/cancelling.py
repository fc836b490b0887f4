"""Orders that the operator cancels, in any phase."""

from engine.account_terms import UNDECLARED
from engine.book.order import Order
from engine.broker.changes import cancel_together
from engine.broker.records import BrokerOrder
from engine.lookup import find
from engine.operations.interventions.plan import Plan, counted, unfit
from engine.operations.interventions.records import CancelOrders
from engine.rejection import Rejection
from engine.state import MarketState
from engine.terms import CancelReason, RejectCode


def cancel_orders(market: MarketState, measure: CancelOrders, reason: str) -> Plan:
    """The announcement names no account or broker, since the book is anonymous."""
    if [measure.order_id, measure.account, measure.broker].count(None) != 2:
        raise unfit("Name one order, one account or one broker.")
    symbol = None if measure.symbol is None else find(market, measure.symbol).symbol

    def wanted(order: Order | BrokerOrder) -> bool:
        broker = market.accounts.get(order.account, UNDECLARED).broker
        owned = order.account == measure.account or broker == measure.broker
        named = isinstance(order, Order) and order.id == measure.order_id
        return (owned or named) and symbol in (None, order.symbol)

    orders = sorted(filter(wanted, market.orders.values()), key=lambda each: each.id)
    held = sorted(filter(wanted, market.broker.live.values()), key=lambda each: each.id)
    where = f" in {symbol}" if symbol else ""
    if not orders and not held:
        whose = measure.account or f"Broker {measure.broker}"
        lack = f"There is no live order {measure.order_id}"
        lack = lack if measure.order_id is not None else f"{whose} has no live order"
        raise Rejection(RejectCode.UNKNOWN_ORDER, f"{lack}{where}.")
    count = len(orders) + len(held)
    if measure.order_id is not None:
        symbol, what = orders[0].symbol, f"an order in {orders[0].symbol}"
    else:
        what = (
            f"{counted(count, 'order')} of one {'account' if measure.account else 'broker'}{where}"
        )
    detail = f"The operator cancelled it. {reason}".strip()
    return Plan(
        symbol or "",
        f"The operator has cancelled {what}.",
        lambda: cancel_together(market, orders, held, CancelReason.OPERATOR, detail),
        count,
    )
