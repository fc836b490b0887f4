"""Delivering oil and notes against futures that were left open."""

from collections import deque
from datetime import date, timedelta

from msgspec.structs import replace

from engine.clearing.ledger import credit
from engine.clearing.moves import holders, lots_text, tell
from engine.clearing.records import Delivery, House, MoveReason
from engine.clearing.span import scan_range
from engine.commands import Tender
from engine.events import DeliveryPaired, Tendered
from engine.instrument import Instrument
from engine.products.product import NthWeekday
from engine.rejection import Rejection
from engine.state import MarketState
from engine.terms import LedgerKind, RejectCode
from engine.values import (
    PRICE_SCALE,
    Money,
    Price,
    Unfit,
    divide,
    format_price,
    money_of,
    show_money,
)

LAST_TENDER_DAY = 20
TOLERANCE_PERCENT = 2


def pair(market: MarketState, house: House, future: Instrument) -> None:
    """The largest buyer with the largest seller, and so on down."""
    by_size = sorted(holders(future).items(), key=lambda each: -abs(each[1]))
    buyers = deque((account, lots) for account, lots in by_size if lots > 0)
    sellers = deque((account, -lots) for account, lots in by_size if lots < 0)
    while buyers:
        (buyer, wanted), (seller, owed) = buyers.popleft(), sellers.popleft()
        lots = min(wanted, owed)
        buyers.extendleft([(buyer, wanted - lots)] * (wanted > lots))
        sellers.extendleft([(seller, owed - lots)] * (owed > lots))
        delivery = notify_pair(market, house, future, buyer, seller, lots, _due_day(market, future))
        terms = f"of {lots_text(lots)} at {future.show(future.mark)}, by {delivery.due}."
        tell(house, buyer, MoveReason.DELIVERY, future.symbol, lots, f"To take delivery {terms}")
        tell(house, seller, MoveReason.DELIVERY, future.symbol, -lots, f"To make delivery {terms}")
    house.observed.month_prices.pop(future.symbol, None)


def notify_pair(
    market: MarketState,
    house: House,
    future: Instrument,
    buyer: str,
    seller: str,
    lots: int,
    due: date,
) -> Delivery:
    """At the future's settlement price, and the average of those in its month so far."""
    rules, product = house.rules.products[future.product.code], future.product
    prices = house.observed.month_prices.get(future.symbol) or [future.mark]
    house.last_delivery_id += 1
    delivery = house.deliveries[house.last_delivery_id] = Delivery(
        id=house.last_delivery_id,
        symbol=future.symbol,
        currency=product.currency,
        buyer=buyer,
        seller=seller,
        lots=lots,
        price=future.mark,
        lot_value=money_of(future.mark, product.point_value),
        margin=Money(scan_range(rules, future) + rules.spot_charge),
        due=due,
        tonnes=rules.tonnes,
        average=Price(divide(sum(prices), len(prices))),
    )
    market.events.append(DeliveryPaired(market.time, delivery))
    return delivery


def tender(market: MarketState, house: House, command: Tender) -> None:
    delivery = house.deliveries.get(command.delivery_id)
    if delivery is None or delivery.seller != command.account:
        raise _refuse(f"{command.account} has no delivery {command.delivery_id} to make.")
    if not delivery.tonnes:
        raise _refuse(f"{delivery.symbol} needs no tender: it is delivered on {delivery.due}.")
    lots = delivery.lots if command.lots is None else command.lots
    if isinstance(lots, str) or not 1 <= lots <= delivery.lots:
        raise _refuse(f"Delivery {delivery.id} has {lots_text(delivery.lots)} left, not {lots}.")
    deliver(market, house, delivery, lots, check_weight(delivery.tonnes, command.tonnes))


def check_weight(whole_tonnes: int, given: int | Unfit | None) -> int:
    """A lot's weight in ten-thousandths. If none is given, it is the standard."""
    standard = whole_tonnes * PRICE_SCALE
    tonnes = standard if given is None else given
    leeway = standard * TOLERANCE_PERCENT // 100
    if isinstance(tonnes, str) or abs(tonnes - standard) > leeway:
        low, high = format_price(standard - leeway), format_price(standard + leeway)
        raise _refuse(f"A lot weighs from {low} to {high} tonnes, not {format_price(tonnes)}.")
    return tonnes


def deliver_what_is_due(market: MarketState, house: House) -> None:
    """What a seller has not tendered by the last day is tendered for it, at the standard weight."""
    for each in [each for each in house.deliveries.values() if each.due <= market.day]:
        deliver(market, house, each, each.lots, each.tonnes * PRICE_SCALE)


def deliver(market: MarketState, house: House, delivery: Delivery, lots: int, tonnes: int) -> None:
    difference = lots * (tonnes - delivery.tonnes * PRICE_SCALE) * delivery.average
    for_weight = divide(difference * 100, PRICE_SCALE**2)
    amount, currency = Money(lots * delivery.lot_value + for_weight), delivery.currency
    if lots < delivery.lots:
        house.deliveries[delivery.id] = replace(delivery, lots=delivery.lots - lots)
    else:
        del house.deliveries[delivery.id]
    market.events.append(Tendered(market.time, delivery.id, lots, tonnes, amount))
    note = f"{lots_text(lots)} at {format_price(delivery.price)}"
    if for_weight:
        note += (
            f", and {show_money(for_weight, currency)} for weighing {format_price(tonnes)} t each"
        )
    symbol, buyer, seller = delivery.symbol, delivery.buyer, delivery.seller
    credit(market, seller, LedgerKind.DELIVERY, amount, buyer, currency, symbol, f"{note}.")
    tell(house, buyer, MoveReason.DELIVERY, symbol, lots, f"Took delivery of {note}.")
    tell(house, seller, MoveReason.DELIVERY, symbol, -lots, f"Delivered {note}.")


def _due_day(market: MarketState, future: Instrument) -> date:
    """The weekday that its last day is counted back from, or else by the 20th."""
    rule, calendar = future.product.last_day, market.calendar
    if isinstance(rule, NthWeekday):
        day = calendar.later(future.last_day, rule.days_before)
    else:
        day = calendar.before(future.month.first_day + timedelta(days=LAST_TENDER_DAY))
    return max(day, calendar.after(future.last_day))


def _refuse(detail: str) -> Rejection:
    return Rejection(RejectCode.DELIVERY, detail)
