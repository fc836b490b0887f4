"""A later end to today's afternoon."""

from engine.operations.interventions.plan import Plan, counted, unfit, untimely
from engine.operations.interventions.records import ExtendHours
from engine.operations.interventions.scopes import scope_of
from engine.products.product import Product
from engine.schedule import plan_steps
from engine.state import MarketState
from engine.times import DAY, MINUTE, on
from engine.venues.common import clock

LONGEST_EXTENSION = 180  # minutes in a day


def extend_hours(market: MarketState, measure: ExtendHours, reason: str) -> Plan:
    """A contract on its last day still stops at its usual time."""
    scope, minutes = scope_of(market, measure.scope), measure.minutes
    if scope.contract is not None or scope.name in market.chains:
        code = scope.products[0].code
        raise unfit(f"Hours belong to a group or a venue: extend {code}, not {scope.name}.")
    if not market.calendar.is_business_day(market.day):
        raise untimely(f"{market.day} has no trading hours to extend.")
    products = [each for each in scope.products if market.time < _closing_starts(market, each)]
    if not products:
        last = max(_closing_starts(market, each) for each in scope.products)
        raise untimely(f"The hours of {scope.name} can be extended only before {clock(last)}.")
    most = min(_room(market, each) for each in products)
    if not 1 <= minutes <= most:
        raise unfit(
            f"A day is extended by at most {LONGEST_EXTENSION} minutes in all, and ends before "
            f"midnight. That leaves {most} for {scope.name}, so {minutes} won't do."
        )

    def carry_out() -> None:
        extended = market.interventions.extended
        for each in products:
            extended[each.code] = extended.get(each.code, 0) + minutes
        market.refresh_products()
        for each in products:
            scope.venue.follow_hours(market, each.code, minutes * MINUTE)
        plan_steps(market, keeping=market.steps)

    ends = {each.code: clock(each.hours.afternoon_end + minutes * MINUTE) for each in products}
    until = ", ".join(f"{code} until {end}" for code, end in ends.items())
    text = f"Today's trading is extended by {counted(minutes, 'minute')}: {until}."
    return Plan(scope.name, text, carry_out)


def _closing_starts(market: MarketState, product: Product) -> int:
    starts = (start for start, _ in market.venues[product.venue].timetable(product))
    return on(market.day, min(each for each in starts if each > product.hours.afternoon_open))


def _room(market: MarketState, product: Product) -> int:
    left = LONGEST_EXTENSION - market.interventions.extended.get(product.code, 0)
    return min(left, (DAY - product.hours.closed) // MINUTE - 1)
