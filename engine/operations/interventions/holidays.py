"""Unplanned holidays. No last day moves for one: what was to expire settles on it, untraded."""

from datetime import date, timedelta

from engine.book.order import Order
from engine.broker.changes import cancel_together
from engine.instrument import Instrument
from engine.operations.interventions.plan import Plan, unfit, untimely
from engine.operations.interventions.postponing import postpone
from engine.operations.interventions.prices import check_settlement_price, set_settlement
from engine.operations.interventions.records import DeclareHoliday
from engine.schedule import expiring_on, plan_steps
from engine.state import MarketState
from engine.terms import CancelReason, Phase, Validity
from engine.times import on
from engine.values import Price
from engine.venues.common import end_trading, follow_legs

MOST_DAYS_AHEAD = 31


def declare_holiday(market: MarketState, measure: DeclareHoliday, reason: str) -> Plan:
    day, today = measure.day, measure.day == market.day
    last = market.day + timedelta(days=MOST_DAYS_AHEAD)
    if not market.day <= day <= last:
        raise unfit(f"An unplanned holiday is from {market.day} to {last}, not {day}.")
    if not market.calendar.is_business_day(day):
        raise unfit(f"{day} is not a business day as it is.")
    if today and market.settles_at is None:
        raise untimely(f"{day} has been settled, so it is too late to make it a holiday.")
    values = _values(market, measure)
    dated = sorted((e for e in market.orders.values() if e.expires_on == day), key=lambda e: e.id)

    def carry_out() -> None:
        market.interventions.holidays[day] = values
        market.refresh_products()
        detail = f"Its date, {day}, was declared a holiday. {reason}".strip()
        cancel_together(market, dated, [], CancelReason.OPERATOR, detail)
        postpone(market, day)
        if today:
            _close_everything(market)
            begin_holiday(market)
        plan_steps(market, keeping=market.steps)

    text = f"{day:%a} {day.day} {day:%b %Y} is a holiday, and GTD orders for it are removed."
    text += " The market closes at once." * today
    if values:
        shown = ", ".join(f"{e} at {market.instruments[e].show(at)}" for e, at in values.items())
        text += f" What was to expire settles on {shown}."
    going = (
        sum(_ends_today(market, each) for each in market.orders.values()) if today else len(dated)
    )
    return Plan(str(day), text, carry_out, going)


def begin_holiday(market: MarketState) -> None:
    """A future that was listed since the declaration settles unchanged, unless that is fixed."""
    for symbol, price in market.interventions.holidays[market.day].items():
        set_settlement(market, market.instruments[symbol], price)
    for contract in market.instruments.values():
        if contract.last_day == market.day:
            contract.today.stopped = True
            detail = f"{contract.symbol} was to expire on {market.day}, which is a holiday."
            cancel_together(market, contract.orders(), [], CancelReason.CONTRACT_EXPIRED, detail)


def _values(market: MarketState, measure: DeclareHoliday) -> dict[str, Price]:
    futures, given = expiring_on(market, measure.day), dict(measure.values)
    needed = [each.symbol for each in futures]
    if spare := [each for each in given if each not in needed]:
        raise unfit(
            f"{spare[0]} needs no value: neither it nor its options expire on {measure.day}."
        )
    if missing := [each for each in needed if each not in given]:
        raise unfit(f"Contracts expire on {measure.day}, so give a value for {', '.join(missing)}.")
    return {
        e.symbol: check_settlement_price(market, e, given[e.symbol], e.last_day == measure.day)
        for e in futures
    }


def _ends_today(market: MarketState, order: Order) -> bool:
    lasting = order.validity in (Validity.GTC, Validity.GTD) and order.expires_on != market.day
    return not lasting or market.instruments[order.symbol].last_day == market.day


def _close_everything(market: MarketState) -> None:
    """No closing auction is held. Whatever has traded today stands, and is settled as usual."""
    unfinished = [each for each in market.instruments.values() if _unfinished(market, each)]
    if market.index is not None:
        market.index.breaker = None
    for product in market.timetabled:
        if market.venues[product.venue].in_special_session(market, product):
            market.set_timer(product.code, None)
    for chain in market.chains.values():
        chain.phase, chain.stopped = Phase.CLOSED, False
    for contract in market.instruments.values():
        contract.today.halted, contract.today.reserved_until = False, None
        if contract.stock is not None:
            contract.stock.announced = None
        suspended = contract.symbol in market.suspended
        if not (contract.legs or suspended or contract.phase is Phase.CLOSED):
            contract.venue.begin_phase(market, contract, Phase.CLOSED)
    follow_legs(market)
    for contract in unfinished:
        end_trading(market, contract, for_the_day=True)
    for months in filter(None, market.futures.values()):
        months[0].venue.sources_changed(market, months[0])


def _unfinished(market: MarketState, contract: Instrument) -> bool:
    end = on(market.day, contract.product.hours.afternoon_end)
    return not contract.today.stopped and (market.time < end or _has_day_orders(market, contract))


def _has_day_orders(market: MarketState, contract: Instrument) -> bool:
    return any(_ends_today(market, each) for each in contract.orders())


def holidays_to_come(market: MarketState) -> list[date]:
    return sorted(each for each in market.interventions.holidays if each >= market.day)
