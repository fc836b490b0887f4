"""The steps of a market's day, from its products' timetables and its calendar."""

from collections.abc import Sequence
from datetime import date

from engine.instrument import Instrument
from engine.products.product import Product
from engine.state import MarketState
from engine.steps import Step, StepKind
from engine.terms import Phase
from engine.times import Time, on


def changes_on(
    market: MarketState, products: Sequence[Product], day: date
) -> list[tuple[Time, Phase, str]]:
    """Each change of phase, with the product or the expiring month that makes it."""
    if not market.calendar.is_business_day(day):
        return []
    midnight = on(day)
    changes = [
        (Time(midnight + start), phase, product.code)
        for product in products
        for start, phase in market.venues[product.venue].timetable(product)
    ]
    for product in products:
        for month in market.months_of(product.code) or market.chains_of(product.code):
            if month.last_day == day and month.ends_at < midnight + product.hours.afternoon_end:
                changes.append((month.ends_at, Phase.CLOSED, month.symbol))
    return changes


def plan_steps(market: MarketState, keeping: Sequence[Step] | None = None) -> None:
    """All of today's. With `keeping`, the steps that had yet to run, only the rest of the day's."""
    times = sorted({time for time, *_ in changes_on(market, market.timetabled, market.day)})
    steps = [Step(time, StepKind.TIMETABLE) for time in times]
    if times or market.day in market.interventions.holidays:
        timetables = (market.venues[each.venue].timetable(each) for each in market.timetabled)
        close = on(market.day, max(start for each in timetables for start, _ in each))
        steps += [Step(close, StepKind.INCENTIVE)] * (market.house is not None)
        steps.append(Step(close, StepKind.SETTLEMENT))
    if keeping is not None:
        steps = [each for each in steps if each.time > market.time or each in keeping]
    market.steps = [*steps, Step(on(_next_day(market)), StepKind.NEW_DAY)]
    market.reschedule()


def expiring_on(market: MarketState, day: date) -> list[Instrument]:
    """The futures whose last day it is, or whose options' it is."""
    under = [chain.future for chain in market.chains.values() if chain.last_day == day]
    futures = (each for months in market.futures.values() for each in months)
    return [each for each in futures if each.last_day == day or each in under]


def _next_day(market: MarketState) -> date:
    """An unplanned holiday is passed over, unless something has to be settled on it."""
    day = market.planned.after(market.day)
    while day in market.interventions.holidays and not expiring_on(market, day):
        day = market.planned.after(day)
    return day
