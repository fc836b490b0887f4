"""Daily price limits."""

from engine.instrument import Instrument, Limits
from engine.operations.interventions.in_force import operators_limits
from engine.products.product import IndexLimits, Product, SteppedLimits, WideningLimits
from engine.state import MarketState
from engine.terms import LimitStage
from engine.values import Price
from engine.venues.moving_limits import move_months


def daily_limits(
    market: MarketState, instrument: Instrument, reference: Price | None = None
) -> Limits | None:
    product, rule = instrument.product, instrument.product.limits
    spot, *later = market.months_of(product.code)
    base = reference or instrument.reference
    if isinstance(rule, IndexLimits) and instrument is not spot:
        days_left = market.calendar.count(market.day, spot.last_day)
        if instrument is later[0] and days_left <= rule.free_days:
            return None
        base = reference or instrument.last_or_reference  # at lunch, the morning's last trade
        width = base * rule.percent // 100
    elif isinstance(rule, WideningLimits):
        if instrument is spot and (rule.months or spot.last_day == market.day):
            return None
        wider = market.limit_stages.get(product.code) in (LimitStage.RESERVE, LimitStage.WIDER)
        width = base * (rule.wider if wider else rule.percent) // 100
    elif isinstance(rule, SteppedLimits) and instrument is not spot:
        width = rule.steps[market.limit_steps.get(product.code, 0)]
    else:
        return None
    width -= width % product.tick  # rounds both limits inward
    possible = Limits(product.tick, product.highest_price)
    return Limits(possible.clamp(base - width), possible.clamp(base + width))


def move_limits(market: MarketState, product: Product) -> None:
    move_months(market, product, _limits_in_force)


def _limits_in_force(market: MarketState, future: Instrument) -> Limits | None:
    return operators_limits(market, future) or daily_limits(market, future)
