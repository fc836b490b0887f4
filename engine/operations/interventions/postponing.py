"""Dues and deadlines that an unplanned holiday puts off. The calendar has the holiday already."""

from datetime import date

from msgspec.structs import replace

from engine.clearing.calls import set_deadline_timer
from engine.clearing.records import CorporateAction, House
from engine.events import ActionDeclared
from engine.operations import workflow
from engine.operations.records import Deal, RequestState
from engine.state import MarketState
from engine.times import DAY, Time, day_of, on


def postpone(market: MarketState, holiday: date) -> None:
    """What is counted in business days across it takes a day longer. A date moves if it is that."""
    for request in list(market.operations.requests.values()):
        last = Time((request.deadline or 0) - 1)  # a deadline at midnight ends the day before
        dated = isinstance(request.terms, Deal) and request.state is RequestState.DECIDING
        counted_across = day_of(request.asked_at) < holiday <= day_of(last)
        if counted_across and (day_of(last) == holiday or not dated):
            workflow.move_deadline(market, request, Time(_a_day_later(market, last) + 1))
    if (house := market.house) is None:
        return
    after = market.calendar.after
    for record in house.accounts.values():
        record.dues = [replace(e, day=after(e.day)) if e.day >= holiday else e for e in record.dues]
    for delivery in house.deliveries.values():
        if delivery.due == holiday:
            house.deliveries[delivery.id] = replace(delivery, due=after(holiday))
    for account, call in house.calls.items():
        if call.deadline > market.time and day_of(call.deadline) == holiday:
            house.calls[account] = replace(call, deadline=_a_day_later(market, call.deadline))
    set_deadline_timer(market, house)
    _move_ex_dates(market, house, holiday)


def _a_day_later(market: MarketState, time: Time) -> Time:
    return on(market.calendar.after(day_of(time)), time % DAY)


def _move_ex_dates(market: MarketState, house: House, holiday: date) -> None:
    """A stock has one action to a date. If the next is taken, both go ex as that day starts."""
    later = market.calendar.after(holiday)
    taken = {each.symbol for each in house.actions if each.ex_date == later}
    for at, action in enumerate(house.actions):
        if action.ex_date == holiday and action.symbol not in taken:
            house.actions[at] = replace(action, ex_date=later)
            withdrawn = CorporateAction(action.symbol, holiday)
            market.events += [
                ActionDeclared(market.time, e) for e in (withdrawn, house.actions[at])
            ]
