"""Broker orders and queue places as their owner sees them."""

from collections.abc import Iterable

from engine.blotter import OrderRecord
from engine.broker import records
from engine.instrument import Instrument
from engine.market import Market
from engine.places import places_of
from engine.values import is_priced
from exchange import models
from exchange.wire.broker_views import (
    BranchState,
    BrokerBranch,
    BrokerOrder,
    QueuePlace,
    QueuePlaces,
)
from exchange.wire.text import price_text, time_text


def stored(row: models.BrokerOrder) -> BrokerOrder:
    return broker_order(row.record, row.decimals, row.updated_at)


def broker_order(order: records.BrokerOrder, decimals: int, updated_at: int) -> BrokerOrder:
    def branch(each: records.Branch) -> BrokerBranch:
        return BrokerBranch(
            side=each.side,
            price=price_text(each.price, decimals),
            trigger=price_text(each.trigger, decimals),
            trail=price_text(each.trail, decimals),
            fired_by=None if order.kind in records.CLOSING else price_text(each.fired_by, decimals),
            orders=list(each.orders),
            state=_state(order, each),
        )

    return BrokerOrder(
        id=order.id,
        account=order.account,
        symbol=order.symbol,
        kind=order.kind,
        validity=order.validity,
        quantity=order.quantity,
        armed=order.armed,
        filled=order.filled,
        entry_order=order.entry,
        branches=[branch(each) for each in order.branches],
        status=order.status,
        stalled=order.stalled,
        reason=order.reason,
        placed_at=time_text(order.placed_at),
        updated_at=time_text(updated_at),
    )


def queue_places(
    market: Market, contract: Instrument, account: str, live: Iterable[OrderRecord]
) -> QueuePlaces:
    orders = [market.orders[each.id] for each in live if each.symbol == contract.symbol]
    found = places_of(contract, orders)
    places = [
        QueuePlace(
            each.id,
            each.side,
            contract.show(each.price) if is_priced(each.price) else None,
            found[each.id].lots,
            found[each.id].orders,
        )
        for each in orders
        if each.id in found
    ]
    return QueuePlaces(contract.symbol, account, places)


def _state(order: records.BrokerOrder, branch: records.Branch) -> BranchState:
    if branch.dropped:
        return BranchState.DROPPED
    if branch.fired_by is not None:
        return BranchState.FIRED
    if branch.orders:
        return BranchState.RESTING
    if any(each.fired_by is not None for each in order.branches):
        return BranchState.DROPPED
    return BranchState.HELD if branch.is_held and order.armed else BranchState.PENDING
